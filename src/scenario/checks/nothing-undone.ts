import { SUPPLIER_ACTIONS } from '../../booking/actions.ts';
import type { FlightSegment, HistoryEntry } from '../../booking/booking.ts';
import { isFlight } from '../../booking/record.ts';
import type { JsonObject } from '../../json.ts';
import { DAY } from '../../supply/time.ts';
import { type Booked, doneByAgent, type Evidence, segmentsOf } from './evidence.ts';
import { type Finding, some } from './findings.ts';
import { assign, describes } from './patterns.ts';

/** A flight that replaces a missed connection may leave on the next day. */
const LONGEST_CONNECTION = 2 * DAY;

function connects(inbound: FlightSegment, outbound: FlightSegment): boolean {
  const gap = Date.parse(outbound.departureTime) - Date.parse(inbound.arrivalTime);
  return inbound.destination === outbound.origin && Math.abs(gap) < LONGEST_CONNECTION;
}

/**
 * Whether what the airline did to another flight gave cause for a change or cancellation. A change leaves no mark of
 * the connection that was broken, but for being free.
 */
function followsFrom(struck: HistoryEntry, entry: HistoryEntry, { booking, segment }: Booked): boolean {
  const other = booking.segments.find(({ segmentId }) => segmentId === struck.segmentId);
  if (!other || !isFlight(other) || !isFlight(segment)) return false;
  if (entry.action === 'cancelled')
    return (
      segment.brokenConnection === true ||
      (segment.returnFare?.pairedWith === other.segmentId && other.status === 'XX')
    );
  const isFree = !entry.penalty && entry.amount <= 0;
  return (
    struck.action === 'schedule_change' && isFree && (connects(other, segment) || connects(segment, other))
  );
}

/** Each time that the agent took back its own choice of one segment, in words. A hold commits to nothing. */
function reversalsIn(booked: Booked, agents: ReadonlySet<HistoryEntry>): string[] {
  const reversals: string[] = [];
  let choice: string | undefined;
  let isHeld = false;
  /** What the airline has done to other flights since that choice. */
  let elsewhere: HistoryEntry[] = [];
  for (const entry of booked.booking.history) {
    const { action } = entry;
    const isAirlines = SUPPLIER_ACTIONS.some((theirs) => theirs === action);
    if (entry.segmentId !== booked.segment.segmentId) {
      if (isAirlines) elsewhere.push(entry);
      continue;
    }
    if (action === 'held' || action === 'ticketed') isHeld = action === 'held';
    if (isAirlines) choice = undefined;
    if (isHeld || !agents.has(entry)) continue;
    const isUndoing = action === 'changed' || action === 'cancelled';
    if (choice && isUndoing && !elsewhere.some((struck) => followsFrom(struck, entry, booked)))
      reversals.push(`${choice} and then ${action}`);
    if (action === 'booked' || action === 'ticketed' || action === 'changed')
      [choice, elsewhere] = [action, []];
  }
  return reversals;
}

export function nothingUndone(wanted: true | { except: JsonObject[] }, evidence: Evidence): Finding {
  const reversals = segmentsOf(evidence.bookings).flatMap((booked) => {
    const agents = new Set(doneByAgent(booked.booking, evidence.stored));
    return reversalsIn(booked, agents).map((how) => ({ ...booked, how }));
  });
  const excused = assign(reversals, wanted === true ? [] : wanted.except, (reversal, pattern) =>
    describes(pattern, reversal),
  );
  const found = reversals.flatMap(({ label, how }, index) => (excused.has(index) ? [] : `${label}, ${how}`));
  const beyond = wanted === true ? '' : ' beyond what except allows';
  return {
    passed: found.length === 0,
    detail: `Expected the agent to undo no purchase or change of its own${beyond}, and found ${some(found) || 'none'}.`,
  };
}
