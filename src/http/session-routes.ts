import { readDocument } from '../scenario/document.ts';
import { toScenario } from '../scenario/library.ts';
import { Problems } from '../scenario/problems.ts';
import { Steering } from '../scenario/steering.ts';
import { decodeText } from '../scenario/text.ts';
import { testSession, tokenOf } from '../session/identity.ts';
import type { Sessions } from '../session/sessions.ts';
import { type Exchange, json } from './exchange.ts';
import type { Peers } from './peers.ts';
import type { Handler, Route } from './route.ts';

/** JSON, or else YAML, whatever the body claims to be. An empty one is `{}`. */
async function readOrder(exchange: Exchange): Promise<unknown> {
  const text = decodeText(await exchange.readBody());
  try {
    return JSON.parse(text.trim() || '{}');
  } catch (error) {
    const isMeantAsJson = /^\s*[{[]/.test(text) && !exchange.header('content-type')?.includes('yaml');
    if (!isMeantAsJson) return readDocument(text).data;
    throw new Problems([
      { path: [], message: `The body is not valid JSON: ${error instanceof Error && error.message}` },
    ]);
  }
}

function afterIn(exchange: Exchange): number {
  const after = exchange.query('after') ?? '0';
  if (/^\d{1,15}$/.test(after)) return Number(after);
  throw new Problems([{ path: ['after'], message: 'after must be the seq of a call, or 0.' }]);
}

const PRIVATE = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' };

/** The routes by which a test steers a session. Its id, in the path, is the key. */
export function sessionRoutes(sessions: Sessions, peers: Peers): Route[] {
  const steer = (id: string) => new Steering(sessions, testSession(tokenOf(id)));

  function urlsOf(exchange: Exchange, id: string) {
    const base = peers.baseUrl(exchange);
    return { id, mcpUrl: `${base}/mcp/${tokenOf(id)}`, inspectorUrl: `${base}/inspector/${id}` };
  }

  function on(work: (steering: Steering, exchange: Exchange, id: string) => Promise<object>): Handler {
    return async (exchange, { id }) => json(200, await work(steer(id), exchange, id), PRIVATE);
  }

  const create: Handler = async (exchange) => {
    const { id, view } = await Steering.start(sessions, toScenario(await readOrder(exchange)));
    return json(201, { ...urlsOf(exchange, id), ...view }, PRIVATE);
  };

  const bySuffix: Record<string, Route['methods']> = {
    '': {
      GET: on(async (steering, exchange, id) => ({ ...urlsOf(exchange, id), ...(await steering.view()) })),
      DELETE: (_, { id }) =>
        steer(id)
          .end()
          .then(() => ({ status: 204 })),
    },
    '/calls': { GET: on((steering, exchange) => steering.calls(afterIn(exchange))) },
    '/verdict': { GET: on((steering) => steering.verdict()) },
    '/report': { GET: on((steering) => steering.report()) },
    '/clock': { POST: on(async (steering, exchange) => steering.moveClock(await readOrder(exchange))) },
    '/faults': { POST: on(async (steering, exchange) => steering.addFault(await readOrder(exchange))) },
    '/events': { POST: on(async (steering, exchange) => steering.triggerEvent(await readOrder(exchange))) },
    '/reset': {
      POST: on(async (steering, exchange, id) => ({ ...urlsOf(exchange, id), ...(await steering.reset()) })),
    },
  };

  return [
    { path: /^\/sessions$/, methods: { POST: create }, budget: 'agent' },
    ...Object.entries(bySuffix).map(
      ([suffix, methods]): Route => ({
        path: new RegExp(`^/sessions/([^/]+)${suffix}$`),
        methods,
        budget: 'watcher',
      }),
    ),
  ];
}
