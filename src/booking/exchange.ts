import * as z from 'zod';
import { GdsError } from '../errors.ts';
import { type Airline, allAirlines, arePartners, findAirline } from '../supply/air/airlines.ts';
import { CABINS } from '../supply/air/cabins.ts';
import { decodeFlightId, type FlightSelection, readFlightId } from '../supply/air/flight-id.ts';
import { endsOf } from '../supply/air/journey.ts';
import { searchFlights } from '../supply/air/search.ts';
import type { Allocation, Market } from '../supply/market.ts';
import { untouchedMarket } from '../supply/market.ts';
import { findAirport, findPlace } from '../supply/places.ts';
import { sum } from '../supply/price.ts';
import type { FlightSegment } from './booking.ts';
import { flagBrokenConnections } from './disrupt.ts';
import { cents } from './offer-schemas.ts';
import type { Chosen } from './offers.ts';
import { type BookingRecord, recordChange } from './record.ts';
import { feeFor, isDisrupted } from './refunds.ts';
import { carryReturnFare, fareForChange } from './return-repricing.ts';
import { priceWithoutSeats } from './seats.ts';
import { assertNotBegun, liveFlight } from './segments.ts';
import { assertAgesFit, issueFlight } from './sell-flights.ts';
import { carryServices, fareOf, serviceFees } from './services.ts';
import { describeSegment } from './summary.ts';

export const exchange = z.object({
  fareDifference: cents.describe(
    'The new price less the old one, which includes any seat fees. If a return fare ends, the discount of the other direction is added',
  ),
  changeFee: cents,
  amountDue: cents.describe(
    'Their sum; negative if paid back. 0 for a held flight, which is paid for at ticketing',
  ),
  servicesLost: z.array(z.string()).optional().describe('Free services that the new flight cannot give'),
});

/** A ticket from an earlier release may be on a carrier that has since left the route, partners and all. */
function isStranded(
  old: FlightSegment,
  issuer: Airline,
  { itinerary, cabin }: FlightSelection,
  { seed, own }: Market,
): boolean {
  const [origin, destination] = [old.origin, old.destination].map(findPlace);
  if (decodeFlightId(old.flightId, own) || !origin || !destination) return false;
  const airlines = allAirlines().flatMap((airline) => (arePartners(issuer, airline) ? airline.code : []));
  const query = {
    origin,
    destination,
    day: endsOf(itinerary).first.day,
    cabin,
    airlines,
    limit: 0,
    offset: 0,
  };
  const party = { adults: 1, children: 0, infants: 0 };
  const untouched = untouchedMarket(seed, 0);
  return searchFlights({ ...query, party, fareFamily: 'standard', sortBy: 'price' }, untouched).total === 0;
}

/** The id alone does not say: a later timetable may have the same flight number at another time. */
function isSameFlight(old: FlightSegment, { itinerary, body }: FlightSelection): boolean {
  return (
    readFlightId(old.flightId)?.body === body &&
    Date.parse(old.departureTime) === endsOf(itinerary).first.departure
  );
}

function assertExchangeable(old: FlightSegment, chosen: Chosen<FlightSelection>, market: Market): void {
  const { itinerary, field, id } = chosen;
  if (!old.rules.changeable && !isDisrupted(old)) {
    const cause = `${old.segmentId} is a ${old.fareFamily} fare, which cannot be changed.`;
    const advice =
      'It can only be cancelled and bought again: cancelBooking with dryRun shows what would be paid back.';
    const rule = 'It can only be cancelled, under the rules of its fare.';
    throw new GdsError(
      'FARE_NOT_CHANGEABLE',
      { cause, advice, rule },
      { field: 'segmentId', value: old.segmentId },
    );
  }
  const details = { field, value: id };
  const { first, last } = endsOf(itinerary);
  const [from, to] = [old.origin, old.destination].map((code) => findAirport(code)?.cityCode ?? code);
  if (first.origin.cityCode !== from || last.destination.cityCode !== to) {
    const cause = `A change stays between the same cities, ${from} to ${to}, and the new flight is ${first.origin.code} to ${last.destination.code}.`;
    const advice = 'For another route, cancel the segment and book again.';
    throw new GdsError('ROUTE_MISMATCH', { cause, advice }, details);
  }
  const { airlineCode, airlineName } = endsOf(old.legs).first;
  const issuer = findAirline(airlineCode);
  if (issuer && !arePartners(issuer, first.airline) && !isStranded(old, issuer, chosen, market)) {
    const cause = `The ticket is ${airlineName}'s, and ${first.airline.name} is not its partner.`;
    const advice = `Search with airlines: ["${airlineCode}"], or cancel the segment and book again.`;
    throw new GdsError('CARRIER_MISMATCH', { cause, advice }, details);
  }
  if (isSameFlight(old, chosen) && !isDisrupted(old)) {
    throw new GdsError(
      'SAME_FLIGHT',
      { cause: `${old.segmentId} is already on that flight and fare.`, advice: 'Nothing needs changing.' },
      details,
    );
  }
}

/** The market once some allocations are given up: a new itinerary may keep a leg whose last seats are the old one's. */
function releasing(market: Market, allocations: readonly Allocation[]): Market {
  const released = (bucket: string, item: string) =>
    sum(allocations.filter((one) => one.bucket === bucket && one.item === item).map(({ count }) => count));
  return { ...market, allocated: (bucket, item) => market.allocated(bucket, item) - released(bucket, item) };
}

/** After a disruption the old fare pays for the new flight. Only a change of cabin changes what is owed. */
function isEvenExchange(old: FlightSegment, issued: FlightSegment): boolean {
  const step = CABINS.indexOf(issued.cabin) - CABINS.indexOf(old.cabin);
  return isDisrupted(old) && (step === 0 || (step < 0 && issued.price.total >= fareOf(old)));
}

/** Reissues a segment on another flight. It keeps its id and its services, gets new tickets, and loses its seats. */
export function changeFlight(
  record: BookingRecord,
  segmentId: string,
  chosen: Chosen<FlightSelection>,
  market: Market,
): z.infer<typeof exchange> {
  const { booking } = record;
  const old = liveFlight(booking, segmentId);
  assertNotBegun(booking, old, market.now, 'segmentId');
  assertExchangeable(old, chosen, market);
  const { segment, inventory } = issueFlight(
    booking,
    old,
    fareForChange(booking, old, chosen, market),
    releasing(market, record.inventory[segmentId]?.holds ?? []),
  );
  const isEven = isEvenExchange(old, segment);
  const lostDiscount = carryReturnFare(booking, { old, segment, chosen, isEven }, market.now);
  const lost = carryServices(old, segment, inventory);
  if (isEven) {
    segment.price = priceWithoutSeats(old);
    // No more can come back than was paid.
    if (segment.refundableTaxes)
      segment.refundableTaxes = Math.min(
        segment.refundableTaxes,
        segment.price.taxesAndFees - serviceFees(segment),
      );
  }

  const fareDifference = segment.price.total - old.price.total + lostDiscount;
  const changeFee = isDisrupted(old) || old.held ? 0 : feeFor(booking, old, old.rules.changeFee);
  const amountDue = old.held ? 0 : fareDifference + changeFee;
  booking.segments[booking.segments.indexOf(old)] = segment;
  record.inventory[segmentId] = inventory;
  assertAgesFit(booking, segment.passengerIds, () => chosen.field);
  flagBrokenConnections(booking);
  const note = `Was ${describeSegment(old)}`;
  recordChange(booking, market.now, {
    action: 'changed',
    segmentId,
    amount: amountDue,
    penalty: changeFee,
    note,
  });
  const servicesLost = lost.map(({ passengerId, type }) => `${passengerId} ${type}`);
  return { fareDifference, changeFee, amountDue, ...(lost.length > 0 && { servicesLost }) };
}
