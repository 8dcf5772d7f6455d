// All that the fixture needs of the server. The rest of this folder imports only types from outside it, since the
// CommonJS build holds that rest alone, and has Node load this from the ES modules.
import { performance } from 'node:perf_hooks';
import { readConfig, type Variables } from '../config.ts';
import { createGds } from '../gds.ts';
import { Metrics, startHttp } from '../http/index.ts';
import { createLog } from '../log.ts';
import { isBuiltIn, toScenario } from '../scenario/file/library.ts';
import { openObject, openScenario } from '../scenario/file/open.ts';
import { Problems } from '../scenario/file/problems.ts';
import { withLines } from '../scenario/file/yaml.ts';

export { describeSuite } from '../eval/suites.ts';

/** Only a test that evaluates pays for loading it. */
export function loadRunner() {
  return import('../eval/run.ts');
}

export interface LocalServer {
  url: string;
  token: string | undefined;
  stop(): Promise<void>;
}

/** Fake timers replace `Date` and the global `performance`, and leave this one alone. */
const realNow = () => Math.floor(performance.timeOrigin + performance.now());

/** `travelNow` is the test's own `Date.now`, so that a session with no `now` agrees with the test on the date. */
export async function startLocalServer(variables: Variables, travelNow: () => number): Promise<LocalServer> {
  const config = readConfig(variables);
  const metrics = new Metrics();
  const log = await createLog(config, process.stderr);
  const gds = await createGds(config, log, { meter: metrics, realNow, travelNow });
  try {
    const { url, drain } = await startHttp(gds, config, { metrics });
    const stop = async () => {
      await drain({ idleMs: 0, deadlineMs: 0 });
      await gds.close();
    };
    return { url, token: config.AUTH_TOKEN, stop };
  } catch (error) {
    await gds.close();
    throw error;
  }
}

async function readChecked(given: string | object): Promise<unknown> {
  const located = typeof given === 'string' ? openScenario(given) : openObject(given);
  if (located.data !== given) await withLines(located, () => toScenario(located.data));
  return located.data;
}

/**
 * The body of `POST /sessions`, and the file that it is from. A file is read and checked here, where it is, so that
 * its errors can have its name and lines. It is sent as it was written, since its `today` is the server's.
 */
export async function readOrder(given: string | object): Promise<{ order: unknown; file?: string }> {
  if (typeof given !== 'string') return { order: await readChecked(given) };
  if (isBuiltIn(given)) return { order: { scenario: given } };
  const order = await readChecked(given).catch((error) => {
    throw error instanceof Problems ? new Problems(error.list, given) : error;
  });
  return { order, file: given };
}
