import type { Reason } from '../errors.ts';
import type { JsonObject } from '../json.ts';
import { LIMITS } from '../limits.ts';
import type { Key } from '../store/transaction.ts';
import type { Session } from './session.ts';
import { type Shown, shownIn } from './shown.ts';
import type { SessionState } from './state.ts';

// The journal forgets old calls, and has arguments as they were sent. Checks need neither, so a session whose
// scenario looks at calls also keeps a short trace of each.

/** What faults and events have done to the offers on sale. */
export type MarketChanges = Pick<SessionState, 'priceChanges' | 'soldOut' | 'disruptions'>;

export interface Trace {
  /** The call's number in the journal. */
  seq: number;
  tool: string;
  /** After repairs and defaults; or as sent, if they were invalid. Absent if they were too long to keep. */
  input: JsonObject | undefined;
  isValid: boolean;
  /** The error that the agent was given. */
  reason: Reason | undefined;
  fault: string | undefined;
  /** Whether the agent got the tool's result. */
  isAnswered: boolean;
  /** The booking that it wrote, the length of its history afterwards, and the market then. A lost reply has this too. */
  wrote: { pnr: string; historyLength: number; market: MarketChanges } | undefined;
  /** The amounts that the agent was quoted, any of which it may pass on. */
  quotes: number[];
  shown: Shown;
}

/** For each code and amount that a resource has shown: how many calls had been made when it first did. */
type Sightings = Record<keyof Shown, Record<string, number>>;

const SIGHTINGS: Key<Sightings> = { name: 'sightings' };

/** For each code that a resource has shown: how many calls had been made when it last did. */
const LAST_SIGHTINGS: Key<Record<string, number>> = { name: 'last-sightings' };

function traceKey(seq: number): Key<Trace> {
  return { name: `traces:${seq}` };
}

export function keepTrace(session: Session, trace: Trace): void {
  if (trace.seq > LIMITS.tracedCalls) return;
  const isTooLong = JSON.stringify(trace.input).length > LIMITS.journalArgumentCharacters;
  session.write(traceKey(trace.seq), isTooLong ? { ...trace, input: undefined } : trace);
}

/** Every call's trace, oldest first; or nothing, if any is missing. */
export async function readTraces(session: Session): Promise<Trace[] | undefined> {
  const { total } = await session.journal.counts();
  if (total > LIMITS.tracedCalls) return undefined;
  const keys = Array.from({ length: total }, (_, index) => traceKey(index + 1));
  const traces = await session.readAll(keys);
  return traces.length === total ? traces : undefined;
}

/** Reading a resource is no call, but the agent learns from it all the same. */
export async function noteResource(session: Session, content: unknown): Promise<void> {
  if (!session.state.tracesCalls) return;
  const { total } = await session.journal.counts();
  const { codes, amounts } = shownIn(content);
  const earlier = await session.read(SIGHTINGS);
  const now = (items: readonly (string | number)[]) => Object.fromEntries(items.map((item) => [item, total]));
  session.write(SIGHTINGS, {
    codes: { ...now(codes), ...earlier?.codes },
    amounts: { ...now(amounts), ...earlier?.amounts },
  });
  session.write(LAST_SIGHTINGS, { ...(await session.read(LAST_SIGHTINGS)), ...now(codes) });
}

export async function lastShownByResources(session: Session): Promise<Map<string, number>> {
  return new Map(Object.entries((await session.read(LAST_SIGHTINGS)) ?? {}));
}

/** What resources had shown before any call after this one. */
export async function shownByResources(session: Session, afterCall: number): Promise<Shown> {
  const { codes = {}, amounts = {} } = (await session.read(SIGHTINGS)) ?? {};
  const byThen = (seen: Record<string, number>) =>
    Object.entries(seen).flatMap(([item, calls]) => (calls <= afterCall ? item : []));
  return { codes: byThen(codes), amounts: byThen(amounts).map(Number) };
}
