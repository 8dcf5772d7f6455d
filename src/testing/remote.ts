import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';

export interface ConnectOptions {
  /** The server's `AUTH_TOKEN`. */
  token?: string | undefined;
  /** A certificate to trust, in PEM, such as the one that `docker compose up` makes. */
  ca?: string | undefined;
}

/** The server refused a request. */
export class MockGdsError extends Error {
  override readonly name = 'MockGdsError';
  readonly status: number;
  readonly code: string | number | undefined;
  /** The part of the scenario or the rule that is at fault. */
  readonly field: string | undefined;

  constructor(status: number, body: string) {
    const { error = `HTTP ${status}: ${body.slice(0, 200)}`, code, field } = parseRefusal(body);
    super(typeof error === 'string' ? error : error.message);
    this.status = status;
    this.code = typeof error === 'string' ? code : error.code;
    this.field = field;
  }
}

/** A route's `{error, code, field}`, a JSON-RPC error, or a proxy's page. */
function parseRefusal(body: string): {
  error?: string | { code: number; message: string };
  code?: string;
  field?: string;
} {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {};
  }
}

/** JSON over HTTP, on connections of its own, so that closing it leaves none open. `fetch` shares a global pool. */
export class Remote {
  readonly #url: string;
  readonly #client: typeof http | typeof https;
  readonly #options: https.RequestOptions & { agent: http.Agent };

  constructor(url: string, { token, ca }: ConnectOptions) {
    if (!/^https?:\/\//.test(url) || !URL.canParse(url))
      throw new TypeError(`"${url}" is not an http or https URL.`);
    this.#url = url;
    this.#client = url.startsWith('https:') ? https : http;
    this.#options = {
      agent: new this.#client.Agent({ keepAlive: true }),
      ca,
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    };
  }

  async ask<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const request = this.#client.request(this.#url + path, { ...this.#options, method }, resolve);
      request.on('error', reject).end(JSON.stringify(body));
    });
    const { statusCode = 0 } = response;
    const answer = await text(response);
    if (statusCode >= 300) throw new MockGdsError(statusCode, answer);
    return JSON.parse(answer || 'null');
  }

  close(): void {
    this.#options.agent.destroy();
  }
}
