import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import proxyAddr from 'proxy-addr';
import type { Config } from '../config.ts';
import { urlHost } from './access.ts';
import type { Exchange } from './exchange.ts';

/** One subscriber gets a whole IPv6 /64, and so counts as one client. */
function subscriber(address: string): string {
  if (isIP(address) !== 6) return address;
  // A zone, as in `fe80::1%br-lan`, names an interface, and Node allows more in one than ipaddr does.
  const parsed = ipaddr.process(address.replace(/%.*/, ''));
  if (parsed instanceof ipaddr.IPv4) return parsed.toString();
  const network = parsed.parts.slice(0, 4).map((part) => part.toString(16));
  return `${network.join(':')}::/64`;
}

/** What can be believed of a request's two ends. Forwarding headers count only from a `TRUST_PROXY` peer. */
export class Peers {
  readonly #trusts: (address: string, hop: number) => boolean;
  readonly #publicUrl: string | undefined;

  constructor({ TRUST_PROXY, PUBLIC_URL }: Config) {
    this.#trusts = proxyAddr.compile(TRUST_PROXY ?? []);
    this.#publicUrl = PUBLIC_URL;
  }

  isProxied({ request }: Exchange): boolean {
    return this.#trusts(request.socket.remoteAddress ?? '', 0);
  }

  /** Who is counted by the rate limit. It is always an address, whatever the headers hold. */
  client(exchange: Exchange): string {
    const peer = exchange.request.socket.remoteAddress ?? 'unknown';
    if (!this.isProxied(exchange)) return subscriber(peer);
    const forwarded = exchange.header('x-forwarded-for')
      ? proxyAddr(exchange.request, this.#trusts)
      : exchange.header('x-real-ip');
    return subscriber(forwarded && isIP(forwarded) ? forwarded : peer);
  }

  /** The base of the URLs that the server hands out: `PUBLIC_URL`, or else the one that the client used. */
  baseUrl(exchange: Exchange): string {
    if (this.#publicUrl) return this.#publicUrl;
    const { localAddress = 'localhost', localPort } = exchange.request.socket;
    const isTls = this.isProxied(exchange) && exchange.header('x-forwarded-proto') === 'https';
    const host = exchange.header('host') ?? '';
    const authority = /^[\w.:[\]-]+$/.test(host) ? host : `${urlHost(localAddress)}:${localPort}`;
    return `${isTls ? 'https' : 'http'}://${authority}`;
  }
}
