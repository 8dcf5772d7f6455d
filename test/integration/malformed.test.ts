import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADA } from '../support/agent.ts';
import { directAgent, startTest } from '../support/fixture.ts';

// Extreme input that the fuzzers in soak/ are unlikely to reach by chance.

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
