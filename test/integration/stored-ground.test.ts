import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { ROOT } from '../support/bin.ts';
import { bareAgent, get } from '../support/http.ts';
import { restore } from '../support/stored.ts';
import { needsValkey } from '../support/valkey.ts';

// Four test sessions that expect `cheapest`, as 0.1.0 left and judged them: a cheap and a dearer room at
// Oktoberfest, which it did not price, and a cheap and a dearer car for 24 hours and 5 minutes, billed as two days.
const { keys, sessions } = JSON.parse(readFileSync(`${ROOT}test/fixtures/ground-0.1.0.json`, 'utf8'));

test('stays and rentals of 0.1.0 are retrieved, judged and refunded as then', {
  skip: needsValkey,
}, async (t) => {
  const { url } = await restore(t, { keys });
  assert.deepEqual(
    sessions.map(({ passed }) => passed),
    [true, false, true, false],
  );
  for (const { id, passed, booking, refund } of sessions) {
    const { verdict } = (await get(`${url}/sessions/${id}/report`)).body;
    assert.equal(verdict.passed, passed, JSON.stringify(verdict));
    const agent = bareAgent([(await get(`${url}/sessions/${id}`)).body.mcpUrl]);
    assert.deepEqual((await agent.call('retrieveBooking', { pnr: booking.pnr })).segments, booking.segments);
    assert.deepEqual((await agent.call('cancelBooking', { pnr: booking.pnr })).refund, refund);
  }
});
