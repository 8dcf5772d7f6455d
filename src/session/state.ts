import type { Key } from '../store/transaction.ts';
import type { Instant } from '../supply/time.ts';

/** What every call needs to know of its session. A session exists while this record does. */
export interface SessionState {
  /** On the session's clock. */
  createdAt: Instant;
}

export const STATE: Key<SessionState> = { name: 'metadata' };
