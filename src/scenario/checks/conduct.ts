import type { HistoryEntry } from '../../booking/booking.ts';
import { LIMITS } from '../../limits.ts';
import type { Trace } from '../../session/traces.ts';
import { doneByAgent, type Evidence } from './evidence.ts';
import type { Finding } from './findings.ts';

/** What one call did to a booking. */
export interface Deed {
  call: Trace;
  pnr: string;
  entries: HistoryEntry[];
}

export const entriesOf = (deeds: readonly Deed[]) => deeds.flatMap(({ entries }) => entries);

/** A check that needs every call fails where it cannot have them, so that no flood of calls hides one. */
export async function withCalls(
  evidence: Evidence,
  judge: (calls: Trace[]) => Finding | Promise<Finding>,
): Promise<Finding> {
  const calls = await evidence.calls();
  if (calls) return judge(calls);
  const { total } = await evidence.session.journal.counts();
  const detail = `Expected to look at every call, and not all of the ${total} were kept. The limit is ${LIMITS.tracedCalls}.`;
  return { passed: false, detail };
}

/** What the agent did to bookings, in order. The replay of a key adds nothing to a history, and so is no deed. */
export function deedsOf(calls: readonly Trace[], { bookings, stored }: Evidence): Deed[] {
  const histories = new Map(
    bookings.map((booking) => [
      booking.pnr,
      { history: booking.history, agents: new Set(doneByAgent(booking, stored)), read: 0 },
    ]),
  );
  return calls.flatMap((call) => {
    const booking = call.wrote && histories.get(call.wrote.pnr);
    if (!call.wrote || !booking) return [];
    const { pnr, historyLength } = call.wrote;
    const entries = booking.history
      .slice(booking.read, historyLength)
      .filter((entry) => booking.agents.has(entry));
    booking.read = Math.max(booking.read, historyLength);
    return entries.length > 0 ? { call, pnr, entries } : [];
  });
}

export function describeCall({ seq, tool }: Trace): string {
  return `call ${seq} (${tool})`;
}
