import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADA } from '../support/agent.ts';
import { toolCall } from '../support/bin.ts';
import { directAgent, startTest } from '../support/fixture.ts';
import { fakeClock, post, startServer } from '../support/http.ts';

// Odd and extreme input, pinned here because the fuzzers in soak/ meet it seldom or never.

test('an IPv6 client counts by its network, whatever its zone', async (t) => {
  const variables = { TRUST_PROXY: 'loopback', RATE_LIMIT_ENABLED: 'true', RATE_LIMIT_PER_MINUTE: '2' };
  const { mcp } = await startServer(t, variables, fakeClock());
  const statuses = [];
  for (const address of ['2001:db8::1%br-lan', '2001:db8::2%eth0.1:a', '2001:db8::3', '2001:db8:1::1%-']) {
    const call = toolCall(1, 'searchLocations', { query: 'OSL' });
    statuses.push((await post(mcp, call, { 'x-forwarded-for': address })).status);
  }
  assert.deepEqual(statuses, [200, 200, 429, 200]);
});

for (const [percent, repricings] of [
  [1000, 3],
  [-1, 100],
]) {
  test(`a price that always changes by ${percent}% settles, and can be booked`, async (t) => {
    const faults = [{ tool: 'bookHotel', kind: 'price_change', percent, times: 'always' }];
    const agent = directAgent((await startTest(t, { faults })).session);
    let { hotelId } = await agent.hotel();
    let total = 0;
    for (let turn = 0; turn < repricings; turn++) {
      const { data } = await agent.fails('PRICE_CHANGED', 'bookHotel', { hotelId, guests: [ADA] });
      [hotelId, total] = [data.newOfferId, data.newTotal];
    }
    assert.equal((await agent.call('bookHotel', { hotelId, guests: [ADA] })).price.total, total);
  });
}
