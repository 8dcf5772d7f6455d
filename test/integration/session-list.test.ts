import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FLIGHT, order } from '../support/agent.ts';
import { initialize, request, spawnBin, toolCall } from '../support/bin.ts';
import { bareAgent, get, openSession, post, spawnServer, startServer } from '../support/http.ts';
import { eventually } from '../support/services.ts';
import { onEveryStore } from '../support/stores.ts';

const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** The URL that `--ui` logs, and a way to ask its routes with its token. */
async function inspectorOf({ output }) {
  const url = new URL(await eventually(() => /"inspectorUrl":"([^"]+)"/.exec(output.stderr)[1]));
  const admin = bearer(url.searchParams.get('token'));
  const read = async (path) => (await get(url.origin + path, admin)).body;
  return { url, read };
}

const current = async (server) =>
  JSON.parse(
    (await server.ask(request(1, 'resources/read', { uri: 'gds://session/current' }))).result.contents[0]
      .text,
  );

onEveryStore((deploy) => {
  test('ADMIN_TOKEN lists both kinds of session, and opens an ordinary one, which its agent cannot', async (t) => {
    const { urls, mcps } = await deploy(t, { ADMIN_TOKEN: 'admin', AUTH_TOKEN: 'user' });
    const [user, admin] = [bearer('user'), bearer('admin')];
    const sessionId = (await post(mcps[0], initialize(), user)).headers['mcp-session-id'];
    const agent = bareAgent(mcps, { ...user, 'mcp-session-id': sessionId });
    const { pnr } = await agent.bookFlight();
    const created = (await post(`${urls[0]}/sessions`, { scenario: 'lost-reply' }, user)).body;
    for (const headers of [{}, user]) assert.equal((await get(`${urls[0]}/sessions`, headers)).status, 401);

    const { sessions, total } = (await get(`${urls.at(-1)}/sessions`, admin)).body;
    const [ordinary, scripted] = [undefined, 'lost-reply'].map((name) =>
      sessions.find((line) => line.name === name),
    );
    assert.deepEqual(
      [total, scripted.id, ordinary.bookingCount, ordinary.mcpUrl],
      [2, created.id, 1, undefined],
    );
    const { bookings, hasJournal, callCount } = (await get(`${urls[0]}/sessions/${ordinary.id}`, admin)).body;
    assert.deepEqual([bookings[0].pnr, hasJournal, callCount], [pnr, false, 0]);
    for (const guess of [sessionId, `${sessionId}.${'0'.repeat(32)}`]) {
      assert.equal((await get(`${urls[0]}/sessions/${guess}`, user)).status, 404);
    }
  });

  test('an ordinary session takes faults and a reset too', async (t) => {
    const { urls, mcps } = await deploy(t, { ADMIN_TOKEN: 'admin' });
    const agent = bareAgent(mcps, await openSession(mcps[0]));
    const route = `${urls[0]}/sessions/${(await get(`${urls[0]}/sessions`, bearer('admin'))).body.sessions[0].id}`;
    const offer = await agent.flight();
    const args = order(offer, { idempotencyKey: 'k' });
    await post(`${route}/faults`, { tool: 'bookFlight', kind: 'lost_reply' });
    await agent.fails('TIMEOUT', 'bookFlight', args);
    const { pnr } = await agent.call('bookFlight', args);
    await post(`${route}/reset`);
    await agent.fails('PNR_NOT_FOUND', 'retrieveBooking', { pnr });
    assert.equal(await agent.seatsOn(offer), offer.seatsAvailable);
    await agent.call('bookFlight', args);
    assert.equal((await agent.call('listBookings')).total, 1);
  });
});

test('without an admin token nothing opens the list', async (t) => {
  const { url } = await startServer(t);
  for (const token of ['', 'undefined'])
    assert.equal((await get(`${url}/sessions`, bearer(token))).status, 401);
});

test("--ui journals the stdio session, and the session's resource has its URL", async (t) => {
  const server = spawnBin(t, { LOG_LEVEL: 'info', AUTH_TOKEN: 'user' }, ['--ui']);
  const { url, read } = await inspectorOf(server);
  assert.equal(url.hostname, '127.0.0.1');
  const [{ id }] = (await read('/sessions')).sessions;
  await server.ask(initialize());
  assert.equal((await current(server)).inspectorUrl, url.href);
  await server.ask(toolCall(2, 'searchFlights', FLIGHT));
  await server.ask(toolCall(3, 'bookCar'));
  const { calls } = await read(`/sessions/${id}/calls`);
  assert.deepEqual(
    calls.map(({ tool, error }) => [tool, error?.code]),
    [
      ['searchFlights', undefined],
      ['bookCar', -32602],
    ],
  );
  server.child.stdin.end();
  assert.equal((await server.exited).code, 0);
});

test('under a scenario the agent is not told the URL', async (t) => {
  const server = spawnBin(t, { LOG_LEVEL: 'info' }, ['--ui', '--scenario', 'lost-reply']);
  assert.deepEqual(
    (await (await inspectorOf(server)).read('/sessions')).sessions.map(({ name }) => name),
    ['lost-reply'],
  );
  await server.ask(initialize());
  assert.doesNotMatch(JSON.stringify(await current(server)), /127\.0\.0\.1|token/);
});

test("beside HTTP it journals that port's sessions, with their calls on others' bookings, and starts none for a failure", async (t) => {
  const server = await spawnServer(t, {}, ['--http', '--ui']);
  const { read } = await inspectorOf(server);
  const bare = bareAgent([server.mcp]);
  await bare.fails('OFFER_NOT_FOUND', 'bookFlight', order({ flightId: 'invented' }));
  assert.equal((await read('/sessions')).total, 0);
  const { pnr } = await bare.bookFlight();
  await bareAgent([server.mcp], await openSession(server.mcp)).call('cancelBooking', { pnr });
  const tools = [];
  for (const { id } of (await read('/sessions')).sessions)
    tools.push((await read(`/sessions/${id}/calls`)).calls.map(({ tool }) => tool));
  assert.deepEqual(tools.sort(), [['bookFlight'], ['cancelBooking']]);
});
