import type { Key, Transaction } from '../store/transaction.ts';
import type { Allocation } from '../supply/market.ts';
import type { Instant } from '../supply/time.ts';
import type { Lease } from './lease.ts';

/** A held flight's share counts only up to `lapsesAt`, on the session's clock. */
type Share = Allocation & { lapsesAt?: Instant };

/** One booking's share of a bucket. It ends with the booking, at `until` in real time. */
interface Entry extends Omit<Share, 'bucket'> {
  pnr: string;
  until: number;
}

const KEY_PREFIX = 'holds:';

export function bucketKey(bucket: string): Key<Entry[]> {
  return { name: KEY_PREFIX + bucket };
}

/**
 * The seats, rooms and cars that a session's bookings have taken. They are filed by bucket, so a call reads only
 * those that bear on it, however many bookings the session has.
 */
export class Allocations {
  readonly #transaction: Transaction;
  readonly #lease: Lease;
  readonly #session: { readonly now: Instant };
  /** Decoded buckets: a search asks about each one many times. */
  readonly #decoded = new Map<string, Entry[]>();

  constructor(session: { readonly now: Instant }, transaction: Transaction, lease: Lease) {
    this.#session = session;
    this.#transaction = transaction;
    this.#lease = lease;
  }

  /** Must come before any question about the buckets of these allocations. */
  load(allocations: readonly Pick<Allocation, 'bucket'>[]): Promise<void> {
    return this.#transaction.load(allocations.map(({ bucket }) => bucketKey(bucket)));
  }

  /** Whether every bucket that is loaded is sure to be empty. */
  get areNone(): boolean {
    return !this.#transaction.hasSeen(KEY_PREFIX);
  }

  count(bucket: string, item: string): number {
    let count = 0;
    for (const entry of this.#entries(bucket)) if (entry.item === item) count += entry.count;
    return count;
  }

  seats(bucket: string, item: string): string[] {
    return this.#entries(bucket).flatMap((entry) => (entry.item === item && entry.seats) || []);
  }

  /** The bookings that hold anything in a bucket. */
  holders(bucket: string): string[] {
    return [...new Set(this.#entries(bucket).map(({ pnr }) => pnr))];
  }

  /** Replaces what a booking held with what it holds now, for as long as its lease. */
  async replace(
    pnr: string,
    before: readonly Allocation[],
    after: readonly Share[],
    lease: Lease,
  ): Promise<void> {
    const touched = [...before, ...after];
    await this.load(touched);
    const { now, until, ttlMs } = lease;
    const buckets = new Map(
      touched.map(({ bucket }) => [bucket, this.#stored(bucket).filter((entry) => entry.pnr !== pnr)]),
    );
    for (const { bucket, ...allocation } of after) buckets.get(bucket)?.push({ pnr, until, ...allocation });
    for (const [bucket, entries] of buckets) {
      // Another booking's share may outlast this one's.
      const last = entries.reduce((latest, entry) => Math.max(latest, entry.until), until);
      const lifetime = ttlMs === undefined ? undefined : Math.max(ttlMs, Math.round(last - now));
      this.#transaction.set(bucketKey(bucket), entries.length > 0 ? entries : undefined, lifetime);
    }
    this.forget();
  }

  /** Drops what was decoded, after the transaction or the session's clock has changed. */
  forget(): void {
    this.#decoded.clear();
  }

  #stored(bucket: string): Entry[] {
    return this.#transaction.get(bucketKey(bucket))?.filter(({ until }) => until > this.#lease.now) ?? [];
  }

  #entries(bucket: string): Entry[] {
    let entries = this.#decoded.get(bucket);
    if (!entries) {
      const { now } = this.#session;
      entries = this.#stored(bucket).filter(({ lapsesAt = now }) => now <= lapsesAt);
      this.#decoded.set(bucket, entries);
    }
    return entries;
  }
}
