import { createHash, timingSafeEqual } from 'node:crypto';
import type { Config } from '../config.ts';
import { quote } from '../json.ts';
import { type Exchange, type Headers, HttpError } from './exchange.ts';
import type { Route } from './route.ts';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

const EXPOSED =
  'X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset, Retry-After, Mcp-Session-Id, WWW-Authenticate';
const PREFLIGHT = {
  'Access-Control-Allow-Methods': 'GET, POST, DELETE, OPTIONS',
  'Access-Control-Allow-Headers':
    'Content-Type, Authorization, MCP-Session-ID, MCP-Protocol-Version, Mcp-Method, Mcp-Name, Last-Event-ID, X-Requested-With',
};

/** An address as it is written in a URL. */
export function urlHost(address: string): string {
  return address.includes(':') ? `[${address}]` : address;
}

/** Digests have one length, so the comparison takes the same time whatever was given. */
export function isSameSecret(given: string | undefined, secret: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given ?? ''), digest(secret));
}

function requireBearer(exchange: Exchange, secrets: readonly string[], name: string): void {
  const given = /^Bearer +(.*)$/i.exec(exchange.header('authorization') ?? '')?.[1];
  if (secrets.some((secret) => isSameSecret(given, secret))) return;
  const message = `Send ${name} as Authorization: Bearer <token>.`;
  throw new HttpError(401, 'UNAUTHORIZED', message, {}, { 'WWW-Authenticate': 'Bearer' });
}

/** Nothing if any host is allowed. */
function allowedHosts({ ALLOWED_HOSTS, HTTP_HOST, PUBLIC_URL }: Config): Set<string> | undefined {
  if (ALLOWED_HOSTS) return ALLOWED_HOSTS.includes('*') ? undefined : new Set(ALLOWED_HOSTS);
  if (!/^(localhost|127\.[\d.]+|::1)$/.test(HTTP_HOST)) return undefined;
  const publicName = PUBLIC_URL ? [new URL(PUBLIC_URL).hostname] : [];
  return new Set([...LOOPBACK_NAMES, urlHost(HTTP_HOST), ...publicName]);
}

/** Who may come in: by the name they used, the page they came from, and the token they bring. */
export class Access {
  readonly #config: Config;
  readonly #adminTokens: readonly string[];
  readonly #hosts: Set<string> | undefined;

  constructor(config: Config, adminTokens: readonly string[]) {
    this.#adminTokens = adminTokens;
    this.#config = config;
    this.#hosts = allowedHosts(config);
  }

  /** Stops DNS rebinding, by which a web page reaches a local server under a name of its own. */
  checkHost(exchange: Exchange, route: Route): void {
    if (!this.#hosts) return;
    const host = exchange.header('host')?.toLowerCase() ?? '';
    const name = host.replace(/:\d+$/, '');
    if (this.#hosts.has(name) || this.#hosts.has(host)) return;
    if (route.probe && LOOPBACK_NAMES.includes(name)) return;
    const message = `The Host ${quote(host)} is not allowed. Add it to ALLOWED_HOSTS.`;
    throw new HttpError(403, 'HOST_NOT_ALLOWED', message);
  }

  /** Refuses a page that may not call the route, and gives the CORS headers to one that may. */
  checkOrigin(exchange: Exchange, route: Route): void {
    if (route.crossOrigin) Object.assign(exchange.replyHeaders, this.#cors(exchange));
    else if (this.#isCrossOrigin(exchange)) {
      throw new HttpError(403, 'ORIGIN_NOT_ALLOWED', 'Pages of other origins may not use this route.');
    }
  }

  /** An admin token will do in place of `AUTH_TOKEN`, since a request can bring only one. */
  checkToken(exchange: Exchange, route: Route): void {
    const { AUTH_TOKEN } = this.#config;
    if (AUTH_TOKEN === undefined || route.open) return;
    requireBearer(exchange, [AUTH_TOKEN, ...this.#adminTokens], "the server's AUTH_TOKEN");
  }

  checkAdmin(exchange: Exchange): void {
    requireBearer(exchange, this.#adminTokens, "the server's ADMIN_TOKEN, or the token in the URL of --ui,");
  }

  #cors(exchange: Exchange): Headers {
    const { CORS_ENABLED, CORS_ORIGINS, CORS_MAX_AGE } = this.#config;
    const isOpen = CORS_ORIGINS.includes('*');
    const origin = isOpen ? '*' : exchange.header('origin');
    if (origin !== undefined && !CORS_ORIGINS.includes(origin)) {
      const message = `The Origin ${quote(origin)} is not allowed. Add it to CORS_ORIGINS.`;
      throw new HttpError(403, 'ORIGIN_NOT_ALLOWED', message);
    }
    if (!CORS_ENABLED) return {};
    if (origin === undefined) return { Vary: 'Origin' };
    return {
      'Access-Control-Allow-Origin': origin,
      'Access-Control-Allow-Credentials': 'false',
      'Access-Control-Expose-Headers': EXPOSED,
      ...(!isOpen && { Vary: 'Origin' }),
      ...(exchange.method === 'OPTIONS' && { ...PREFLIGHT, 'Access-Control-Max-Age': CORS_MAX_AGE }),
    };
  }

  /** A link may be followed from anywhere: the page that has it cannot read what it opens. */
  #isCrossOrigin(exchange: Exchange): boolean {
    const origin = exchange.header('origin');
    if (origin === undefined) {
      const site = exchange.header('sec-fetch-site');
      const isLink = exchange.method === 'GET' && exchange.header('sec-fetch-mode') === 'navigate';
      return (site === 'cross-site' || site === 'same-site') && !isLink;
    }
    const { PUBLIC_URL } = this.#config;
    if (PUBLIC_URL && origin === new URL(PUBLIC_URL).origin) return false;
    return origin.replace(/^https?:\/\//, '') !== exchange.header('host')?.toLowerCase();
  }
}
