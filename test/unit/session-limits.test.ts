import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MemoryStore } from '../../src/store/memory.ts';
import { ADA } from '../support/agent.ts';
import { connectTo, startWorld } from '../support/in-process.ts';

test('a session holds 10,000 live bookings and no more', async (t) => {
  const agent = await startWorld(t);
  for (let made = 0; made < 9999; made++) {
    await agent.gds.sessions.transact({ id: 'stdio', ifAbsent: 'start' }, {}, async ({ bookings }) =>
      bookings.save(await bookings.openForSale(undefined, 0)),
    );
  }
  const args = { hotelId: (await agent.hotel()).hotelId, guests: [ADA] };
  await agent.call('bookHotel', args);
  assert.match((await agent.fails('LIMIT_EXCEEDED', 'bookHotel', args)).message, /10000 bookings/);
  agent.pass(3_600_000);
  await agent.call('bookHotel', args);
});

test('under a running clock, sessions that book in the same millisecond do not compete for a PNR', async (t) => {
  const first = await startWorld(t, { MOCK_NOW: undefined });
  const others = await Promise.all(['a', 'b', 'c'].map((id) => connectTo(t, first.gds, id)));
  const args = { hotelId: (await first.hotel()).hotelId, guests: [ADA] };
  const lookups = t.mock.method(first.gds.store, 'lookup');
  for (const agent of others) await agent.call('bookHotel', args);
  assert.equal(new Set(lookups.mock.calls.map((call) => call.arguments[0])).size, others.length);
  assert.equal(lookups.mock.callCount(), others.length);
});

test('MAX_SESSIONS counts the live sessions', async (t) => {
  const first = await startWorld(t, { MAX_SESSIONS: '1', SESSION_TTL_HOURS: '1' });
  await first.call('listBookings');
  const second = await connectTo(t, first.gds, 'second');
  assert.match((await second.fails('LIMIT_EXCEEDED', 'listBookings')).message, /MAX_SESSIONS/);
  first.pass(3_600_000);
  await second.call('listBookings');
});

test('a full embedded store refuses a commit whole, and has room again once entries expire', async (t) => {
  let now = 0;
  const store = new MemoryStore({ now: () => now, maxBytes: 2 ** 20 });
  t.after(() => store.close());
  const value = 'x'.repeat(400_000);
  const commit = (space, writes) =>
    store.commit(space, { id: space, version: undefined, lifetimeMs: 10, writes });
  const both = [
    { name: 'a', value },
    { name: 'b', value, ttlMs: 10 },
  ];
  await commit('first', both);
  await assert.rejects(commit('second', [{ name: 'small', value: '' }, ...both]), /limit is 1 MiB/);
  assert.deepEqual(await store.read('second', ['small']), { version: undefined, values: [undefined] });
  now = 10;
  assert.equal(await commit('second', both), true);
});

test('a bug gives the client an id and no internals', async (t) => {
  const agent = await startWorld(t, { LOG_LEVEL: 'silent' });
  t.mock.method(agent.gds.store, 'read', () => Promise.reject(new TypeError('secret detail')));
  const failure = await agent.fails('INTERNAL_ERROR', 'listBookings');
  assert.deepEqual([failure.code, failure.data.retryable], [-32603, false]);
  assert.ok(failure.message.includes(failure.data.errorId) && !JSON.stringify(failure).includes('secret'));
});
