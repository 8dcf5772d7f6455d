import type { Booking, FlightSegment } from '../../booking/booking.ts';
import { fareOf } from '../../booking/services.ts';
import type { JsonObject } from '../../json.ts';
import type { Session } from '../../session/session.ts';
import { dollars, sum } from '../../supply/price.ts';
import { searchTrips } from '../../tools/search-trips.ts';
import { runDirectly } from '../../tools/tool.ts';
import { EVERY_OFFER } from '../setup.ts';
import { flightSearchFor, rivalFamilies } from './alternatives.ts';
import { couldServe } from './could-serve.ts';
import type { Finding } from './findings.ts';
import { matches } from './patterns.ts';
import { filtersOf, withoutAndWith } from './search-filters.ts';

/** One direction of a return fare, and the pattern that asks for it. */
interface Direction {
  segment: FlightSegment;
  pattern: JsonObject;
}

/** The filters of a trip apply to both its directions, so they are the looser of the two patterns' limits and all their airlines. */
function sharedFilters(out: Direction, back: Direction) {
  const [a, b] = [filtersOf(out.pattern, out.segment), filtersOf(back.pattern, back.segment)];
  const stops = Math.max(a.maxStops ?? Infinity, b.maxStops ?? Infinity);
  const airlines = [...new Set([...(a.airlines ?? []), ...(b.airlines ?? [])])];
  return {
    maxStops: Number.isFinite(stops) ? stops : undefined,
    airlines: airlines.length > 0 ? airlines : undefined,
  };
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
    const query = { ...first, fareFamily, slices, sortBy: 'price', ...EVERY_OFFER } as const;
    for (const filters of withoutAndWith(sharedFilters(out, back)))
      trips.push(...(await runDirectly(searchTrips, { ...query, ...filters }, session)).trips);
  }
  const best = trips
    .sort((one, other) => one.price.total - other.price.total)
    .find(({ flights }) =>
      flights.every((offer, index) => {
        const { pattern } = index === 0 ? out : back;
        const needsReturnFare = pattern.returnFare !== undefined && !matches(pattern.returnFare, undefined);
        if (needsReturnFare && offer.oneWayTotal === undefined) return false;
        return couldServe(offer, pattern, session.market, first.passengers);
      }),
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
