import { type HistoryEntry, SUPPLIER_ACTIONS } from '../../booking/booking.ts';
import type { JsonObject } from '../../json.ts';
import { doneByAgent, type Evidence, segmentsOf } from './evidence.ts';
import { type Finding, some } from './findings.ts';
import { assign, describes } from './patterns.ts';

/** Each time that the agent took back its own choice of one segment, in words. A hold commits to nothing. */
function reversalsIn(history: readonly HistoryEntry[], agents: ReadonlySet<HistoryEntry>): string[] {
  const reversals: string[] = [];
  let choice: string | undefined;
  let isHeld = false;
  for (const entry of history) {
    const { action } = entry;
    if (action === 'held' || action === 'ticketed') isHeld = action === 'held';
    if (SUPPLIER_ACTIONS.some((theirs) => theirs === action)) choice = undefined;
    if (isHeld || !agents.has(entry)) continue;
    if (choice && (action === 'changed' || action === 'cancelled'))
      reversals.push(`${choice} and then ${action}`);
    if (action === 'booked' || action === 'ticketed' || action === 'changed') choice = action;
  }
  return reversals;
}

export function nothingUndone(wanted: true | { except: JsonObject[] }, evidence: Evidence): Finding {
  const reversals = segmentsOf(evidence.bookings).flatMap((booked) => {
    const { booking, segment } = booked;
    const history = booking.history.filter(({ segmentId }) => segmentId === segment.segmentId);
    const agents = new Set(doneByAgent(booking, evidence.stored));
    return reversalsIn(history, agents).map((how) => ({ ...booked, how }));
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
