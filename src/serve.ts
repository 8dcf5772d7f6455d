import type { Config } from './config.ts';
import { createGds, type Gds } from './gds.ts';
import type { HttpServer } from './http/server.ts';
import { createLog } from './log.ts';
import { StdioConnection } from './mcp/stdio.ts';
import { newSessionId } from './session/identity.ts';

/** The shipped nginx keeps an idle connection for 2 s, and Docker kills a container 10 s after SIGTERM. */
const BEHIND_PROXY = { idleMs: 2500, deadlineMs: 9000 };
const PROMPTLY = { idleMs: 0, deadlineMs: 1500 };

/** Settles at the first signal. A second one ends the process at once, as if it had no handler. */
function signalled(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    const stop = (signal: NodeJS.Signals) => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve(signal);
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}

export interface ServeOptions {
  /** A built-in scenario or a file, for stdio to serve. */
  scenario?: string | undefined;
  /** Where to keep its report. */
  report?: string | undefined;
}

async function connectStdio(gds: Gds, config: Config, { scenario, report }: ServeOptions) {
  if (scenario === undefined) {
    // An id that nobody else can reach need not be secret, and a fixed one keeps runs identical.
    const id = config.transport === 'stdio' && !config.valkey ? 'stdio' : newSessionId();
    return new StdioConnection(gds.surface, { id, ifAbsent: 'start' }, process.stdout);
  }
  const { stageScenario } = await import('./scenario/commands.ts');
  const { session, updateReport } = await stageScenario(gds.sessions, scenario, report);
  // A report that cannot be written is logged. It must not cost the agent its reply.
  const afterCall = updateReport && (() => updateReport().catch((error) => void gds.explain(error)));
  return new StdioConnection(gds.surface, session, process.stdout, afterCall);
}

/** Serves this process's transports until a signal comes or its stdio client leaves, and then drains them. */
export async function serve(config: Config, options: ServeOptions): Promise<void> {
  const log = await createLog(config, process.stderr);
  const web = config.transport !== 'stdio' && (await import('./http/index.ts'));
  const metrics = web ? new web.Metrics() : undefined;
  const gds = await createGds(config, log, { meter: metrics });
  let http: HttpServer | undefined;
  try {
    const stdio = config.transport === 'http' ? undefined : await connectStdio(gds, config, options);
    const stopping = signalled();
    if (web && metrics) {
      http = await web.startHttp(gds, config, { metrics, hasStdioClient: () => stdio?.hasSpoken ?? false });
      log.info({ url: http.url }, `Serving MCP at ${http.url}/mcp`);
    }
    // A container's stdin is closed from the start, and that must not end a server that also has HTTP.
    const left = stdio?.serve(process.stdin).then(() => (http && !stdio.hasSpoken ? stopping : undefined));
    const signal = await Promise.race(left ? [stopping, left] : [stopping]);
    if (signal) log.info({ signal }, 'Draining');
    await Promise.all([http?.drain(signal === 'SIGTERM' ? BEHIND_PROXY : PROMPTLY), stdio?.close()]);
  } finally {
    await gds.close();
  }
}
