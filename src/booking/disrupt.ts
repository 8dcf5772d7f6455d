import { connectionMinutes } from '../supply/air/connections.ts';
import { flightKey } from '../supply/air/inventory.ts';
import { endsOf } from '../supply/air/journey.ts';
import type { Disruption } from '../supply/market.ts';
import { findAirport } from '../supply/places.ts';
import { formatLocal, type Instant, MINUTE, minutesBetween } from '../supply/time.ts';
import type { Booking, FlightSegment } from './booking.ts';
import { type BookingRecord, isFlight, liveSegments, recordChange } from './record.ts';

// What an airline's change of plan does to the bookings on the flight.

type BookedLeg = FlightSegment['legs'][number];

export function moved(time: string, code: string, minutes: number): string {
  return formatLocal(findAirport(code)?.timeZone ?? 'UTC', Date.parse(time) + minutes * MINUTE);
}

/** Brings a segment's own times into line with those of its legs. */
export function followLegs(segment: FlightSegment): void {
  const { first, last } = endsOf(segment.legs);
  segment.departureTime = first.departureTime;
  segment.arrivalTime = last.arrivalTime;
  segment.durationMinutes = minutesBetween(first.departureTime, last.arrivalTime);
}

/** Whether two legs connected as they were booked, and now leave too little time between them. */
function isBroken(inbound: BookedLeg, outbound: BookedLeg): boolean {
  const [origin, hub, destination] = [inbound.origin, outbound.origin, outbound.destination].map(findAirport);
  if (!origin || !hub || !destination || inbound.destination !== outbound.origin) return false;
  const needed = connectionMinutes({ origin, destination: hub }, { origin: hub, destination });
  const now = minutesBetween(inbound.arrivalTime, outbound.departureTime);
  const booked = now + (inbound.retimedMinutes ?? 0) - (outbound.retimedMinutes ?? 0);
  return booked >= 0 && now < Math.min(needed, booked);
}

/** A connection may lie within a segment, or between two that were bought one by one. */
export function flagBrokenConnections(booking: Booking): void {
  const flights = liveSegments(booking).filter(isFlight);
  const legs = flights.flatMap((segment) => segment.legs).filter(({ status }) => status !== 'UN');
  const broken = legs.flatMap((inbound) =>
    legs.filter((outbound) => isBroken(inbound, outbound)).flatMap((outbound) => [inbound, outbound]),
  );
  for (const segment of flights) {
    if (segment.legs.some((leg) => broken.includes(leg))) segment.brokenConnection = true;
    else delete segment.brokenConnection;
  }
}

/** Returns a note for the history. */
function disruptLeg(leg: BookedLeg, disruption: Disruption): string {
  if (disruption === 'cancelled') {
    leg.status = 'UN';
    return `The airline cancelled ${leg.flightNumber}`;
  }
  const was = leg.departureTime;
  leg.status = 'TK';
  leg.retimedMinutes = (leg.retimedMinutes ?? 0) + disruption;
  leg.departureTime = moved(was, leg.origin, disruption);
  leg.arrivalTime = moved(leg.arrivalTime, leg.destination, disruption);
  return `The airline moved ${leg.flightNumber} from ${was} to ${leg.departureTime}`;
}

/** Cancels or moves a dated flight wherever a booking has it. Answers whether it had. */
export function disrupt(
  { booking, inventory }: BookingRecord,
  key: string,
  disruption: Disruption,
  now: Instant,
): boolean {
  let isAffected = false;
  for (const segment of liveSegments(booking).filter(isFlight)) {
    const { segmentId, legs } = segment;
    const leg = legs[inventory[segmentId]?.legs?.findIndex((seated) => flightKey(seated) === key) ?? -1];
    if (!leg) continue;
    isAffected = true;
    const note = disruptLeg(leg, disruption);
    segment.status = legs.some(({ status }) => status === 'UN') ? 'UN' : 'TK';
    followLegs(segment);
    const action = disruption === 'cancelled' ? 'flight_cancelled' : 'schedule_change';
    recordChange(booking, now, { action, segmentId, amount: 0, note });
  }
  if (isAffected) flagBrokenConnections(booking);
  return isAffected;
}
