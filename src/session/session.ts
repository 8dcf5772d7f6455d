import { limitExceeded } from '../errors.ts';
import type { Store } from '../store/store.ts';
import { Conflict, type Key, type Transaction } from '../store/transaction.ts';
import type { Market } from '../supply/market.ts';
import { ownFlightBuckets } from '../supply/own/buckets.ts';
import type { Instant } from '../supply/time.ts';
import type { Wording } from '../wording.ts';
import { Allocations, bucketKey } from './allocations.ts';
import { Bookings } from './bookings.ts';
import { readClock } from './clock.ts';
import { isTestSession } from './identity.ts';
import { Journal } from './journal.ts';
import { type Lease, leaseFrom } from './lease.ts';
import { type SessionState, STATE } from './state.ts';

/** What all of a server's sessions share. */
export interface SessionSettings {
  store: Store;
  seed: () => Promise<string>;
  /** Real time, which lifetimes count. */
  realNow: () => number;
  /** The date that travel is judged by, where it is not real time: in a test that fakes `Date`. */
  travelNow?: (() => Instant) | undefined;
  /** Freezes the clock that travel is judged by. */
  frozenNow: Instant | undefined;
  sessionTtlMs: number;
  pnrTtlMs: number;
  pnrScope: 'global' | 'session';
  maxSessions: number;
  /** For a session whose scenario does not say whether there are hints. */
  wording: Wording;
}

/** The server-wide name that says which session keeps a booking. */
export function pointerTo(pnr: string): string {
  return `pnr:${pnr}`;
}

/** How many ids or PNRs are drawn in search of one on a shard that works. */
export const MOST_DRAWS = 50;

/** Another session claimed a new booking's PNR first. */
class PnrTaken extends Conflict {}

/** One session, as one transaction sees it. It lasts for a call: a process keeps nothing between calls. */
export class Session {
  readonly id: string;
  readonly allocations: Allocations;
  readonly bookings: Bookings;
  readonly journal: Journal;
  readonly #settings: SessionSettings;
  readonly #transaction: Transaction;
  readonly #lease: Lease;
  readonly #serverSeed: string;
  readonly #serverNow: Instant;
  readonly #isSealed: boolean;
  #state: SessionState | undefined;
  #isNew = false;
  #pnrsPassedOver = 0;

  constructor(id: string, transaction: Transaction, settings: SessionSettings, serverSeed: string) {
    this.id = id;
    this.#serverSeed = serverSeed;
    this.#settings = settings;
    this.#transaction = transaction;
    this.#state = transaction.get(STATE);
    this.#isSealed = isTestSession(id);
    this.#lease = leaseFrom(settings.realNow(), this.#isSealed ? undefined : settings.pnrTtlMs);
    this.#serverNow = settings.frozenNow ?? settings.travelNow?.() ?? this.#lease.now;
    this.allocations = new Allocations(this, transaction, this.#lease);
    this.bookings = new Bookings(this, transaction, this.#lease);
    this.journal = new Journal(transaction);
  }

  get exists(): boolean {
    return this.#state !== undefined;
  }

  get state(): Readonly<SessionState> {
    return this.#state ?? { createdAt: this.#serverNow };
  }

  get seed(): string {
    return this.#state?.seed ?? this.#serverSeed;
  }

  get wording(): Wording {
    return this.#settings.wording.withHints(this.#state?.hints);
  }

  /** The session's clock, which stands still for the length of a call. */
  get now(): Instant {
    return readClock(this.#state?.clock, this.#serverNow);
  }

  /** The session as supply sees it. Its buckets must be loaded, by `allocations.load` or with the session. */
  get market(): Market {
    const { priceChanges, soldOut, disruptions } = this.state;
    return {
      seed: this.seed,
      now: this.now,
      allocated: (bucket, item) =>
        soldOut?.[bucket]?.includes(item) ? Number.POSITIVE_INFINITY : this.allocations.count(bucket, item),
      seatsTaken: (bucket, item) => this.allocations.seats(bucket, item),
      seatsUnassigned: (bucket, item) =>
        this.allocations.count(bucket, item) - this.allocations.seats(bucket, item).length,
      priceChanges: priceChanges && ((body) => priceChanges[body] ?? []),
      disruption: disruptions && ((flightKey) => disruptions[flightKey]),
      own: this.state.supply,
    };
  }

  /** Whether its market may differ, in the buckets that are loaded, from that of a new session. */
  get hasMarked(): boolean {
    const { priceChanges, soldOut, disruptions, supply } = this.state;
    return Boolean(priceChanges || soldOut || disruptions || supply) || !this.allocations.areNone;
  }

  start(): void {
    this.#isNew = true;
    this.update({});
  }

  update(changes: Partial<SessionState>): void {
    this.#state = { ...this.state, ...changes };
    this.#transaction.set(STATE, this.#state);
    this.allocations.forget();
  }

  /** Forgets all that has happened in it. */
  async reset(): Promise<void> {
    const resets = (this.state.resets ?? 0) + 1;
    const { ttlMs } = this.#lease;
    // What has a lifetime of its own is not cleared with the space.
    const outliving = ttlMs === undefined ? [] : await this.bookings.keys();
    this.#transaction.clear();
    for (const key of outliving) this.#transaction.set(key, undefined, ttlMs);
    this.allocations.forget();
    this.#state = undefined;
    this.update({ resets });
  }

  /** Returns a function that undoes everything written after this call. */
  savepoint(): () => void {
    const undoWrites = this.#transaction.savepoint();
    const [state, saved] = [this.#state, this.bookings.saved];
    return () => {
      undoWrites();
      this.allocations.forget();
      this.#state = state;
      this.bookings.saved = saved;
    };
  }

  load(keys: readonly Key<unknown>[]): Promise<void> {
    return this.#transaction.load(keys);
  }

  /** Must come before any search for flights, once the session has supply of its own. */
  loadOwnBuckets(): Promise<void> {
    return this.load(ownFlightBuckets(this.state.supply).map(bucketKey));
  }

  read<Data>(key: Key<Data>): Promise<Data | undefined> {
    return this.#transaction.fetch(key);
  }

  /** Those of the records that exist, in order, for one round trip. */
  async readAll<Data>(keys: readonly Key<Data>[]): Promise<Data[]> {
    await this.load(keys);
    return keys.map((key) => this.#transaction.get(key)).filter((data) => data !== undefined);
  }

  /** Writes a record that lasts as long as the session. */
  write<Data>(key: Key<Data>, data: Data): void {
    this.#transaction.set(key, data);
  }

  /** Writes a record that must last as long as the session or its bookings might. */
  keep<Data>(key: Key<Data>, data: Data): void {
    const { sessionTtlMs, pnrTtlMs } = this.#settings;
    const longest = Math.max(sessionTtlMs, pnrTtlMs, ...this.bookings.saved.map(({ ttlMs = 0 }) => ttlMs));
    this.#transaction.set(key, data, this.#isSealed ? undefined : longest);
  }

  /** Whether another session has this PNR, or may have: one whose pointer is out of reach is passed over. */
  async isForeign(pnr: string): Promise<boolean> {
    if (this.#isSealed) return false;
    const { store } = this.#settings;
    if (!store.isReachable('name', pointerTo(pnr)) && this.#pnrsPassedOver++ < MOST_DRAWS) return true;
    const owner = await store.lookup(pointerTo(pnr));
    return owner !== undefined && owner !== this.id;
  }

  /**
   * What joins the hash of a PNR. Under a frozen clock the first try has nothing, so that runs agree. Under a
   * running one, sessions that book in the same millisecond would collide, and again when they retried in step.
   */
  saltFor(attempt: number): string {
    if (attempt === 0 && (this.#isSealed || this.#settings.frozenNow !== undefined)) return '';
    return this.#isSealed ? `${attempt}` : `${this.id}:${attempt}`;
  }

  async commit(): Promise<void> {
    if (!this.#isNew) return this.#claimAndCommit();
    const { store, maxSessions, sessionTtlMs } = this.#settings;
    try {
      if (await store.enrol(this.id, maxSessions, sessionTtlMs)) return await this.#claimAndCommit();
    } catch (error) {
      // A commit that was overtaken means that another call has started this session, which must still count.
      if (error instanceof PnrTaken || !(error instanceof Conflict)) store.withdraw(this.id);
      throw error;
    }
    throw limitExceeded('MAX_SESSIONS', {
      cause: `The server has its limit of ${maxSessions} live sessions (MAX_SESSIONS).`,
      advice: 'End some, or wait until they expire.',
    });
  }

  /** Pointers are claimed before their records are written: a pointer with no record just means not found. */
  async #claimAndCommit(): Promise<void> {
    const { store, sessionTtlMs, pnrTtlMs } = this.#settings;
    const { saved } = this.bookings;
    for (const { pnr, ttlMs = pnrTtlMs } of this.#isSealed ? [] : saved) {
      if ((await store.claim(pointerTo(pnr), this.id, ttlMs)) !== this.id) throw new PnrTaken();
    }
    await this.#transaction.commit(sessionTtlMs, !this.#isNew && saved.length === 0);
  }
}
