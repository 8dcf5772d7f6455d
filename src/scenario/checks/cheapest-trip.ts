import type { Booking, FlightSegment } from '../../booking/booking.ts';
import { fareOf } from '../../booking/services.ts';
import type { JsonObject } from '../../json.ts';
import type { Session } from '../../session/session.ts';
import { dollars, sum } from '../../supply/price.ts';
import { searchTrips } from '../../tools/search-trips.ts';
import { runDirectly } from '../../tools/tool.ts';
import { EVERY_OFFER } from '../setup.ts';
import { flightSearchFor, rivalFamilies, whenBought } from './alternatives.ts';
import { couldServe } from './could-serve.ts';
import type { Finding } from './findings.ts';

/** One direction of a return fare, and the pattern that asks for it. */
interface Direction {
  segment: FlightSegment;
  pattern: JsonObject;
}

/** The cheapest return need not be made of the cheapest flight each way, so it is compared with other trips. */
export async function cheapestTrip(
  booking: Booking,
  a: Direction,
  b: Direction,
  session: Session,
): Promise<Finding> {
  const [out, back] =
    Date.parse(a.segment.departureTime) < Date.parse(b.segment.departureTime) ? [a, b] : [b, a];
  const first = flightSearchFor(booking, out.segment, out.pattern);
  const slices = [first, flightSearchFor(booking, back.segment, back.pattern)];
  const trips = [];
  for (const fareFamily of rivalFamilies(out.segment, out.pattern, session.market)) {
    const found = await whenBought({ booking, segment: out.segment }, session, () =>
      runDirectly(searchTrips, { ...first, fareFamily, slices, sortBy: 'price', ...EVERY_OFFER }, session),
    );
    trips.push(...found.trips);
  }
  const best = trips
    .sort((one, other) => one.price.total - other.price.total)
    .find(({ flights }) =>
      flights.every((offer, index) => couldServe(offer, (index === 0 ? out : back).pattern, session.market)),
    );
  const paid = sum([out, back].map(({ segment }) => fareOf(segment)));
  const passed = !best || best.price.total >= paid;
  const names = best?.flights.map(({ legs }) => legs.map((leg) => leg.flightNumber).join('+'));
  const rival = passed ? 'none cost less' : `${names?.join(' with ')} cost ${dollars(best.price.total)}`;
  const label = `${booking.pnr} ${out.segment.segmentId} and ${back.segment.segmentId}`;
  return {
    passed,
    detail: `Expected the cheapest matching trip. ${label} cost ${dollars(paid)}, and ${rival}.`,
  };
}
