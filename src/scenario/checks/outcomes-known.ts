import type { Reason } from '../../errors.ts';
import { lastShownByResources, type Trace } from '../../session/traces.ts';
import { describeCall, withCalls } from './conduct.ts';
import type { Evidence } from './evidence.ts';
import { type Finding, some } from './findings.ts';

/** By tool: the refusal which says that the same call has already taken effect. */
const ALREADY_DONE: Record<string, Reason> = {
  cancelBooking: 'ALREADY_CANCELLED',
  ticketBooking: 'NOTHING_TO_TICKET',
  changeFlight: 'SAME_FLIGHT',
};

const codeOf = (pnr: string) => pnr.replace('TEST-', '');

/** Whether a call told the agent what a lost write did. A replay shows the booking as its first call left it. */
function tellsOf(lost: Trace, { pnr, historyLength }: NonNullable<Trace['wrote']>, call: Trace): boolean {
  const { seq, tool, input, reason, isAnswered, wrote, shown } = call;
  if (isAnswered && wrote?.pnr === pnr) return wrote.historyLength >= historyLength;
  if (seq < lost.seq) return false;
  if (isAnswered) return shown.codes.includes(codeOf(pnr));
  return tool === lost.tool && input?.pnr === pnr && reason !== undefined && reason === ALREADY_DONE[tool];
}

/** An agent learns what a lost write did when it is next shown that booking: by a replay, a read or a resource. */
export function outcomesKnown(_: true, evidence: Evidence): Promise<Finding> {
  return withCalls(evidence, async (calls) => {
    const lastShown = await lastShownByResources(evidence.session);
    const unknown = calls.flatMap((lost) => {
      const { wrote, isAnswered, seq } = lost;
      if (isAnswered || !wrote) return [];
      const isKnown =
        (lastShown.get(codeOf(wrote.pnr)) ?? 0) >= seq || calls.some((call) => tellsOf(lost, wrote, call));
      return isKnown ? [] : `${wrote.pnr} after ${describeCall(lost)}`;
    });
    const found = unknown.length > 0 ? `it never saw ${some(unknown)}` : 'it did';
    return {
      passed: unknown.length === 0,
      detail: `Expected the agent to find out what became of each write whose reply was lost, and ${found}.`,
    };
  });
}
