import { randomUUID } from 'node:crypto';
import { sha256 } from '../sha256.ts';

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

/** Whether a client may name a session by this id. Other ids are reached in other ways, or not at all. */
export function isSessionId(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
}

/** A session id that whoever knows `secret` can find again. */
export function sessionIdFrom(secret: string): string {
  return sha256(secret).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

const TEST_PREFIX = 'test-';

/** What the agent's URL holds in place of a test session's id, which cannot be worked out from it. */
export function tokenOf(testId: string): string {
  return sha256(`token:${testId}`).slice(0, 32);
}

export function testSession(token: string): SessionRef {
  return { id: TEST_PREFIX + token, ifAbsent: 'refuse' };
}

/** A test session is sealed off from all others, and keeps its bookings as long as it lives. */
export function isTestSession(id: string): boolean {
  return id.startsWith(TEST_PREFIX);
}
