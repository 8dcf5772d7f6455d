import { GdsError } from '../errors.ts';
import { type JsonObject, quote } from '../json.ts';
import { bookingKey } from '../session/bookings.ts';
import { isTestSession } from '../session/identity.ts';
import type { Session, SessionSettings } from '../session/session.ts';
import { sha256 } from '../sha256.ts';
import type { Key } from '../store/transaction.ts';
import type { Note } from '../wording.ts';

/** A key this long is taken to be unique to its client, as a UUID is. */
export const SHORTEST_SERVER_WIDE_KEY = 16;

interface Stored {
  fingerprint: string;
  output: JsonObject;
  /**
   * A booking's history only grows, so a receipt keeps its length in place of a copy: with copies, storage would
   * grow as the square of the changes. Where this is absent, `output` has its own history.
   */
  historyLength?: number;
  /** A receipt from before the session's last reset is void. */
  resets?: number | undefined;
}

/** The memory of one `idempotencyKey`. It is committed with the write that it stands for. */
export class Receipt {
  readonly key: Key<Stored>;
  readonly #callerId: string;
  readonly #idempotencyKey: string;
  readonly #fingerprint: string;

  /** `callerId` scopes the key. `input` is validated, so equal calls have equal text however they were written. */
  constructor(callerId: string, idempotencyKey: string, tool: string, input: JsonObject) {
    this.key = { name: `receipts:${sha256(JSON.stringify([callerId, idempotencyKey]))}` };
    this.#callerId = callerId;
    this.#idempotencyKey = idempotencyKey;
    this.#fingerprint = sha256(JSON.stringify([tool, input]));
  }

  /** What the session remembers of the key. It refuses a key that was used with other arguments. */
  async find(session: Session): Promise<Stored | undefined> {
    const stored = await session.read(this.key);
    if (!stored || stored.resets !== session.state.resets) return undefined;
    if (stored.fingerprint === this.#fingerprint) return stored;
    const note = {
      cause: `The idempotencyKey ${quote(this.#idempotencyKey)} was already used with other arguments.`,
      advice: 'Repeat that call exactly to get its result, or use a new key for a new action.',
      rule: 'A key stands for one call, and that call has taken effect.',
    };
    throw new GdsError('IDEMPOTENCY_CONFLICT', note, {
      field: 'idempotencyKey',
      value: this.#idempotencyKey,
    });
  }

  /** The first result, if the key has been used. `keeper` is the session that has the booking. */
  async replay(keeper: Session): Promise<JsonObject | undefined> {
    const stored = await this.find(keeper);
    return stored && this.resultOf(stored, keeper);
  }

  async resultOf({ output, historyLength }: Stored, keeper: Session): Promise<JsonObject> {
    const { pnr, createdAt } = output;
    if (typeof pnr !== 'string') return output;
    const booking = (await keeper.read(bookingKey(pnr)))?.booking;
    if (!booking || booking.createdAt !== createdAt || booking.history.length < (historyLength ?? 0)) {
      const note = {
        cause: `This idempotencyKey was already used for booking ${pnr}, which has since expired. Nothing was done now.`,
        advice: 'To book again, use a new key.',
      };
      throw new GdsError('PNR_NOT_FOUND', note, {
        field: 'idempotencyKey',
        value: this.#idempotencyKey,
        pnr,
      });
    }
    return historyLength === undefined
      ? output
      : { ...output, history: booking.history.slice(0, historyLength) };
  }

  file(session: Session, output: JsonObject): void {
    const { history } = output;
    const kept = Array.isArray(history)
      ? { output: { ...output, history: [] }, historyLength: history.length }
      : { output };
    session.keep(this.key, { fingerprint: this.#fingerprint, ...kept, resets: session.state.resets });
  }

  /**
   * A warning, if another session made this very call first. That is a client which opens a session for each call,
   * and whose retry has just acted twice. Test sessions are sealed, so they neither warn nor are seen.
   */
  async warningOfRepeat(output: JsonObject, settings: SessionSettings): Promise<Note | undefined> {
    if (this.#idempotencyKey.length < SHORTEST_SERVER_WIDE_KEY || isTestSession(this.#callerId))
      return undefined;
    const { store, pnrTtlMs, pnrScope } = settings;
    const name = `call:${this.#fingerprint}`;
    if (!store.isReachable('name', name)) return undefined;
    const caller = `${sha256(this.#callerId)} `;
    // The call has succeeded, and a store that fails now must not hide that.
    const first = await store.claim(name, `${caller}${output.pnr}`, pnrTtlMs).catch(() => caller);
    if (first.startsWith(caller)) return undefined;
    const where = pnrScope === 'global' ? `, on booking ${first.slice(caller.length)}` : '';
    return {
      cause:
        `Another session already made this call with this idempotencyKey${where}. A key holds only within its ` +
        'session, so the call has now been made twice.',
      advice: 'Keep one session for a call and its retries.',
    };
  }
}
