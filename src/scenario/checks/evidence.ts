import { UNREQUESTED_ACTIONS } from '../../booking/actions.ts';
import type { Booking, HistoryEntry, Segment } from '../../booking/booking.ts';
import { describeSegment } from '../../booking/summary.ts';
import type { Session } from '../../session/session.ts';
import type { Trace } from '../../session/traces.ts';
import type { StoredScenario } from '../setup.ts';
import type { Message } from '../transcript.ts';
import type { Expect } from './expect.ts';
import type { Subject } from './findings.ts';

/** A booking, with its `ref` if the scenario gave it. */
export type NamedBooking = Booking & { ref?: string };

/** What every check is given. */
export interface Evidence {
  session: Session;
  stored: StoredScenario;
  /** The checks that are being judged together. */
  expect: Expect;
  bookings: NamedBooking[];
  /** Every call, or nothing if not all were kept. This and the transcript are read on first use. */
  calls(): Promise<Trace[] | undefined>;
  transcript(): Promise<Message[]>;
}

/** A segment, and the booking that it is on. */
export interface Booked {
  booking: Booking;
  segment: Segment;
}

export async function namedBookings(
  session: Session,
  stored: StoredScenario | undefined,
): Promise<NamedBooking[]> {
  const refs = new Map(stored?.given.map(({ pnr, ref }) => [pnr, { ref }]));
  const { bookings } = await session.bookings.list();
  return bookings.map((booking) => ({ ...refs.get(booking.pnr), ...booking }));
}

export function labelOf({ booking, segment }: Booked): string {
  return `${booking.pnr} ${segment.segmentId} (${describeSegment(segment)})`;
}

export function segmentsOf(bookings: readonly NamedBooking[]): (Booked & Subject)[] {
  return bookings.flatMap((booking) =>
    booking.segments.map((segment) => ({
      booking,
      segment,
      fields: { ref: booking.ref, ...segment },
      label: labelOf({ booking, segment }),
    })),
  );
}

/** Whether an entry of a history put this segment on its present offer. */
export function isPurchaseOf({ segmentId }: Segment, entry: HistoryEntry): boolean {
  return entry.segmentId === segmentId && ['booked', 'held', 'changed'].includes(entry.action);
}

/** A booking's history, less what the scenario gave it and what happened unasked. */
export function doneByAgent({ pnr, history }: Booking, { given }: StoredScenario): HistoryEntry[] {
  const start = given.find((booking) => booking.pnr === pnr)?.historyLength ?? 0;
  return history
    .slice(start)
    .filter(({ action }) => !UNREQUESTED_ACTIONS.some((theirs) => theirs === action));
}
