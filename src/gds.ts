import { randomBytes } from 'node:crypto';
import type { Config } from './config.ts';
import type { Log } from './log.ts';
import { Surface } from './mcp/surface.ts';
import { Sessions } from './session/sessions.ts';
import { MemoryStore } from './store/memory.ts';
import { TOOLS } from './tools/catalog.ts';
import { Pipeline } from './tools/pipeline.ts';

/** One whole system, short of a transport. Any number can live in a process. */
export type Gds = Awaited<ReturnType<typeof createGds>>;

/** The one place where the parts are wired together. `realNow` is for tests of lifetimes. */
export async function createGds(config: Config, log: Log, realNow: () => number = Date.now) {
  const store = new MemoryStore({ now: realNow });
  log.info('Using the embedded in-memory store: bookings end with the process');
  const seed = config.MOCK_DATA_SEED === 'random' ? randomBytes(8).toString('hex') : config.MOCK_DATA_SEED;
  if (seed !== config.MOCK_DATA_SEED)
    log.info({ seed }, 'Drew a seed; set MOCK_DATA_SEED to it to repeat this run');

  const sessions = new Sessions({
    store,
    seed,
    realNow,
    frozenNow: config.MOCK_NOW,
    sessionTtlMs: config.sessionTtlMs,
    pnrTtlMs: config.pnrTtlMs,
    pnrScope: config.PNR_SCOPE,
    maxSessions: config.MAX_SESSIONS,
  });
  const pipeline = new Pipeline({
    sessions,
    log,
    inputMode: config.INPUT_MODE,
    responseDelayMs: config.MOCK_RESPONSE_DELAY,
  });
  return { store, sessions, surface: new Surface(TOOLS, pipeline, sessions), close: () => store.close() };
}
