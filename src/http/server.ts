import type { Config } from '../config.ts';
import type { Gds } from '../gds.ts';
import { Access } from './access.ts';
import { healthRoute, type Probes, processMemory } from './health.ts';
import { type DrainOptions, Listener } from './listener.ts';
import { McpEndpoint } from './mcp-endpoint.ts';
import type { Metrics } from './metrics.ts';
import { Peers } from './peers.ts';
import { RateLimit } from './rate-limit.ts';
import { Router } from './router.ts';
import { sessionRoutes } from './session-routes.ts';

export interface HttpOptions {
  metrics: Metrics;
  hasStdioClient?: () => boolean;
  memory?: Probes['memory'];
}

export interface HttpServer {
  url: string;
  drain(options: DrainOptions): Promise<void>;
}

const WATCHER_BUDGET_TIMES = 10;

function budgetsOf({ store, sessions }: Gds, config: Config) {
  if (!config.RATE_LIMIT_ENABLED) return {};
  const limit = config.RATE_LIMIT_PER_MINUTE;
  const shared = { store, windowMs: config.RATE_LIMIT_WINDOW_SECONDS * 1000, now: sessions.settings.realNow };
  return {
    agent: new RateLimit({ ...shared, name: 'agent', limit }),
    watcher: new RateLimit({ ...shared, name: 'watcher', limit: limit * WATCHER_BUDGET_TIMES }),
  };
}

/** Puts a system on a port. */
export async function startHttp(gds: Gds, config: Config, options: HttpOptions): Promise<HttpServer> {
  const { metrics, hasStdioClient, memory = processMemory } = options;
  const connections = () => ({ stdio: hasStdioClient?.() ? 1 : 0, http: listener.connections });
  const peers = new Peers(config);
  const router = new Router({
    routes: [
      ...new McpEndpoint(gds.surface, gds.sessions).routes(),
      ...sessionRoutes(gds.sessions, peers),
      healthRoute(gds.sessions.settings, { connections, memory }),
      metrics.route(),
    ],
    access: new Access(config),
    peers,
    budgets: budgetsOf(gds, config),
    onRefusal: () => metrics.refusal(),
    explain: gds.explain,
  });
  const listener: Listener = new Listener(router, config.HTTP_REQUEST_TIMEOUT_MS);
  return { url: await listener.listen(config), drain: (how) => listener.drain(how) };
}
