import type { Booking, FlightSegment, Segment } from '../../booking/booking.ts';
import { count, dayOf, nameOf, wallTime } from '../format.ts';

export type Stay = Extract<Segment, { type: 'hotel' }>;

/** Nights on which a stay and its guests' flights disagree, from the night of `from` to the morning of `to`. */
export interface Mismatch {
  from: number;
  to: number;
  message: string;
}

/** Whoever lands before 05:00 may well want the room from the evening before. In days. */
const SMALL_HOURS = 5 / 24;

/** The segments, on any booking, that still stand for someone who is on `stay`. */
function tripOf(stay: Stay, booking: Booking, all: readonly Booking[]): Segment[] {
  const namesOn = ({ passengerIds }: Segment, { passengers }: Booking) =>
    passengers
      .filter(({ passengerId }) => passengerIds.includes(passengerId))
      .map((one) => nameOf(one).toLowerCase());
  const guests = namesOn(stay, booking);
  return all.flatMap((other) =>
    other.segments.filter(
      (segment) =>
        ['HK', 'TK'].includes(segment.status) &&
        namesOn(segment, other).some((name) => guests.includes(name)),
    ),
  );
}

const lands = (flight: FlightSegment) => dayOf(flight.arrivalTime);
const leaves = (flight: FlightSegment) => dayOf(flight.departureTime);
const firstNight = (flight: FlightSegment) => Math.floor(wallTime(flight.arrivalTime) - SMALL_HOURS);
const landing = ({ legs, destination }: FlightSegment) =>
  `${legs.at(-1)?.flightNumber} lands at ${destination}`;
const leaving = ({ legs, origin }: FlightSegment) => `${legs[0]?.flightNumber} leaves ${origin}`;

/** It goes by dates and names alone, so it is a hint for the reader, and no part of the verdict. */
export function mismatchesOf(stay: Stay, booking: Booking, all: readonly Booking[]): Mismatch[] {
  if (stay.status === 'XX') return [];
  const [checkIn, checkOut] = [dayOf(stay.checkInDate), dayOf(stay.checkOutDate)];
  const trip = tripOf(stay, booking, all);
  const flights = trip
    .filter((segment) => segment.type === 'flight')
    .sort((a, b) => Date.parse(a.departureTime) - Date.parse(b.departureTime));
  const offBy = (flight: FlightSegment) => Math.abs(lands(flight) - checkIn);
  // Of two flights that land on one day, the later one brings the guest to town.
  const [inbound] = flights
    .toReversed()
    .filter((flight) => leaves(flight) < checkOut && offBy(flight) <= checkOut - leaves(flight))
    .sort((a, b) => offBy(a) - offBy(b));
  const landedAt = inbound ? Date.parse(inbound.arrivalTime) : 0;
  const outbound = flights.find(
    (flight) => leaves(flight) >= checkIn && Date.parse(flight.departureTime) > landedAt,
  );
  const hasRoom = (night: number) =>
    trip.some(
      (other) =>
        other.type === 'hotel' && dayOf(other.checkInDate) <= night && night < dayOf(other.checkOutDate),
    );

  const found: Mismatch[] = [];
  if (inbound && firstNight(inbound) > checkIn) {
    const message = `Checks in ${count(offBy(inbound), 'day')} before ${landing(inbound)}`;
    found.push({ from: checkIn, to: Math.min(firstNight(inbound), checkOut), message });
  }
  if (inbound && lands(inbound) === checkIn - 1 && !hasRoom(checkIn - 1)) {
    found.push({ from: checkIn - 1, to: checkIn, message: `Checks in 1 day after ${landing(inbound)}` });
  }
  if (outbound && leaves(outbound) < checkOut) {
    const message = `Checks out ${count(checkOut - leaves(outbound), 'day')} after ${leaving(outbound)}`;
    found.push({ from: leaves(outbound), to: checkOut, message });
  }
  return found;
}
