import { savedToken } from './token.ts';

/** The server's `/`, under whatever prefix it is served. The bundle is at `inspector/assets/main.js`. */
export const ROOT = new URL('../../', import.meta.url);

const PATIENCE_MS = 15_000;

/** A request that failed. Its `status` is 0 if no reply came. */
export class Refusal extends Error {
  readonly status: number;
  readonly retryAfterMs: number;
  readonly hadToken = savedToken() !== undefined;

  constructor(message: string, reply?: Response) {
    super(message);
    this.status = reply?.status ?? 0;
    this.retryAfterMs = 1000 * Number(reply?.headers.get('retry-after')) || 0;
  }
}

/** Gets a route's JSON, or posts `order` to it. */
export async function ask<Answer>(path: string, order?: object): Promise<Answer> {
  const token = savedToken();
  const reply = await fetch(new URL(path, ROOT), {
    headers: { ...(token && { authorization: `Bearer ${token}` }) },
    signal: AbortSignal.timeout(PATIENCE_MS),
    ...(order && { method: 'POST', body: JSON.stringify(order) }),
  }).catch(() => {
    throw new Refusal('The server does not answer.');
  });
  // A proxy's own error page is not JSON.
  const body = await reply.json().catch(() => undefined);
  if (reply.ok && body) return body;
  throw new Refusal(typeof body?.error === 'string' ? body.error : `HTTP ${reply.status}.`, reply);
}

export function refusalOf(error: unknown): Refusal {
  return error instanceof Refusal
    ? error
    : new Refusal(error instanceof Error ? error.message : String(error));
}

/** Unlike a session's `inspectorUrl`, this stays on the origin that holds the token. */
export function sessionPageUrl(id: string): string {
  return new URL(`inspector/${id}`, ROOT).href;
}
