import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from '../test/support/bin.ts';
import { get } from '../test/support/http.ts';
import { startValkey } from '../test/support/valkey.ts';
import { abandonSessions, openSessions } from './connection.ts';
import { row } from './figures.ts';
import { launchOurs, serverPath } from './processes.ts';
import { bookTrip } from './workload.ts';

const SESSIONS = 50;
const CALLS_A_SECOND = 200;
const STEADY_MS = 30_000;

/** The most that `/health` reports while every session books trips at a steady pace. */
async function residentMegabytes(scope, variables) {
  const { url } = await launchOurs(scope, variables);
  const started = performance.now();
  const isRunning = () => performance.now() - started < STEADY_MS;
  let [calls, trips, most] = [0, 0, 0];
  const booking = (await openSessions(url, SESSIONS)).map(async (connection) => {
    const call = async (name, args) => {
      await sleep(Math.max(0, started + (calls++ * 1000) / CALLS_A_SECOND - performance.now()));
      return connection.call(name, args);
    };
    await connection.send(JSON.stringify(request(1, 'tools/list')));
    while (isRunning()) await bookTrip(call, trips++);
  });
  const watching = async () => {
    for (; isRunning(); await sleep(500))
      most = Math.max(most, (await get(`${url}/health`)).body.memory.used);
  };
  await Promise.all([...booking, watching()]);
  return most;
}

async function heapGrowth(scope, variables) {
  const { url, child } = await launchOurs(scope, variables, [
    '--expose-gc',
    '--import',
    serverPath('heap-probe'),
  ]);
  const heapAfter = async (sessions) => {
    await abandonSessions(url, sessions);
    child.send('heap');
    return (await once(child, 'message'))[0] / 2 ** 20;
  };
  const before = await heapAfter(100);
  return (await heapAfter(10_000)) - before;
}

export async function memory(scope) {
  const { variables } = await startValkey(scope);
  const embedded = await residentMegabytes(scope, {});
  const onValkey = await residentMegabytes(scope, variables);
  return [
    row('Peak resident memory, 50 sessions at 200 calls a second', embedded, 'MB', { most: 100 }),
    row('The same on Valkey', onValkey, 'MB', { most: 100 }),
    row('Heap growth after 10,000 abandoned sessions, on Valkey', await heapGrowth(scope, variables), 'MB', {
      most: 5,
    }),
  ];
}
