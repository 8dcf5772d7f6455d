import { setMaxListeners } from 'node:events';
import type { Config } from './config.ts';
import { explainer, isReason } from './errors.ts';
import type { Log } from './log.ts';
import { Surface } from './mcp/surface.ts';
import type { Meter } from './meter.ts';
import { Pipeline } from './pipeline/pipeline.ts';
import { sharedRandomSeed } from './session/seed.ts';
import { Sessions } from './session/sessions.ts';
import { MemoryStore } from './store/memory.ts';
import type { Store } from './store/store.ts';
import { timed } from './store/timed.ts';
import { listing } from './tools/listing.ts';
import { inToolsets } from './tools/tool.ts';
import { Wording } from './wording.ts';

/** One whole system, short of a transport. Any number can live in a process. */
export type Gds = Awaited<ReturnType<typeof createGds>>;

export interface GdsOptions {
  meter?: Meter | undefined;
  /** In place of the store that the settings name. It is closed with the system. */
  store?: Store | undefined;
  /** Ordinary sessions keep a journal too. */
  journalsAll?: boolean;
  /** For tests of lifetimes and rates. */
  realNow?: () => number;
  /** The date that travel is judged by, if it is not `realNow`. */
  travelNow?: () => number;
}

async function openStore({ valkey, EMBEDDED_STORE_MB }: Config, log: Log, now: () => number): Promise<Store> {
  if (valkey) return new (await import('./store/valkey/store.ts')).ValkeyStore({ ...valkey, log, now });
  log.info('Using the embedded in-memory store: bookings end with the process');
  return new MemoryStore({ now, log, maxBytes: EMBEDDED_STORE_MB * 2 ** 20 });
}

/** The one place where the parts are wired together. */
export async function createGds(config: Config, log: Log, options: GdsOptions = {}) {
  const { meter, journalsAll = false, realNow = Date.now } = options;
  const opened = options.store ?? (await openStore(config, log, realNow));
  const store = meter ? timed(opened, meter) : opened;
  const { MOCK_DATA_SEED } = config;
  const seed =
    MOCK_DATA_SEED === 'random' ? sharedRandomSeed(store, log, realNow) : async () => MOCK_DATA_SEED;
  const explain = explainer(log);
  // Asked now so that a random seed is logged at start-up. If the store is down, the first call asks again.
  seed().catch((error) => isReason(error, 'UNAVAILABLE') || explain(error));

  const tools = inToolsets(listing().tools, config.TOOLSETS);
  const absentTools = listing()
    .tools.map(({ name }) => name)
    .filter((name) => !tools.some((tool) => tool.name === name));
  const sessions = new Sessions({
    store,
    seed,
    realNow,
    travelNow: options.travelNow,
    frozenNow: config.MOCK_NOW,
    sessionTtlMs: config.sessionTtlMs,
    pnrTtlMs: config.pnrTtlMs,
    pnrScope: config.PNR_SCOPE,
    maxSessions: config.MAX_SESSIONS,
    wording: new Wording(config.HINTS, absentTools),
  });
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const pipeline = new Pipeline({
    sessions,
    log,
    meter,
    explain,
    injectFaults: async (...args) => (await import('./scenario/faults/inject.ts')).injectFaults(...args),
    journalsAll,
    closing: closing.signal,
    inputMode: config.INPUT_MODE,
    responseDelayMs: config.MOCK_RESPONSE_DELAY,
  });
  const surface = new Surface({ tools, pipeline, sessions, explain });
  const close = () => {
    closing.abort();
    return store.close();
  };
  return { store, sessions, surface, journalsAll, explain, close };
}
