import type { Config } from './config.ts';
import { createGds } from './gds.ts';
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

/** Serves this process's transports until a signal comes or its stdio client leaves, and then drains them. */
export async function serve(config: Config): Promise<void> {
  const log = await createLog(config, process.stderr);
  const web = config.transport !== 'stdio' && (await import('./http/index.ts'));
  const metrics = web ? new web.Metrics() : undefined;
  const gds = await createGds(config, log, { meter: metrics });
  let http: HttpServer | undefined;
  try {
    // An id that nobody else can reach need not be secret, and a fixed one keeps runs identical.
    const session = { id: web || config.valkey ? newSessionId() : 'stdio', ifAbsent: 'start' } as const;
    const stdio =
      config.transport === 'http' ? undefined : new StdioConnection(gds.surface, session, process.stdout);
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
