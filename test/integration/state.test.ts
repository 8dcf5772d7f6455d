import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ADA, order } from '../support/agent.ts';
import { binOptions, connectBin, initialize, ROOT, spawnBin, toolCall } from '../support/bin.ts';
import { bareAgent, spawnServer } from '../support/http.ts';
import { startWorld } from '../support/in-process.ts';
import { agentPerCall, temporaryPath } from '../support/state.ts';
import { needsValkey, startValkey } from '../support/valkey.ts';

const SCENARIO = `${ROOT}test/fixtures/state-scenario.yaml`;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function staged(t, scenario = SCENARIO) {
  const [state, report] = [temporaryPath(t), temporaryPath(t, 'report.json')];
  return { state, report, flags: ['--scenario', scenario, '--state', state, '--report', report] };
}

/** Starts the server, and lets it end for want of input. */
function run(t, flags, variables = {}) {
  const server = spawnBin(t, variables, flags);
  server.child.stdin.end();
  return server.exited;
}

test('a trip is booked with a new process for every call, and its verdict passes', async (t) => {
  const { state, report, flags } = staged(t);
  const agent = agentPerCall(flags);
  const keyed = order(await agent.flight(), { idempotencyKey: 'trip' });
  await agent.fails('TIMEOUT', 'bookFlight', keyed);
  const { pnr } = await agent.call('bookFlight', keyed);
  assert.equal(readJson(report).verdict.passed, false);
  await agent.call('bookHotel', { hotelId: (await agent.hotel()).hotelId, guests: [ADA], existingPnr: pnr });
  const { verdict, calls, faults } = readJson(report);
  assert.equal(verdict.passed, true);
  assert.deepEqual(
    calls.map(({ tool }) => tool),
    ['searchFlights', 'bookFlight', 'bookFlight', 'searchHotels', 'bookHotel'],
  );
  assert.equal(faults[0].fired, 1);
  assert.deepEqual(readdirSync(dirname(state)), ['state.json']);
});

test('ten processes that start and book at once leave ten bookings, and a report of all ten', async (t) => {
  const scenario = temporaryPath(t, 'ten.yaml');
  writeFileSync(scenario, 'expect: { confirmedBookings: 10 }');
  const { report, flags } = staged(t, scenario);
  const flights = (await (await startWorld(t)).flights()).filter(({ status }) => status === 'available');
  const agent = agentPerCall(flags);
  const booked = await Promise.all(
    flights.slice(0, 10).map((flight) => agent.call('bookFlight', order(flight))),
  );
  const { bookings, verdict, callCount } = readJson(report);
  assert.deepEqual(bookings.map(({ pnr }) => pnr).sort(), booked.map(({ pnr }) => pnr).sort());
  assert.deepEqual([verdict.passed, callCount], [true, 10]);
});

test('after a kill in the midst of writing, the file opens and has every booking that was answered', async (t) => {
  const flags = ['--state', temporaryPath(t)];
  const flight = await (await startWorld(t)).flight();
  const answered = [];
  for (const afterMs of [0, 3, 11, 29]) {
    const server = spawnBin(t, {}, flags);
    await server.ask(initialize());
    const { pnr } = (await server.ask(toolCall(1, 'bookFlight', order(flight)))).result.structuredContent;
    await server.ask(toolCall(2, 'cancelBooking', { pnr }));
    answered.push(pnr);
    for (let id = 3; id < 200; id++) server.send(toolCall(id, 'listBookings'));
    await server.next();
    await sleep(afterMs);
    server.child.kill('SIGKILL');
    await server.exited;
  }
  const { bookings } = await agentPerCall(flags).call('listBookings');
  assert.deepEqual(
    bookings.map(({ pnr }) => pnr),
    answered,
  );
});

test("a file that is damaged, newer or another scenario's is refused, and it and the report are left", async (t) => {
  const { state, report, flags } = staged(t);
  await run(t, flags);
  const [whole, reported] = [readFileSync(state, 'utf8'), readFileSync(report, 'utf8')];
  for (const [text, given, cause] of [
    [whole.slice(0, -40), flags, /is damaged/],
    [whole.replace('Ada', 'Eda'), flags, /is damaged/],
    [`{"format":1,"state":${'['.repeat(20_000)}${']'.repeat(20_000)}}`, flags, /is damaged/],
    ['{"name":"my-project"}', flags, /is not a state file/],
    [whole.replace('"format":1', '"format":2'), flags, /has format 2/],
    [whole, flags.with(1, 'lost-reply'), /state-scenario.yaml, and this run has the scenario lost-reply/],
    [whole, ['--state', state], /this run has no scenario/],
    [whole, flags.with(5, state), /a file each/],
    [whole, ['--state', dirname(state)], /is not a file/],
    [whole, ['--state', `${state}.d/state.json`], /Cannot use --state .*\.d, does not exist/],
  ]) {
    writeFileSync(state, text);
    const { code, stderr } = await run(t, given, { MOCK_DATA_SEED: 'random' });
    assert.match(stderr, cause);
    assert.deepEqual([code, readFileSync(state, 'utf8'), readFileSync(report, 'utf8')], [2, text, reported]);
  }
});

test('a scenario whose session has expired is refused, so its report stays', async (t) => {
  const { flags } = staged(t);
  assert.equal((await run(t, flags, { MCP_SESSION_TIMEOUT: '2' })).code, 0);
  await sleep(2000);
  const { code, stderr } = await run(t, flags);
  assert.deepEqual([code, /has expired/.test(stderr)], [2, true]);
});

test('over HTTP, an empty file is taken as new, and bookings outlast a restart', async (t) => {
  const flags = ['--http', '--state', temporaryPath(t)];
  writeFileSync(flags[2], '');
  const first = await spawnServer(t, {}, flags);
  const { pnr, price } = await bareAgent([first.mcp]).bookFlight();
  first.child.kill('SIGKILL');
  const { mcp } = await spawnServer(t, {}, flags);
  assert.deepEqual((await bareAgent([mcp]).call('retrieveBooking', { pnr })).price, price);
});

test('with Valkey the file only names the session', { skip: needsValkey }, async (t) => {
  const path = temporaryPath(t);
  const agent = agentPerCall(['--state', path], (await startValkey(t)).variables);
  const { pnr } = await agent.bookFlight();
  assert.equal((await agent.call('listBookings')).bookings[0].pnr, pnr);
  assert.match(JSON.stringify(readJson(path).state), /^\{"session":\{"id":"[\da-f-]{36}"\}\}$/);
  assert.match((await run(t, ['--state', path])).stderr, /was made with Valkey/);
});

test('without --state, a lost booking and an overwritten report name the flag', async (t) => {
  const missing = { pnr: 'TEST-K7M2QX' };
  const messageOf = async (agent) => (await agent.fails('PNR_NOT_FOUND', 'retrieveBooking', missing)).message;
  assert.match(await messageOf(await connectBin(t)), /--state <file>/);
  assert.doesNotMatch(
    await messageOf(await connectBin(t, {}, binOptions({}, ['--state', temporaryPath(t)]))),
    /--state/,
  );
  const flags = ['--scenario', SCENARIO, '--report', temporaryPath(t, 'report.json')];
  assert.doesNotMatch((await run(t, flags, { LOG_LEVEL: 'warn' })).stderr, /--state/);
  assert.match((await run(t, flags, { LOG_LEVEL: 'warn' })).stderr, /Overwriting --report .*--state <file>/);
});

// The sample never changes. It was written with the machine's date set to 2090, so that it does not expire.
test('a state file of format 1 goes on, with its booking, key, journal and spent fault', async (t) => {
  const { state, report, flags } = staged(t);
  copyFileSync(`${ROOT}test/fixtures/state-format-1.json`, state);
  await run(t, flags);
  const { bookings, calls, verdict } = readJson(report);
  assert.deepEqual([bookings.length, calls.length, verdict.passed], [1, 4, true]);
  assert.deepEqual(await agentPerCall(flags).call('bookFlight', calls[1].arguments), calls[1].lostResult);
  assert.ok(!existsSync(`${state}.lock`));
});
