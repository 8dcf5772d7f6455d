import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ADA, bookTrip, FLIGHT, order } from '../support/agent.ts';
import { connectBin, initialize, spawnBin, toolCall } from '../support/bin.ts';
import { assertContract } from '../support/contracts.ts';
import { bareAgent, connectHttp, get, openSession, post, startServer } from '../support/http.ts';
import { eventually, freePort } from '../support/services.ts';
import { startProxy } from '../support/tcp-proxy.ts';
import { needsValkey, startValkey } from '../support/valkey.ts';

const LIMITED = { RATE_LIMIT_ENABLED: 'true', RATE_LIMIT_PER_MINUTE: '100000' };

/** A promise that was made to users, and so a deadline rather than a measure of speed. */
function within(ms, promise) {
  const late = sleep(ms, null, { ref: false }).then(() => assert.fail(`No answer within ${ms} ms`));
  return Promise.race([promise, late]);
}

async function assertOutage({ url, mcp }, session, booking) {
  const agent = bareAgent([mcp], session);
  const [health, opening, ...failures] = await within(
    3000,
    Promise.all([
      get(`${url}/health`),
      post(mcp, initialize()),
      agent.fails('UNAVAILABLE', 'searchFlights', FLIGHT),
      agent.fails('UNAVAILABLE', 'retrieveBooking', { pnr: 'TEST-AAAAAA' }),
      ...Array.from({ length: 10 }, () => agent.fails('UNAVAILABLE', 'bookFlight', booking)),
    ]),
  );
  assertContract('health', health.body);
  assert.deepEqual(
    [health.status, health.body.status, health.body.storage, opening.status],
    [503, 'unhealthy', { connected: false, responseTime: null }, 503],
  );
  for (const { code, data } of failures) assert.deepEqual([code, data.retryable], [-32603, true]);
}

const untilHealthy = (url) => eventually(async () => assert.equal((await get(`${url}/health`)).status, 200));

describe('a server on Valkey', { skip: needsValkey }, () => {
  test('serves stdio with a password, TLS, a database and a key prefix', async (t) => {
    const valkey = await startValkey(t, { password: 'p@ss/word', tls: true });
    const variables = {
      VALKEY_URL: `${valkey.url}/3`,
      VALKEY_KEY_PREFIX: 'team:',
      NODE_EXTRA_CA_CERTS: valkey.caFile,
    };
    await bookTrip(await connectBin(t, variables));
    assert.match(await valkey.command('INFO', 'keyspace'), /^# Keyspace\s+db3:[^\n]+\s*$/);
  });

  test('gives two stdio processes a session each', async (t) => {
    const variables = { VALKEY_HOST: '127.0.0.1', VALKEY_PORT: `${(await startValkey(t)).port}` };
    const [first, second] = await Promise.all([connectBin(t, variables), connectBin(t, variables)]);
    const { pnr } = await first.bookFlight();
    assert.equal((await second.call('listBookings')).total, 0);
    assert.equal((await second.call('retrieveBooking', { pnr })).pnr, pnr);
  });

  for (const state of ['connected', 'frozen', 'unreachable']) {
    test(`answers the calls in flight and exits when stdin closes, with Valkey ${state}`, async (t) => {
      const valkey = await startValkey(t);
      const server = spawnBin(t, valkey.variables);
      await server.ask(initialize());
      if (state === 'frozen') valkey.freeze();
      if (state === 'unreachable') await valkey.kill();
      for (const id of [1, 2, 3]) server.send(toolCall(id, 'listBookings'));
      server.child.stdin.end();
      const replies = [await server.next(), await server.next(), await server.next()];
      assert.ok(replies.every(({ result }) => (result.isError ?? false) === (state !== 'connected')));
      assert.equal((await within(2000, server.exited)).code, 0);
    });
  }

  test('answers while it is frozen or killed, and recovers without a restart', async (t) => {
    const valkey = await startValkey(t, { args: ['--appendonly', 'yes', '--appendfsync', 'always'] });
    const server = await startServer(t, { ...valkey.variables, ...LIMITED });
    const session = await openSession(server.mcp);
    const agent = bareAgent([server.mcp], session);
    const booking = order(await agent.flight());
    await agent.call('bookFlight', booking);
    for (const [fail, mend] of [
      [valkey.freeze, valkey.thaw],
      [valkey.kill, valkey.restart],
    ]) {
      await fail();
      await assertOutage(server, session, booking);
      await mend();
      await untilHealthy(server.url);
      assert.equal((await agent.call('listBookings')).total, 1);
    }
  });

  test('starts while it is down, never falls back to memory, and serves once it is up', async (t) => {
    const port = await freePort();
    const variables = { VALKEY_URL: `valkey://127.0.0.1:${port}`, MOCK_DATA_SEED: 'random', ...LIMITED };
    const server = await startServer(t, variables);
    await assertOutage(server, {}, order({ flightId: 'any' }));
    await startValkey(t, { port });
    await untilHealthy(server.url);
    await bookTrip(await connectHttp(t, server.mcp));
  });

  test('is degraded while Valkey is slow', async (t) => {
    const valkey = await startValkey(t);
    const { url } = await startServer(t, valkey.variables);
    await untilHealthy(url);
    await valkey.command('CLIENT', 'PAUSE', 500);
    const { status, body } = await get(`${url}/health`);
    assert.deepEqual([status, body.status, body.storage.connected], [200, 'degraded', true]);
  });

  test('books once if the link drops between the commit and its reply, and survives a lost script cache', async (t) => {
    const valkey = await startValkey(t);
    const proxy = await startProxy(t, valkey.port);
    const { mcp } = await startServer(t, { VALKEY_URL: `redis://127.0.0.1:${proxy.port}` });
    const agent = await connectHttp(t, mcp);
    const offer = await agent.flight();
    await agent.call('bookFlight', order(offer));
    const dropped = proxy.dropAfter(/ada@example\.com/, () => valkey.command('SCRIPT', 'FLUSH'));
    await agent.call('bookFlight', order(offer));
    await dropped;
    assert.equal((await agent.call('listBookings')).total, 2);
    assert.equal(await agent.seatsOn(offer), offer.seatsAvailable - 2);
  });

  test('lets every key expire, names them as documented, and never lists them', async (t) => {
    const valkey = await startValkey(t);
    const { url, mcp } = await startServer(t, { ...valkey.variables, ...LIMITED, MOCK_DATA_SEED: 'random' });
    const agent = await connectHttp(t, mcp);
    await bookTrip(agent);
    const { pnr } = await agent.bookFlight({}, { idempotencyKey: 'a}{ key\n' });
    for (let count = 0; count < 100; count++) await openSession(mcp);
    assert.deepEqual((await get(`${url}/health`)).body.sessions, { active: 101, total: 101 });
    assert.doesNotMatch(await valkey.command('INFO', 'commandstats'), /cmdstat_(keys|scan):/);

    const [, keys, expiring] = /keys=(\d+),expires=(\d+)/.exec(await valkey.command('INFO', 'keyspace'));
    assert.ok(+keys > 100 && keys === expiring, `${expiring} of ${keys} keys expire`);
    const id = agent.transport.sessionId;
    assert.equal(await valkey.command('GET', `gds:pnr:${pnr}`), id);
    assert.match(await valkey.command('GET', `gds:session:{${id}}:bookings:${pnr}`), /^\{"format":1,/);
  });

  test('asks as much of it for a call in a session of 1,000 bookings as in one of 10', async (t) => {
    const valkey = await startValkey(t);
    const { mcp, gds } = await startServer(t, valkey.variables);
    const agent = await connectHttp(t, mcp);
    const stay = (night) => {
      const [checkInDate, checkOutDate] = [night, night + 1].map((day) =>
        new Date(Date.UTC(2031, 0, day)).toISOString().slice(0, 10),
      );
      return { checkInDate, checkOutDate, limit: 3 };
    };
    let made = 0;
    const book = async () =>
      agent.call('bookHotel', { hotelId: (await agent.hotel(stay(++made))).hotelId, guests: [ADA] });
    const costAt = async (bookings) => {
      while (made < bookings) await book();
      const spies = ['read', 'commit', 'claim', 'lookup'].map((name) => t.mock.method(gds.store, name));
      const { pnr } = await book();
      await agent.call('retrieveBooking', { pnr });
      await agent.call('listBookings', { limit: 5 });
      await agent.call('cancelBooking', { pnr });
      const [reads] = spies;
      const cost = [
        ...spies.map(({ mock }) => mock.callCount()),
        reads.mock.calls.flatMap((call) => call.arguments[1]).length,
      ];
      t.mock.restoreAll();
      return cost;
    };
    assert.deepEqual(await costAt(10), await costAt(1000));
  });
});
