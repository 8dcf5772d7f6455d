import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { ROOT } from '../support/bin.ts';
import { bareAgent, fakeClock, get, post, startServer } from '../support/http.ts';
import { needsValkey, startValkey } from '../support/valkey.ts';

// Each sample is a store as a release left it, with what that release answered. Later ones must answer the same.

/** A later release may add fields, and must lose none. */
function assertHas(actual, sample, path = 'the answer') {
  if (typeof sample !== 'object') return assert.equal(actual, sample, path);
  if (Array.isArray(sample)) assert.equal(actual?.length, sample.length, path);
  for (const [key, value] of Object.entries(sample)) assertHas(actual?.[key], value, `${path}.${key}`);
}

async function restore(t, { keys }) {
  const valkey = await startValkey(t);
  for (const [key, value] of Object.entries(keys)) {
    if (typeof value === 'string') await valkey.command('SET', key, value);
    else await valkey.command('HSET', key, ...Object.entries(value).flat());
  }
  return { ...(await startServer(t, valkey.variables, fakeClock())), valkey };
}

for (const file of readdirSync(`${ROOT}test/fixtures`).filter((name) => name.startsWith('format-'))) {
  const sample = JSON.parse(readFileSync(`${ROOT}test/fixtures/${file}`, 'utf8'));
  const { sessionId, keyedCall, booking, list, testId, report } = sample;

  describe(file, { skip: needsValkey }, () => {
    test('its booking opens whole, its key replays, and cancelling gives back what it held', async (t) => {
      const { mcp, valkey } = await restore(t, sample);
      const agent = bareAgent([mcp], { 'mcp-session-id': sessionId });
      assertHas(await bareAgent([mcp]).call('retrieveBooking', { pnr: booking.pnr }), booking);
      assertHas(await agent.call('listBookings'), list);
      assertHas(await agent.call(keyedCall.name, keyedCall.arguments), keyedCall.result);
      const holds = Object.keys(sample.keys).filter((key) => key.includes(':holds:'));
      assert.equal(
        (await agent.call('cancelBooking', { pnr: booking.pnr })).refund.amount,
        booking.price.total,
      );
      assert.deepEqual([holds.length > 0, await valkey.command('EXISTS', ...holds)], [true, 0]);
    });

    test('its test session has its bookings, journal, faults and verdict, and goes on', async (t) => {
      const route = `${(await restore(t, sample)).url}/sessions/${testId}`;
      assertHas((await get(`${route}/report`)).body, report);
      await bareAgent([(await get(route)).body.mcpUrl]).fails('UNAVAILABLE', 'listBookings');
      assert.equal((await post(`${route}/reset`)).body.bookings.length, 1);
    });

    test('a record from a later release is refused, and left as it is', async (t) => {
      const key = `gds:session:{${sessionId}}:bookings:${booking.pnr}`;
      const later = sample.keys[key].replace(/^\{"format":\d+/, '{"format":999');
      const { mcp, valkey } = await restore(t, { keys: { ...sample.keys, [key]: later } });
      await bareAgent([mcp]).fails('INTERNAL_ERROR', 'cancelBooking', { pnr: booking.pnr });
      assert.equal(await valkey.command('GET', key), later);
    });
  });
}
