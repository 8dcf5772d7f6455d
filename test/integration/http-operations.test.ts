import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { FLIGHT } from '../support/agent.ts';
import { initialize, request, spawnBin, toolCall } from '../support/bin.ts';
import { assertContract } from '../support/contracts.ts';
import { bareAgent, fakeClock, get, openSession, post, spawnServer, startServer } from '../support/http.ts';

const MB = 2 ** 20;

test('/health reports uptime, connections and sessions', async (t) => {
  const clock = fakeClock();
  const { url, mcp } = await startServer(t, {}, clock);
  await openSession(mcp);
  clock.pass(301_000);
  await openSession(mcp);
  const { status, body } = await get(`${url}/health`);
  assertContract('health', body);
  assert.deepEqual(
    [status, body.status, body.uptime, body.timestamp, body.sessions, body.connections],
    [200, 'healthy', 301, clock.realNow(), { active: 1, total: 2 }, { stdio: 0, http: 1, total: 1 }],
  );
  assert.ok(body.memory.used > 10 && body.memory.percentage < 0.8);
});

test('/health follows memory and the ping', async (t) => {
  let used = 0;
  const { url, gds } = await startServer(t, {}, { memory: () => ({ used: used * MB, total: 100 * MB }) });
  const ping = t.mock.method(gds.store, 'ping');
  for (const [megabytes, answer, status, code] of [
    [79, async () => {}, 'healthy', 200],
    [80, async () => {}, 'degraded', 200],
    [90, async () => {}, 'degraded', 200],
    [91, async () => {}, 'unhealthy', 503],
    [10, () => sleep(120), 'degraded', 200],
    [10, () => new Promise(() => {}), 'unhealthy', 503],
  ]) {
    used = megabytes;
    ping.mock.mockImplementation(answer);
    const reply = await get(`${url}/health`);
    assertContract('health', reply.body);
    assert.deepEqual([reply.body.status, reply.status], [status, code]);
    assert.deepEqual(reply.body.memory, { used, total: 100, percentage: used / 100 });
  }
});

test("/metrics counts by tool and reason, and takes no label from a client's text", async (t) => {
  const { url, mcp } = await startServer(t);
  const agent = bareAgent([mcp]);
  await agent.flight();
  await agent.fails('UNKNOWN_LOCATION', 'searchFlights', { ...FLIGHT, origin: 'QQQ' });
  await post(mcp, toolCall(1, 'invented'));
  const { text, headers } = await get(`${url}/metrics`);
  assert.match(headers['content-type'], /^text\/plain/);
  const lines = text.split('\n');
  for (const line of [
    'gds_tool_calls_total{tool="searchFlights"} 2',
    'gds_tool_errors_total{tool="searchFlights",reason="UNKNOWN_LOCATION"} 1',
    'gds_tool_duration_seconds_count{tool="searchFlights"} 2',
    'gds_store_duration_seconds_count{operation="read"} 2',
  ]) {
    assert.ok(lines.includes(line), line);
  }
  assert.doesNotMatch(text, /invented|QQQ/);
});

test('SIGTERM answers the calls in flight, closes their connections, and exits with 0', async (t) => {
  const server = await spawnServer(t, { MOCK_RESPONSE_DELAY: '600' });
  const call = post(server.mcp, toolCall(1, 'searchFlights', FLIGHT));
  while ((await get(`${server.url}/health`, { connection: 'close' })).body.connections.http < 2)
    await sleep(5);
  server.child.kill('SIGTERM');
  const { status, headers, body } = await call;
  assert.deepEqual([status, headers.connection, body.result.isError], [200, 'close', undefined]);
  assert.equal((await server.exited).code, 0);
});

test('in both mode, closing stdin ends the process only if a stdio client had spoken', async (t) => {
  const silent = await spawnServer(t, { TRANSPORT_MODE: 'both' }, []);
  silent.child.stdin.end();

  const spoken = await spawnServer(t, { TRANSPORT_MODE: 'both' }, []);
  await spoken.ask(initialize());
  assert.equal((await get(`${spoken.url}/health`)).body.connections.stdio, 1);
  spoken.child.stdin.end();
  assert.equal((await spoken.exited).code, 0);

  assert.equal((await post(silent.mcp, request(1, 'ping'))).status, 200);
});

test('a port that is taken stops start-up with a line that names it', async (t) => {
  const { port } = new URL((await startServer(t)).url);
  const { code, stderr } = await spawnBin(t, {}, ['--http', '--port', port]).exited;
  assert.equal(code, 2);
  assert.match(stderr, new RegExp(`HTTP_PORT ${port}: .*EADDRINUSE`));
});
