import { GdsError, limitExceeded } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { BagFees } from '../supply/air/fare-rules.ts';
import type { SeatedLeg } from '../supply/air/seated-leg.ts';
import type { Allocation } from '../supply/market.ts';
import { sumPrices } from '../supply/price.ts';
import { type Instant, MINUTE } from '../supply/time.ts';
import { UNREQUESTED_ACTIONS } from './actions.ts';
import type { Booking, FlightSegment, HistoryEntry, Passenger, Segment } from './booking.ts';
import { makeConfirmationNumber } from './locators.ts';

/**
 * A booking as it is stored: whole, so that it never depends on an offer id still meaning the same.
 * The rules change a record in place. Each call works on its own copy, and saves it only on success.
 */
export interface BookingRecord {
  /** Its place among its session's bookings, from 0. */
  sequence: number;
  booking: Booking;
  /** By segment id. */
  inventory: Record<string, SegmentInventory>;
  /** The contact, and each corrected passenger by id, as they were before their first correction. */
  beforeUpdates?: { passengers: Record<string, Passenger>; contact: Booking['contact'] };
}

export interface SegmentInventory {
  /** For a flight, one for each leg. The name is part of the stored format. */
  holds: Allocation[];
  /** A flight's legs as timetabled, which a schedule change does not move. */
  legs?: SeatedLeg[];
  /** A flight's, as it was sold. */
  bagFees?: BagFees;
}

export function newRecord(pnr: string, sequence: number, now: Instant): BookingRecord {
  const booking: Booking = {
    pnr,
    status: 'confirmed',
    createdAt: new Date(now).toISOString(),
    passengers: [],
    contact: {},
    segments: [],
    price: sumPrices([]),
    history: [],
  };
  return { sequence, booking, inventory: {} };
}

/** A segment is live until the traveller cancels it. One that the airline cancelled is still paid for. */
export function liveSegments(booking: Booking): Segment[] {
  return booking.segments.filter((segment) => segment.status !== 'XX');
}

export function isFlight(segment: Segment): segment is FlightSegment {
  return segment.type === 'flight';
}

/** A held flight is reserved and not paid for. What it comes to owe, seats and bags too, is charged at ticketing. */
export function isHeld(segment: Segment): boolean {
  return isFlight(segment) && segment.held === true;
}

export function heldFlights(booking: Booking): FlightSegment[] {
  return booking.segments.filter(isFlight).filter(isHeld);
}

export function markCancelled(segment: Segment): void {
  segment.status = 'XX';
  if (!isFlight(segment)) return;
  for (const leg of segment.legs) leg.status = 'XX';
  delete segment.held;
  delete segment.ticketBy;
}

/** The inventory that a booking has now. A held flight's goes back on sale by itself, after `lapsesAt`. */
export function allocationsOf({
  booking,
  inventory,
}: BookingRecord): (Allocation & { lapsesAt?: Instant })[] {
  return liveSegments(booking).flatMap((segment) => {
    const allocations = inventory[segment.segmentId]?.holds ?? [];
    if (!isHeld(segment)) return allocations;
    return allocations.map((allocation) => ({ ...allocation, lapsesAt: Date.parse(booking.ticketBy ?? '') }));
  });
}

export function assertNotCancelled(booking: Booking, field: string, advice: string): void {
  if (booking.status !== 'cancelled') return;
  const why = booking.history.at(-1)?.action === 'hold_expired' ? ', since its hold lapsed' : '';
  const cause = `Booking ${booking.pnr} is already cancelled${why}.`;
  throw new GdsError('ALREADY_CANCELLED', { cause, advice }, { field, value: booking.pnr });
}

export function assertRoomForSegments(booking: Booking, count: number): void {
  assertNotCancelled(booking, 'existingPnr', 'Leave out existingPnr to make a new booking.');
  if (booking.segments.length + count <= LIMITS.segmentsPerBooking) return;
  throw limitExceeded('segmentsPerBooking', {
    cause: `A booking holds at most ${LIMITS.segmentsPerBooking} segments.`,
    advice: 'Put the rest on a new booking.',
  });
}

export function nextSegmentId(booking: Booking): string {
  return `S${booking.segments.length + 1}`;
}

export function addSegment(
  record: BookingRecord,
  segment: Segment,
  inventory: SegmentInventory,
  now: Instant,
) {
  const { segmentId, price } = segment;
  segment.confirmationNumber = makeConfirmationNumber(record.booking.pnr, segment);
  record.booking.segments.push(segment);
  record.inventory[segmentId] = inventory;
  recordChange(record.booking, now, {
    action: isHeld(segment) ? 'held' : 'booked',
    segmentId,
    amount: price.total,
  });
}

/** A full booking can still be ticketed or cancelled, and its airline can still disrupt it. */
function assertRoomInHistory({ pnr, history }: Booking, action: HistoryEntry['action']): void {
  if (
    history.length < LIMITS.historyEntries ||
    ['ticketed', 'cancelled', 'repriced', ...UNREQUESTED_ACTIONS].includes(action)
  )
    return;
  throw limitExceeded('historyEntries', {
    cause: `Booking ${pnr} has its limit of ${LIMITS.historyEntries} history entries, and can only be cancelled.`,
    advice: 'Make a new booking.',
  });
}

/** How long before a held flight leaves it must be ticketed. */
export const TICKETING_CLOSES = 120 * MINUTE;

/** A deadline only ever comes nearer: when a flight that leaves soon is held, or a held one moves earlier. */
function updateDeadline(booking: Booking, now: Instant): void {
  const flights = heldFlights(booking);
  delete booking.ticketBy;
  if (flights.length === 0) return;
  const limits = flights.flatMap(({ ticketBy = '', departureTime }) => [
    Date.parse(ticketBy),
    Date.parse(departureTime) - TICKETING_CLOSES,
  ]);
  booking.ticketBy = new Date(Math.max(now, Math.min(...limits))).toISOString();
  for (const flight of flights) flight.ticketBy = booking.ticketBy;
}

/**
 * Ends every change: writes it in the history, and brings the booking's price and status up to date. No money moves
 * for a held segment, whatever the entry's amount: that is already in its price, which ticketing charges.
 */
export function recordChange(booking: Booking, now: Instant, entry: Omit<HistoryEntry, 'at'>): void {
  assertRoomInHistory(booking, entry.action);
  const { penalty, note, ...rest } = entry;
  const live = liveSegments(booking);
  const isUnpaid = live.some((segment) => segment.segmentId === entry.segmentId && isHeld(segment));
  booking.history.push({
    at: new Date(now).toISOString(),
    ...rest,
    ...(isUnpaid ? { amount: 0 } : penalty && { penalty }),
    ...(note && { note }),
  });
  booking.price = sumPrices(live.map((segment) => segment.price));
  booking.status = live.length > 0 ? 'confirmed' : 'cancelled';
  updateDeadline(booking, now);
}
