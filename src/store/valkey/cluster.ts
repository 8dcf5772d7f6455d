import { isIP } from 'node:net';
import { Command } from 'ioredis';
import { Link, type LinkOptions } from './link.ts';

const SLOTS = 16_384;
const SURVEY_MS = 1000;

/**
 * Which node of a cluster serves which key. ioredis has a cluster client, but it queues and resends
 * commands on its own, so it could not say whether a commit that failed was ever sent.
 */
export class Cluster {
  readonly #options: LinkOptions;
  readonly #seed: Link;
  /** By `host:port`. */
  readonly #links = new Map<string, Link>();
  #owners: (Link | undefined)[] = new Array(SLOTS);
  #surveys = 0;
  #isSurveying = false;
  #isClosed = false;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.#seed = this.linkTo(options.address.host, options.address.port);
    void this.survey();
  }

  /** The node that last served a key's slot. Any other will redirect. */
  linkFor(key: string): Link {
    return this.#owners[new Command('get', [key]).getSlot() ?? 0] ?? this.#seed;
  }

  /** A node that does not know its own address gives an empty host. */
  linkTo(announced: string, port: number): Link {
    const { address } = this.#options;
    const host = announced || address.host;
    const known = this.#links.get(`${host}:${port}`);
    if (known) return known;
    // Nodes often announce bare addresses, while their certificates bear the cluster's name.
    const servername = isIP(host) && !isIP(address.host) ? address.host : host;
    const link: Link = new Link({ ...this.#options, address: { ...address, host, port }, servername }, () => {
      if (this.#owners.includes(link)) void this.survey();
    });
    this.#links.set(`${host}:${port}`, link);
    return link;
  }

  /** Asks a node who serves what. Nodes are asked in turn, as one that is cut off gives a stale answer. */
  async survey(): Promise<void> {
    if (this.#isSurveying) return;
    this.#isSurveying = true;
    const up = [...this.#links.values()].filter((link) => link.isUp);
    const link = up[this.#surveys++ % up.length] ?? this.#seed;
    const request = { command: 'cluster', keys: [], args: ['SLOTS'] };
    // If this fails, the next redirection or broken link starts another.
    const ranges = await link.send(request, performance.now() + SURVEY_MS).catch(() => undefined);
    this.#isSurveying = false;
    if (Array.isArray(ranges) && ranges.length > 0 && !this.#isClosed) this.#learn(ranges);
  }

  close(): void {
    this.#isClosed = true;
    for (const link of this.#links.values()) link.close();
  }

  #learn(ranges: [first: number, last: number, primary: [host: string | null, port: number]][]): void {
    this.#owners = new Array(SLOTS);
    const needed = new Set([this.#seed]);
    for (const [first, last, [host, port]] of ranges) {
      const link = this.linkTo(host ?? '', port);
      this.#owners.fill(link, first, last + 1);
      needed.add(link);
    }
    for (const [name, link] of this.#links) {
      if (needed.has(link)) continue;
      this.#links.delete(name);
      link.close();
    }
  }
}
