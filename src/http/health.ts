import { totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { VERSION } from '../package.ts';
import type { SessionSettings } from '../session/session.ts';
import { MINUTE } from '../supply/time.ts';
import { json } from './exchange.ts';
import type { Route } from './route.ts';

const count = z.int().min(0);

export const health = z.object({
  status: z.enum(['healthy', 'degraded', 'unhealthy']),
  uptime: count.describe('Seconds since the server started'),
  version: z.string(),
  connections: z.object({ stdio: count, http: count, total: count }).describe('Open now, on this replica'),
  sessions: z.object({
    active: count.describe('Used within 5 minutes'),
    total: count.describe('Live in the store'),
  }),
  storage: z.object({
    connected: z.boolean(),
    responseTime: z.number().nullable().describe('Milliseconds to answer a ping; null if disconnected'),
  }),
  memory: z.object({
    used: z.number().describe('Resident, in MB'),
    total: z.number().describe("The container's limit, or else the machine's memory, in MB"),
    percentage: z.number().describe('From 0 to 1'),
  }),
  timestamp: z.int().describe('Unix milliseconds'),
});

type Health = z.infer<typeof health>;

export interface Probes {
  connections(): { stdio: number; http: number };
  /** In bytes. */
  memory(): { used: number; total: number };
}

const PING_TIMEOUT_MS = 1000;
const SLOW_PING_MS = 100;
const ACTIVE_WITHIN_MS = 5 * MINUTE;
const MEMORY_DEGRADED = 0.8;
const MEMORY_UNHEALTHY = 0.9;

const DISCONNECTED = { sessions: { active: 0, total: 0 }, storage: { connected: false, responseTime: null } };

/** Where there is no limit, `constrainedMemory` is 0, absent or enormous. */
export function processMemory(): ReturnType<Probes['memory']> {
  const limit = process.constrainedMemory() || Number.POSITIVE_INFINITY;
  return { used: process.memoryUsage.rss(), total: Math.min(limit, totalmem()) };
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

async function probeStore({ store, sessionTtlMs }: SessionSettings) {
  const started = performance.now();
  const [responseTime, active, total] = await Promise.all([
    store.ping().then(() => round(performance.now() - started, 2)),
    store.countActive(Math.min(ACTIVE_WITHIN_MS, sessionTtlMs)),
    store.countActive(sessionTtlMs),
  ]);
  return { sessions: { active, total }, storage: { connected: true, responseTime } };
}

function statusOf({ responseTime }: Health['storage'], memoryShare: number): Health['status'] {
  if (responseTime === null || memoryShare > MEMORY_UNHEALTHY) return 'unhealthy';
  return responseTime >= SLOW_PING_MS || memoryShare >= MEMORY_DEGRADED ? 'degraded' : 'healthy';
}

export function healthRoute(settings: SessionSettings, probes: Probes): Route {
  const startedAt = settings.realNow();

  async function GET() {
    const { sessions, storage } = await Promise.race([
      probeStore(settings).catch(() => DISCONNECTED),
      sleep(PING_TIMEOUT_MS, DISCONNECTED, { ref: false }),
    ]);
    const { stdio, http } = probes.connections();
    const { used, total } = probes.memory();
    const timestamp = settings.realNow();
    const body: Health = {
      status: statusOf(storage, used / total),
      uptime: Math.max(0, Math.floor((timestamp - startedAt) / 1000)),
      version: VERSION,
      connections: { stdio, http, total: stdio + http },
      sessions,
      storage,
      memory: {
        used: round(used / 2 ** 20, 1),
        total: round(total / 2 ** 20, 1),
        percentage: round(used / total, 4),
      },
      timestamp,
    };
    return json(body.status === 'unhealthy' ? 503 : 200, body, { 'Cache-Control': 'no-store' });
  }

  return { path: /^\/health$/, methods: { GET }, budget: 'none', crossOrigin: true, open: true, probe: true };
}
