/** How long what one call writes about a booking lives. It counts real time, never the session's clock. */
export interface Lease {
  now: number;
  until: number;
  /** Absent where bookings live as long as their session. */
  ttlMs: number | undefined;
}

export function leaseFrom(now: number, ttlMs: number | undefined): Lease {
  return { now, ttlMs, until: ttlMs === undefined ? Number.MAX_SAFE_INTEGER : now + ttlMs };
}
