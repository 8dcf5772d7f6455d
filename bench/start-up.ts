import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { ADA, available } from '../test/support/agent.ts';
import { BIN, ROOT } from '../test/support/bin.ts';
import { callBody, INITIALIZE } from './connection.ts';
import { alternate, median, ratio, row, timeOf, versus } from './figures.ts';
import { can, launchOurs, serverPath } from './processes.ts';
import { typicalResult } from './throughput.ts';
import { flightQuery, stayQuery } from './workload.ts';

const ROUNDS = 41;
const WHOLE_TESTS = 200;

/** From the spawn to the result of a first search, by way of the handshake and, if it `lists`, of `tools/list`. */
async function firstSearch(path, env, lists = false) {
  const started = performance.now();
  const child = spawn(process.execPath, [path], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  child.stdin.write(`${INITIALIZE}\n`);
  await lines.next();
  const search = callBody('searchFlights', { ...flightQuery(0), origin: 'JFK', destination: 'LAX' });
  child.stdin.write('{"jsonrpc":"2.0","method":"notifications/initialized"}\n');
  if (lists) {
    child.stdin.write('{"jsonrpc":"2.0","id":2,"method":"tools/list"}\n');
    assert.ok(JSON.parse((await lines.next()).value).result.tools.length > 0);
  }
  child.stdin.write(`${search}\n`);
  const { value } = await lines.next();
  const ms = performance.now() - started;
  assert.ok(JSON.parse(value).result.structuredContent.flights.length > 0);
  child.stdin.end();
  await once(child, 'exit');
  return ms;
}

/** What a user's test does through the fixture: a session, a search, a booking, the verdict, and closing. */
async function wholeTest(gds, n) {
  const session = await gds.createSession({ expect: { confirmedBookings: 1 } });
  const { hotelId } = available(
    (await session.callTool('searchHotels', stayQuery(n))).structuredContent.hotels,
  );
  await session.callTool('bookHotel', { hotelId, guests: [ADA] });
  assert.ok((await session.verdict()).passed);
  await session.close();
}

export async function startUp(scope) {
  const canned = can(scope, await typicalResult((await launchOurs(scope)).url));
  const { ours, baseline, oursListing, baselineListing } = await alternate(ROUNDS, {
    ours: () => firstSearch(BIN, {}),
    baseline: () => firstSearch(serverPath('baseline-stdio'), canned),
    oursListing: () => firstSearch(BIN, {}, true),
    baselineListing: () => firstSearch(serverPath('baseline-stdio'), canned, true),
  });

  const { startMockGds } = await import(`${ROOT}dist/testing.js`);
  const [starts, creations] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    let gds = null;
    starts.push(await timeOf(async () => (gds = await startMockGds())));
    for (let count = 0; count < 10; count++)
      creations.push(await timeOf(() => gds.createSession('lost-reply')));
    await gds.close();
  }
  const gds = await startMockGds();
  const tests = [];
  for (let n = 0; n < WHOLE_TESTS; n++) tests.push(await timeOf(() => wholeTest(gds, n)));
  await gds.close();
  const first = ([ms]) => `${ms.toFixed(1)} ms the first time`;
  return [
    row(
      'Spawn to first search on stdio, against the baseline',
      ratio(ours, baseline),
      '×',
      { most: 0.7 },
      versus(ours, baseline, 'ms'),
    ),
    row(
      'The same, listing the tools first',
      ratio(oursListing, baselineListing),
      '×',
      {},
      versus(oursListing, baselineListing, 'ms'),
    ),
    row('`startMockGds`, once loaded', median(starts), 'ms', { most: 20 }, first(starts)),
    row('`createSession`', median(creations), 'ms', { most: 2 }, first(creations)),
    row('A whole test through the fixture, once warm', median(tests), 'ms', { most: 15 }, first(tests)),
  ];
}
