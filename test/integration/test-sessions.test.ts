import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connectMockGds } from '../../src/testing/index.ts';
import { ADA, bookTrip, FLIGHT, NOW, order } from '../support/agent.ts';
import { initialize, toolCall } from '../support/bin.ts';
import { directAgent, given, startTest } from '../support/fixture.ts';
import {
  bareAgent,
  connectHttp,
  connectModern,
  fakeClock,
  get,
  post,
  send,
  startServer,
} from '../support/http.ts';
import { onEveryStore } from '../support/stores.ts';

const pathOf = (url) => new URL(url).pathname;

onEveryStore((deploy) => {
  /** Made on the first replica, steered on the last, and called on each in turn. */
  async function open(t, scenario, variables) {
    const { urls, mcps } = await deploy(t, variables);
    const { status, body } = await post(`${urls[0]}/sessions`, scenario);
    assert.equal(status, 201, body.error);
    const agent = bareAgent(urls.map((url) => url + pathOf(body.mcpUrl)));
    return { urls, mcps, created: body, agent, route: `${urls.at(-1)}/sessions/${body.id}` };
  }

  test('a test session is made, used, read, reset and ended', async (t) => {
    const scenario = {
      task: 'Keep {{ old }}.',
      seed: 7,
      bookings: [given('old')],
      expect: { confirmedBookings: 2 },
    };
    const { created, agent, route } = await open(t, scenario);
    const [old] = created.bookings;
    assert.deepEqual([created.task, old.ref, old.expiresAt], [`Keep ${old.pnr}.`, 'old', undefined]);
    const start = (await get(route)).body;
    assert.deepEqual(
      [start.id, start.seed, start.faults, start.now],
      [created.id, '7', [], new Date(NOW).toISOString()],
    );

    const play = async () => {
      const booked = await agent.bookFlight({}, { idempotencyKey: 'k' });
      assert.equal((await get(`${route}/verdict`)).body.passed, true);
      return [booked, (await get(`${route}/calls`)).body];
    };
    const first = await play();
    await post(`${route}/clock`, { advance: 'P2D' });
    await post(`${route}/faults`, { tool: '*', kind: 'unavailable' });
    await post(`${route}/reset`);
    assert.deepEqual((await get(route)).body, { ...start, resets: 1 });
    assert.equal((await get(`${route}/verdict`)).body.passed, false);
    assert.deepEqual(await play(), first);

    assert.equal((await send('DELETE', route)).status, 204);
    const gone = [
      get(route),
      post(`${route}/reset`),
      send('DELETE', route),
      post(created.mcpUrl, initialize()),
    ];
    for (const { status } of await Promise.all(gone)) assert.equal(status, 404);
    await assert.rejects(agent.call('listBookings'), /HTTP 404/);
  });

  test('it neither sees nor is seen by any other session', async (t) => {
    const { urls, mcps, agent } = await open(t, {});
    const other = bareAgent([(await post(`${urls[0]}/sessions`, {})).body.mcpUrl]);
    const ordinary = bareAgent(mcps);
    const { pnr } = await agent.bookFlight();
    for (const outsider of [other, ordinary])
      await outsider.fails('PNR_NOT_FOUND', 'retrieveBooking', { pnr });
    const outside = await ordinary.bookFlight();
    await other.fails('PNR_NOT_FOUND', 'cancelBooking', { pnr: outside.pnr });
    assert.equal((await other.bookFlight()).pnr, pnr);
  });

  test('a rule with times: 3 fires exactly three times under 50 concurrent calls', async (t) => {
    const { agent, route } = await open(t, {
      faults: [{ tool: 'searchFlights', kind: 'timeout', times: 3, skip: 5 }],
    });
    const results = await Promise.all(Array.from({ length: 50 }, () => agent.raw('searchFlights', FLIGHT)));
    assert.equal(results.filter(({ isError }) => isError).length, 3);
    const { calls } = (await get(`${route}/calls`)).body;
    assert.deepEqual(
      calls.map(({ seq }) => seq),
      Array.from({ length: 50 }, (_, index) => index + 1),
    );
    assert.deepEqual(
      calls.filter(({ fault }) => fault).map(({ seq }) => seq),
      [6, 7, 8],
    );
  });
});

test('its URL serves every revision and connection as one session, with no handle', async (t) => {
  const { session, agent } = await startTest(t);
  const modern = await connectModern(t, session.mcpUrl);
  assert.doesNotMatch(
    JSON.stringify((await modern.client.listTools()).tools.map((tool) => tool.inputSchema)),
    /sessionHandle/,
  );
  await bookTrip(modern);
  await agent.transport.terminateSession();
  assert.equal((await send('DELETE', session.mcpUrl)).status, 405);
  assert.equal((await (await connectHttp(t, session.mcpUrl)).call('listBookings')).total, 1);
});

test('nothing that the agent can see steers or inspects it', async (t) => {
  const secrets = {
    description: 'the trap',
    faults: [{ tool: 'bookCar', kind: 'lost_reply' }],
    expect: { maxTotal: 4242 },
  };
  const { gds, session, agent } = await startTest(t, { ...secrets, bookings: [given('hidden-ref')] });
  const { resources } = await agent.client.listResources();
  const seen = JSON.stringify([
    session.mcpUrl,
    await agent.client.listTools(),
    await agent.call('listBookings'),
    ...(await Promise.all(resources.map(({ uri }) => agent.read(uri)))),
  ]);
  for (const secret of [session.id, 'the trap', 'lost_reply', '4242', 'hidden-ref', '/inspector']) {
    assert.ok(!seen.includes(secret), secret);
  }
  const { sessionId } = await agent.read('gds://session/current');
  for (const guess of [session.mcpUrl.split('/').at(-1), sessionId]) {
    assert.equal((await get(`${gds.url}/sessions/${guess}`)).status, 404);
    assert.equal(
      (await post(`${gds.url}/mcp`, toolCall(1, 'listBookings'), { 'mcp-session-id': guess })).status,
      404,
    );
  }
  assert.equal((await post(`${gds.url}/mcp/${session.id}`, initialize())).status, 404);
});

test('200 sessions of one scenario run at once, and end with the same bytes', async (t) => {
  const { gds } = await startTest(t);
  const faults = [
    { tool: 'bookHotel', kind: 'lost_reply' },
    { tool: 'listBookings', kind: 'rate_limited', probability: 0.5, times: 'always' },
  ];
  const reports = await Promise.all(
    Array.from({ length: 200 }, async () => {
      const session = await gds.createSession({ now: NOW, bookings: [given('old')], faults });
      const agent = directAgent(session);
      const booking = {
        hotelId: (await agent.hotel({ limit: 3 })).hotelId,
        guests: [ADA],
        idempotencyKey: 'k',
      };
      await agent.fails('TIMEOUT', 'bookHotel', booking);
      await agent.call('bookHotel', booking);
      for (let count = 0; count < 6; count++) await agent.raw('listBookings');
      return JSON.stringify([await session.calls(), await session.bookings()]);
    }),
  );
  assert.equal(new Set(reports).size, 1);
  assert.equal(JSON.parse(reports[0])[1].length, 2);
});

test('the clock decides what is past, and moving it deletes nothing', async (t) => {
  const { session, agent } = await startTest(t, { bookings: [given('old')] });
  assert.deepEqual(await session.advanceClock('P1W1DT2H3M4.5S'), { now: '2030-03-09T14:03:04.500Z' });
  await session.setClock('2030-06-20T00:00:00+02:00');
  assert.equal((await agent.read('gds://session/current')).now, '2030-06-19T22:00:00.000Z');
  await agent.fails('DATE_IN_PAST', 'searchFlights', FLIGHT);
  await agent.fails('ALREADY_FLOWN', 'cancelBooking', { pnr: (await session.bookings())[0].pnr });
  for (const duration of ['26h', 'P', 'PT', 'P1M', '-PT1H', 'P99999W']) {
    await assert.rejects(session.advanceClock(duration), { status: 400, field: 'advance' }, duration);
  }
  assert.equal((await agent.read('gds://session/current')).now, '2030-06-19T22:00:00.000Z');
});

test('without now its clock runs, and its bookings last as long as it does', async (t) => {
  const clock = fakeClock();
  const { url } = await startServer(t, { MOCK_NOW: '' }, clock);
  await using gds = connectMockGds(`${url}/mcp`);
  const session = await gds.createSession({ bookings: [given('old')] });
  await session.advanceClock('PT1H');
  clock.pass(23 * 3_600_000);
  assert.deepEqual(await session.advanceClock('PT0S'), { now: '2030-03-02T12:00:00.000Z' });
  assert.equal((await session.bookings()).length, 1);
  clock.pass(24 * 3_600_000);
  await assert.rejects(session.bookings(), { status: 404, code: 'SESSION_NOT_FOUND' });
});

test("the journal has each call as sent, in the scenario's input mode, and keeps the last 1,000", async (t) => {
  const { gds, session, agent } = await startTest(t, { expect: { calls: { listBookings: 1001 } } });
  const loose = { ...FLIGHT, origin: 'jfk', returnDate: '2030-06-20' };
  const result = await agent.call('searchFlights', loose);
  const error = await agent.fails('INVALID_ARGUMENT', 'bookCar', { note: 'x'.repeat(70_000) });
  const at = new Date(NOW).toISOString();
  assert.deepEqual(await session.calls(), [
    {
      seq: 1,
      at,
      tool: 'searchFlights',
      arguments: loose,
      repairs: [{ field: 'origin', from: 'jfk', to: 'JFK' }],
      result,
    },
    { seq: 2, at, tool: 'bookCar', arguments: { omittedCharacters: 70_011 }, repairs: [], error },
  ]);
  for (let count = 0; count < 1001; count++) await session.callTool('listBookings');
  const { calls, dropped, verdict } = await session.report();
  assert.deepEqual([calls.length, calls[0].seq, dropped, verdict.passed], [1000, 4, 3, true]);
  assert.deepEqual(
    (await session.calls(1001)).map(({ seq }) => seq),
    [1002, 1003],
  );
  assert.deepEqual(await session.calls(5000), []);

  const strict = directAgent(await gds.createSession({ now: NOW, inputMode: 'strict' }));
  await strict.fails('INVALID_ARGUMENT', 'searchFlights', loose);
  const lenient = await startTest(t, { inputMode: 'lenient' }, { inputMode: 'strict' });
  await lenient.agent.call('bookFlight', order(await lenient.agent.flight(loose)));
});

test('the routes honour the token, the size limit and two rate budgets, and refuse other origins', async (t) => {
  const variables = { AUTH_TOKEN: 'secret', RATE_LIMIT_ENABLED: 'true', RATE_LIMIT_PER_MINUTE: '6' };
  const { url } = await startServer(t, variables, fakeClock());
  const auth = { authorization: 'Bearer secret' };
  const { id, mcpUrl } = (await post(`${url}/sessions`, {}, auth)).body;
  const route = `${url}/sessions/${id}`;
  for (const [reply, status, code, field] of [
    [post(`${url}/sessions`, {}), 401, 'UNAUTHORIZED'],
    [get(route), 401, 'UNAUTHORIZED'],
    [post(`${url}/sessions`, { task: 'x'.repeat(2 ** 20) }, auth), 413, 'PAYLOAD_TOO_LARGE'],
    [post(`${url}/sessions`, { scenario: 'no-such' }, auth), 400, 'INVALID_ARGUMENT', 'scenario'],
    [post(`${route}/faults`, '{"tool":', auth), 400, 'INVALID_ARGUMENT'],
    [get(`${route}/calls?after=x`, auth), 400, 'INVALID_ARGUMENT', 'after'],
    [post(`${url}/sessions`, {}, { ...auth, origin: 'https://example.org' }), 403, 'ORIGIN_NOT_ALLOWED'],
    [send('OPTIONS', route, undefined, { origin: 'http://127.0.0.1:1' }), 403, 'ORIGIN_NOT_ALLOWED'],
    [get(route, { ...auth, 'sec-fetch-site': 'cross-site' }), 403, 'ORIGIN_NOT_ALLOWED'],
  ]) {
    const { status: actual, body, headers } = await reply;
    assert.deepEqual([actual, body.code, body.field, typeof body.error], [status, code, field, 'string']);
    assert.equal(headers['access-control-allow-origin'], undefined);
  }
  const watched = await Promise.all(Array.from({ length: 70 }, () => get(route, { ...auth, origin: url })));
  assert.equal(watched.filter(({ status }) => status === 200).length, 57);
  const calls = [];
  for (let count = 0; count < 3; count++)
    calls.push((await post(mcpUrl, toolCall(1, 'listBookings'), auth)).status);
  assert.deepEqual(calls, [200, 200, 429]);
});

test('every route refuses a body that is nested too deeply, wherever the nesting is', async (t) => {
  const { url } = await startServer(t);
  const route = `${url}/sessions/${(await post(`${url}/sessions`, {})).body.id}`;
  const nested = '['.repeat(20_000) + ']'.repeat(20_000);
  const places = ['scenario', 'now', 'bookings', 'tool', 'type', 'text'].map((key) => `{"${key}":${nested}}`);
  const targets = ['replies', 'clock', 'faults', 'events'].map((name) => `${route}/${name}`);
  for (const target of [`${url}/sessions`, ...targets]) {
    for (const text of [nested, ...places]) {
      const { status, body } = await post(target, text);
      assert.deepEqual([status, body.error], [400, 'It passes the limit of 32 levels of nesting.'], target);
    }
  }
});

test('its URLs start with PUBLIC_URL, or with what a trusted proxy says', async (t) => {
  const forwarded = { host: 'localhost:8080', 'x-forwarded-proto': 'https' };
  for (const [variables, base] of [
    [{}, 'http://localhost:8080'],
    [{ TRUST_PROXY: 'loopback' }, 'https://localhost:8080'],
    [{ PUBLIC_URL: 'https://gds.example.com/mock/' }, 'https://gds.example.com/mock'],
  ]) {
    const { body } = await post(`${(await startServer(t, variables)).url}/sessions`, '', forwarded);
    assert.ok(body.mcpUrl.startsWith(`${base}/mcp/`), body.mcpUrl);
    assert.equal(body.inspectorUrl, `${base}/inspector/${body.id}`);
  }
});
