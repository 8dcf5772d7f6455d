import { createHmac } from 'node:crypto';
import { type SessionRef, testSession, tokenOf } from '../session/identity.ts';
import { isSameSecret } from './access.ts';

/**
 * The ids in `/sessions/<id>`. A test session has its own. An ordinary session's is its MCP session id,
 * signed with the admin token, so that the agent, which knows the first part, cannot steer itself.
 */
export class SessionKeys {
  readonly #secret: string | undefined;

  constructor(adminToken: string | undefined) {
    this.#secret = adminToken;
  }

  sign(sessionId: string): string {
    const signature = createHmac('sha256', this.#secret ?? '').update(sessionId);
    return `${sessionId}.${signature.digest('hex').slice(0, 32)}`;
  }

  /** An id that opens nothing gives a test session that does not exist. */
  open(id: string): SessionRef & { token?: string } {
    const [sessionId = ''] = id.split('.', 1);
    const isSigned = this.#secret !== undefined && isSameSecret(id, this.sign(sessionId));
    return isSigned
      ? { id: sessionId, ifAbsent: 'refuse' }
      : { ...testSession(tokenOf(id)), token: tokenOf(id) };
  }
}
