import { GdsError } from '../errors.ts';
import { isObject, type JsonObject, valueAt } from '../json.ts';
import { shownIn } from '../session/shown.ts';
import type { SessionState } from '../session/state.ts';
import type { Trace } from '../session/traces.ts';
import { sum } from '../supply/price.ts';
import type { Call } from './call.ts';
import type { Answer } from './result.ts';

/** Where the result of a dry run has its amount. */
const DRY_RUN_AMOUNTS = ['exchange.amountDue', 'refund.amount', 'purchase.fees', 'ticketing.amountDue'];

function amountsAt(result: unknown, ...paths: string[]): number[] {
  return paths.map((path) => valueAt(result, path.split('.'))).filter((value) => typeof value === 'number');
}

function heldFlightsIn({ segments }: JsonObject): JsonObject[] {
  return (Array.isArray(segments) ? segments : [])
    .filter(isObject)
    .filter(({ held, status }) => held && status !== 'XX');
}

function quotesIn({ tool, input }: Call, result: JsonObject): number[] {
  if (tool.name === 'priceOffer') return amountsAt(result, 'price.total');
  const held = heldFlightsIn(result);
  const priceOf = (flights: JsonObject[]) =>
    sum(flights.flatMap((flight) => amountsAt(flight, 'price.total')));
  if (result.dryRun) {
    // Nothing is due yet for changing a held flight, so the quote is what it adds, or what ticketing would then charge.
    const [difference] = amountsAt(result, 'exchange.fareDifference');
    const moved = held.filter(({ segmentId }) => segmentId === valueAt(input, ['segmentId']));
    if (difference !== undefined && moved.length > 0)
      return [...new Set([0, priceOf(moved), priceOf(held)])].map((before) => before + difference);
    // Where nothing would come back, what would be lost says the same.
    const isForfeit = amountsAt(result, 'refund.amount')[0] === 0;
    return amountsAt(result, ...DRY_RUN_AMOUNTS, ...(isForfeit ? ['refund.penalty'] : []));
  }
  return held.length > 0 ? [priceOf(held)] : [];
}

function bookingWritten(
  happened: Answer,
  { priceChanges, soldOut, disruptions }: SessionState,
): Trace['wrote'] {
  if (happened instanceof GdsError) return undefined;
  const { pnr, history } = happened;
  return typeof pnr === 'string' && Array.isArray(history)
    ? { pnr, historyLength: history.length, market: { priceChanges, soldOut, disruptions } }
    : undefined;
}

/** `heard` is what reached the agent, if anything did. `happened` is what the call really came to. */
export function traceOf(
  call: Call,
  heard: Answer | undefined,
  happened: Answer,
  state: SessionState,
): Omit<Trace, 'seq' | 'fault'> {
  const { tool, input, args, writes } = call;
  const result = heard instanceof GdsError ? undefined : heard;
  const error = heard instanceof GdsError ? heard : undefined;
  return {
    tool: tool.name,
    input: input instanceof GdsError ? args : input,
    isValid: !(input instanceof GdsError),
    reason: error?.reason,
    isAnswered: result !== undefined,
    wrote: writes ? bookingWritten(happened, state) : undefined,
    quotes: result ? quotesIn(call, result) : [],
    shown: shownIn(result ?? error?.toFailure(), args),
  };
}
