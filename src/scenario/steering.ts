import { randomBytes } from 'node:crypto';
import type { Booking } from '../booking/booking.ts';
import { GdsError, isReason } from '../errors.ts';
import { BOOKING_INDEX } from '../session/booking-index.ts';
import { type SessionRef, testSession, tokenOf } from '../session/identity.ts';
import { CALL_COUNTS, type JournalEntry } from '../session/journal.ts';
import type { Session } from '../session/session.ts';
import type { Sessions } from '../session/sessions.ts';
import { type NamedBooking, namedBookings } from './checks/evidence.ts';
import type { Verdict } from './checks/verdict.ts';
import { clockMove, MADE_AT, madeAt, moveClock } from './clock.ts';
import { answer, judgeConversation, type Next, PROGRESS, reply, turnsLeft } from './conversation.ts';
import { supplierEvent, trigger } from './faults/events.ts';
import { type ArmedFault, armFaults, faultsOf } from './faults/inject.ts';
import { faultRule } from './faults/rule.ts';
import { understand } from './file/problems.ts';
import type { Scenario } from './file/schema.ts';
import { fixDates } from './file/today.ts';
import { givenAtFirst, STORED_SCENARIO, setUp } from './setup.ts';
import { type Message, readTranscript, TRANSCRIPT_SIZE, transcriptSize } from './transcript.ts';

export interface SessionView {
  name: string | undefined;
  task: string | undefined;
  now: string;
  seed: string;
  /** How many times it has been reset. Its journal starts again each time. */
  resets: number;
  callCount: number;
  /** The length of the transcript, with the task. */
  messageCount: number;
  turnsLeft: number;
  bookings: NamedBooking[];
  faults: ArmedFault[];
}

export interface Report extends SessionView {
  calls: JournalEntry[];
  dropped: number;
  transcript: Message[];
  verdict: Verdict;
}

const MAYBE_RECORDED =
  'The store did not answer in time, and the answer may have been recorded. Read the transcript before you send it again.';

const READ_AHEAD = [STORED_SCENARIO, BOOKING_INDEX, CALL_COUNTS, TRANSCRIPT_SIZE, PROGRESS, MADE_AT];

async function viewOf(session: Session): Promise<SessionView> {
  const stored = await session.read(STORED_SCENARIO);
  const bookings = await namedBookings(session, stored);
  return {
    name: stored?.scenario.name,
    task: stored?.task,
    now: new Date(session.now).toISOString(),
    seed: session.seed,
    resets: session.state.resets ?? 0,
    callCount: (await session.journal.counts()).total,
    messageCount: (await transcriptSize(session)).messages + (stored?.task === undefined ? 0 : 1),
    turnsLeft: await turnsLeft(session, stored),
    bookings,
    faults: await faultsOf(session),
  };
}

/** What a test can do to one session, and its agent cannot. Orders come unchecked, as they were sent. */
export class Steering {
  readonly #sessions: Sessions;
  readonly ref: SessionRef;

  constructor(sessions: Sessions, ref: SessionRef) {
    this.#sessions = sessions;
    this.ref = ref;
  }

  /** Starts a test session. Its `id` is the key to it, and its `token` is all that the agent gets. */
  static async start(sessions: Sessions, scenario: Scenario) {
    const id = sessions.draw(
      () => randomBytes(16).toString('hex'),
      (drawn) => testSession(tokenOf(drawn)).id,
    );
    const token = tokenOf(id);
    const view = await sessions.transact(
      { ...testSession(token), ifAbsent: 'start' },
      {},
      async (session) => {
        await setUp(session, id, scenario);
        session.write(MADE_AT, session.now);
        return viewOf(session);
      },
    );
    return { id, token, view, steering: new Steering(sessions, testSession(token)) };
  }

  view(): Promise<SessionView> {
    return this.#with(viewOf);
  }

  calls(after?: number) {
    return this.#with((session) => session.journal.read(after));
  }

  transcript(): Promise<{ transcript: Message[] }> {
    return this.#with(async (session) => ({ transcript: await readTranscript(session) }));
  }

  verdict(): Promise<Verdict> {
    return this.#with(judgeConversation);
  }

  /** Everything, as of one moment. */
  report(): Promise<Report> {
    return this.#with(async (session) => ({
      ...(await viewOf(session)),
      ...(await session.journal.read()),
      transcript: await readTranscript(session),
      verdict: await judgeConversation(session),
    }));
  }

  reply(order: unknown): Promise<Next> {
    const { text } = understand(answer, order);
    return this.#with((session) => reply(session, text)).catch((error) => {
      throw isReason(error, 'TIMEOUT')
        ? new GdsError('TIMEOUT', MAYBE_RECORDED, {}, { cause: error })
        : error;
    });
  }

  moveClock(order: unknown): Promise<{ now: string }> {
    return this.#with(async (session) => {
      await moveClock(session, understand(clockMove, fixDates(order, await madeAt(session))));
      return { now: new Date(session.now).toISOString() };
    });
  }

  addFault(order: unknown): Promise<{ faults: ArmedFault[] }> {
    return this.#with(async (session) => {
      const rule = understand(faultRule, fixDates(order, await madeAt(session)));
      return { faults: await armFaults(session, [rule]) };
    });
  }

  triggerEvent(order: unknown): Promise<Booking> {
    const event = understand(supplierEvent, order);
    return this.#with(async (session) =>
      trigger(session, event, (await session.read(STORED_SCENARIO))?.given),
    );
  }

  reset(): Promise<SessionView> {
    return this.#with(async (session) => {
      const stored = await session.read(STORED_SCENARIO);
      const earlier = stored && (await givenAtFirst(session, stored));
      const made = await madeAt(session);
      await session.reset();
      session.write(MADE_AT, made);
      if (stored) await setUp(session, stored.id, stored.scenario, earlier);
      return viewOf(session);
    });
  }

  end(): Promise<void> {
    return this.#sessions.end(this.ref);
  }

  /** Readers wait in line too: they read several times, and a busy agent would overtake them every time. */
  #with<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return this.#sessions.transact(this.ref, { writes: true, keys: READ_AHEAD }, work);
  }
}
