import * as z from 'zod';
import { GdsError } from '../errors.ts';
import type { JsonObject } from '../json.ts';
import {
  isSessionId,
  NO_SESSION,
  newSessionId,
  type SessionRef,
  sessionIdFrom,
} from '../session/identity.ts';
import { freeText } from '../tools/params/index.ts';
import type { Tool } from '../tools/tool.ts';
import { SHORTEST_SERVER_WIDE_KEY } from './receipts.ts';

// A request that has no session, as in 2026-07-28 or from plain curl, names one in an argument.

export const handleArguments = z.object({
  sessionHandle: freeText.optional().describe('From your first booking'),
});

const withHandles = new WeakMap<Tool, Tool>();

export function withHandle(tool: Tool): Tool {
  const extended = withHandles.get(tool) ?? { ...tool, input: tool.input.safeExtend(handleArguments.shape) };
  withHandles.set(tool, extended);
  return extended;
}

export function handleNotFound(handle: string): GdsError {
  const note = {
    cause: 'That sessionHandle is unknown or has expired.',
    advice: 'Copy it exactly from a booking, or leave it out to start a new session.',
  };
  return new GdsError('SESSION_NOT_FOUND', note, { field: 'sessionHandle', value: handle });
}

/** The session of a call whose request has none. Only a new booking starts one. */
export function sessionFor(
  tool: Tool,
  { sessionHandle: handle }: JsonObject,
  { startsBooking, key }: { startsBooking: boolean; key: string | undefined },
): SessionRef {
  if (typeof handle === 'string') {
    if (!isSessionId(handle)) throw handleNotFound(handle);
    return { id: handle, ifAbsent: 'refuse' };
  }
  if (tool.needsSession) {
    const note = {
      cause: `This request has no session, so ${tool.name} needs the sessionHandle that your first booking returned.`,
      advice: 'If that booking timed out, repeat it with the same idempotencyKey.',
      rule: 'A booking that is repeated with the same idempotencyKey returns its handle again.',
    };
    throw new GdsError('SESSION_REQUIRED', note, { field: 'sessionHandle' });
  }
  const ifAbsent = startsBooking ? 'start' : 'blank';
  if (key === undefined) return startsBooking ? { id: newSessionId(), ifAbsent } : NO_SESSION;
  // A retry must find the session that the first try started, and the key is all that the two share.
  if (key.length >= SHORTEST_SERVER_WIDE_KEY) return { id: sessionIdFrom(key), ifAbsent };
  const cause = `Without a sessionHandle, an idempotencyKey is shared by the whole server, and must have at least ${SHORTEST_SERVER_WIDE_KEY} characters.`;
  throw new GdsError(
    'INVALID_ARGUMENT',
    { cause, advice: 'Use a UUID.' },
    { field: 'idempotencyKey', value: key },
  );
}
