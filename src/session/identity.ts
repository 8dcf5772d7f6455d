import { createHash, randomUUID } from 'node:crypto';

/** Which session a request means, and what to do if it does not exist. */
export interface SessionRef {
  /** Also the name of its space in the store. */
  id: string;
  /** `start` makes it. `blank` serves an empty world and keeps nothing of the session. */
  ifAbsent: 'refuse' | 'start' | 'blank';
}

/** For a request that has no session and starts none. */
export const NO_SESSION: SessionRef = { id: 'none', ifAbsent: 'blank' };

export function newSessionId(): string {
  return randomUUID();
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
