import { GdsError } from '../errors.ts';
import { quote } from '../json.ts';
import { findSeat } from '../supply/air/seat-map.ts';
import type { Market } from '../supply/market.ts';
import { type Price, priceOf, sum } from '../supply/price.ts';
import { ageOn, type Day } from '../supply/time.ts';
import type { FlightSegment, Passenger } from './booking.ts';
import { isOnLap, partyOf, passengerAmong, passengersOn } from './passengers.ts';
import { type BookingRecord, recordChange } from './record.ts';
import { atLeg, flightAhead } from './segments.ts';

type Assignment = NonNullable<FlightSegment['seats']>[number];
export type SeatRequest = Omit<Assignment, 'fee'>;

/** The FAA's minimum age for an exit row. */
const EXIT_ROW_AGE = 15;
const EXIT_ROW = `an exit row, where no child under ${EXIT_ROW_AGE} may sit, nor an adult with a lap infant or a wheelchair`;

function feesOf(seats: readonly Assignment[] = []): number {
  return sum(seats.map(({ fee }) => fee));
}

export function priceWithoutSeats({ price, seats }: FlightSegment): Price {
  return priceOf(price.base, price.taxesAndFees - feesOf(seats));
}

function isSameSlot(a: SeatRequest, b: SeatRequest): boolean {
  return a.passengerId === b.passengerId && a.leg === b.leg;
}

function sitterOf(passengers: readonly Passenger[], passengerId: string, field: string): Passenger {
  const passenger = passengerAmong(passengers, passengerId, field, 'this segment');
  if (!isOnLap(passenger)) return passenger;
  const note = {
    cause: `${passengerId} is an infant, who sits on a lap. An infant has a seat only if booked with seated: true.`,
    advice: 'Leave them out.',
  };
  throw new GdsError('SEAT_NOT_ALLOWED', note, { field, value: passengerId });
}

function maySitAtExit(
  { passengerId, type, dateOfBirth }: Passenger,
  { services }: FlightSegment,
  day: Day,
): boolean {
  const isYoung = type !== 'adult' || (dateOfBirth && ageOn(dateOfBirth, day) < EXIT_ROW_AGE);
  return !isYoung && !services?.some((one) => one.passengerId === passengerId && one.type === 'wheelchair');
}

/** After a change to a passenger's age or needs. `field` is the argument that made it. */
export function assertMayKeepSeats(
  record: BookingRecord,
  segment: FlightSegment,
  passengerId: string,
  field: string,
  market: Market,
): void {
  const sitter = passengerAmong(record.booking.passengers, passengerId, field, 'this segment');
  for (const { seat, leg: legIndex } of segment.seats?.filter((one) => one.passengerId === passengerId) ??
    []) {
    const leg = atLeg(record.inventory[segment.segmentId]?.legs, legIndex, field);
    if (maySitAtExit(sitter, segment, leg.day) || !findSeat(leg, seat, segment.fareFamily, market)?.exitRow)
      continue;
    const note = {
      cause: `${passengerId} has ${seat} on ${leg.flightNumber}, in ${EXIT_ROW}.`,
      advice: 'Move them to another row with selectSeats first.',
    };
    throw new GdsError('SEAT_NOT_ALLOWED', note, { field });
  }
}

/** The seat that one request asks for, given the seats of this segment that are settled so far. */
function assignSeat(
  record: BookingRecord,
  segment: FlightSegment,
  { request, field, settled }: { request: SeatRequest; field: string; settled: readonly Assignment[] },
  market: Market,
): Assignment {
  const { passengerId, leg: legIndex, seat } = request;
  const passengers = passengersOn(record.booking, segment);
  const sitter = sitterOf(passengers, passengerId, `${field}.passengerId`);
  const leg = atLeg(record.inventory[segment.segmentId]?.legs, legIndex, `${field}.leg`);
  const details = { field: `${field}.seat`, value: seat };
  const look = (name: string) => findSeat(leg, name, segment.fareFamily, market);
  const found = look(seat);
  if (!found) {
    const cause = `${leg.flightNumber} has no ${leg.cabin} seat ${quote(seat)}.`;
    const advice = 'Write a row and a letter from getSeatMap, such as 14C.';
    throw new GdsError('SEAT_NOT_FOUND', { cause, advice }, details);
  }
  const onLeg = (seats: readonly Assignment[] = []) => seats.filter((other) => other.leg === legIndex);
  const isIn = (seats?: readonly Assignment[]) => onLeg(seats).some((other) => other.seat === seat);
  // A seat that this very call gives up is free, so two passengers can swap.
  if (isIn(settled) || !(found.free || isIn(segment.seats))) {
    const cause = `Seat ${seat} on ${leg.flightNumber} is taken.`;
    const advice = 'Call getSeatMap, and choose one whose letter is shown.';
    throw new GdsError('SEAT_UNAVAILABLE', { cause, advice }, details);
  }
  if (found.exitRow) {
    const { adults, infants } = partyOf(passengers);
    const inExitRows = onLeg(settled).filter((other) => look(other.seat)?.exitRow).length + 1;
    if (!maySitAtExit(sitter, segment, leg.day) || adults - inExitRows < infants) {
      const note = { cause: `${seat} is in ${EXIT_ROW}.`, advice: `Choose another row for ${passengerId}.` };
      throw new GdsError('SEAT_NOT_ALLOWED', note, details);
    }
  }
  return { passengerId, leg: legIndex, seat, fee: found.fee };
}

/** Gives passengers seats in place of any that they have on those legs, and charges the difference in fees. */
export function selectSeats(
  record: BookingRecord,
  segmentId: string,
  requests: readonly SeatRequest[],
  market: Market,
): void {
  const { booking } = record;
  const segment = flightAhead(booking, segmentId, market.now, 'choose seats');
  const settled = (segment.seats ?? []).filter(
    (kept) => !requests.some((request) => isSameSlot(kept, request)),
  );
  for (const [index, request] of requests.entries()) {
    const field = `seats[${index}]`;
    if (settled.some((other) => isSameSlot(other, request))) {
      const cause = `${request.passengerId} is given two seats on leg ${request.leg}.`;
      const advice = 'Give one, or name another leg.';
      throw new GdsError('INVALID_ARGUMENT', { cause, advice }, { field, value: request });
    }
    settled.push(assignSeat(record, segment, { request, field, settled }, market));
  }

  const amount = feesOf(settled) - feesOf(segment.seats);
  const place = ({ passengerId }: Assignment) => segment.passengerIds.indexOf(passengerId);
  segment.seats = settled.sort((a, b) => a.leg - b.leg || place(a) - place(b));
  segment.price = priceOf(segment.price.base, segment.price.taxesAndFees + amount);
  for (const [leg, allocation] of record.inventory[segmentId]?.holds.entries() ?? []) {
    allocation.seats = settled.filter((assignment) => assignment.leg === leg).map(({ seat }) => seat);
  }
  const note = requests.map(({ passengerId, seat }) => `${passengerId} ${seat}`).join(', ');
  recordChange(booking, market.now, { action: 'seats_selected', segmentId, amount, note });
}
