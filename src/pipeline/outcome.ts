import { lazy } from '../cache.ts';
import { GdsError, isReason } from '../errors.ts';
import type { JsonObject } from '../json.ts';
import type { Session } from '../session/session.ts';
import { keepTrace } from '../session/traces.ts';
import type { Tool } from '../tools/tool.ts';
import type { Call, Caller } from './call.ts';
import { type Answer, contentOf } from './result.ts';
import { traceOf } from './trace.ts';

/** What a call came to, and how its answer is to reach the agent. */
export interface Outcome {
  answer: Answer;
  /** The kind of the fault that struck it. */
  fault?: string;
  delayMs?: number | undefined;
  disconnects?: boolean;
  /** What really happened, where `answer` says otherwise. */
  lost?: Answer;
}

/** Makes a call. One that is refused has written nothing. */
export type Attempt = () => Promise<Answer>;

/** Stands between the pipeline and a call in a session that has fault rules. */
export type InjectFaults = (call: Call, session: Session, attempt: Attempt) => Promise<Outcome>;

/** Start-up does without the booking's schema. */
const bookingFields = lazy(async () => (await import('../booking/booking.ts')).booking.shape);

/** A dry run is the real call, undone. So it quotes exactly, and shows the booking as it still is. */
async function rehearse(tool: Tool, input: JsonObject, pnr: string, session: Session): Promise<JsonObject> {
  const undo = session.savepoint();
  const output = await tool.run(input, session);
  undo();
  // A field that the booking would gain, such as an advisory, is not yet true of it.
  const fields = await bookingFields();
  const quoted = Object.entries(output).filter(([field]) => !(field in fields));
  return {
    ...Object.fromEntries(quoted),
    ...(await session.bookings.open(pnr, 'pnr')).booking,
    dryRun: true,
  };
}

export async function perform({ tool, input, pnr, receipt }: Call, session: Session): Promise<JsonObject> {
  if (input instanceof GdsError) throw input;
  if (input.dryRun && pnr) return rehearse(tool, input, pnr, session);
  const replayed = await receipt?.replay(session);
  if (replayed) return replayed;
  const output = await tool.run(input, session);
  receipt?.file(session, output);
  return output;
}

/** A refusal as a value, for a session that records it. A failure of the store cannot be recorded. */
export function asAnswer(error: unknown): GdsError {
  if (error instanceof GdsError && !isReason(error, 'UNAVAILABLE', 'TIMEOUT')) return error;
  throw error;
}

export function attemptOf(call: Call, session: Session): Attempt {
  return () => {
    const undo = session.savepoint();
    return perform(call, session).catch((error) => {
      undo();
      return asAnswer(error);
    });
  };
}

/** Where the session ends with the process, a booking that is not found may have been an earlier process's. */
export function withStateAdvice(answer: Answer, { isTransient }: Caller): Answer {
  if (!isTransient || !isReason(answer, 'PNR_NOT_FOUND')) return answer;
  const { reason, note, details } = answer;
  const more = 'If the client starts a new server process for each call, the server needs --state <file>.';
  return new GdsError(reason, { ...note, advice: note.advice ? `${note.advice} ${more}` : more }, details);
}

export async function record(session: Session, call: Call, outcome: Outcome): Promise<void> {
  const { answer, fault, lost, disconnects } = outcome;
  const seq = await session.journal.add({
    at: new Date(session.now).toISOString(),
    tool: call.tool.name,
    arguments: call.args,
    repairs: call.repairs,
    fault,
    ...contentOf(withStateAdvice(answer, call.caller), call.warnings, session.wording),
    lostResult: lost instanceof GdsError ? undefined : lost,
  });
  if (session.state.tracesCalls)
    keepTrace(session, {
      seq,
      fault,
      ...traceOf(call, disconnects ? undefined : answer, lost ?? answer, session.state),
    });
}
