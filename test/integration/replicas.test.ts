import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ADA, bookTrip, FLIGHT, order } from '../support/agent.ts';
import { request } from '../support/bin.ts';
import { bareAgent, fakeClock, openSession, post, send, spawnServer, startServer } from '../support/http.ts';
import { onEveryStore } from '../support/stores.ts';
import { needsValkey, startValkey } from '../support/valkey.ts';

async function agentOn(urls) {
  const session = await openSession(urls[0]);
  return { ...bareAgent(urls, session), session };
}

onEveryStore((deploy) => {
  test('the trip books with requests alternating between replicas', async (t) => {
    const { mcps } = await deploy(t);
    await bookTrip(await agentOn(mcps));
    await bookTrip(bareAgent(mcps));
  });

  test("another session retrieves and changes a PNR, on its owner's inventory, but does not list it", async (t) => {
    const { mcps } = await deploy(t);
    const [owner, other] = [await agentOn(mcps), await agentOn(mcps)];
    const offer = await owner.flight();
    const booked = await owner.call('bookFlight', order(offer));
    const { pnr } = booked;
    assert.deepEqual(await other.call('retrieveBooking', { pnr }), booked);
    assert.equal((await other.call('listBookings')).total, 0);
    assert.equal(await other.seatsOn(offer), offer.seatsAvailable);
    assert.notEqual((await other.call('bookFlight', order(offer))).pnr, pnr);

    const cancelled = await other.call('cancelBooking', { pnr, idempotencyKey: 'k' });
    assert.deepEqual(await other.call('cancelBooking', { pnr, idempotencyKey: 'k' }), cancelled);
    assert.ok(!JSON.stringify(cancelled).includes(owner.session['mcp-session-id']));
    assert.equal(await owner.seatsOn(offer), offer.seatsAvailable);
    assert.equal(await other.seatsOn(offer), offer.seatsAvailable - 1);
    assert.equal((await owner.call('listBookings', { status: 'cancelled' })).total, 1);
  });

  test('with PNR_SCOPE=session, another session can neither retrieve nor change it', async (t) => {
    const { mcps } = await deploy(t, { PNR_SCOPE: 'session' });
    const [owner, other] = [await agentOn(mcps), await agentOn(mcps)];
    const { pnr } = await owner.bookFlight();
    for (const tool of ['retrieveBooking', 'cancelBooking'])
      await other.fails('PNR_NOT_FOUND', tool, { pnr });
    assert.equal((await owner.call('retrieveBooking', { pnr })).status, 'confirmed');
  });

  test('a PNR outlives its session, and expires PNR_TTL_HOURS after its last change', async (t) => {
    const ttlMs = 1500;
    const { mcps } = await deploy(t, { PNR_TTL_HOURS: `${ttlMs / 3_600_000}` });
    const [owner, other] = [await agentOn(mcps), await agentOn(mcps)];
    const { carId } = await other.car();
    const { pnr } = await owner.bookFlight();
    await send('DELETE', mcps[0], undefined, owner.session);
    await sleep(ttlMs / 3);
    const before = Date.now();
    await other.call('bookCar', { carId, driver: ADA, existingPnr: pnr });
    const after = Date.now();
    assert.equal((await post(mcps[0], request(1, 'ping'), owner.session)).status, 404);
    for (;;) {
      const askedAt = Date.now();
      if ((await other.raw('retrieveBooking', { pnr })).isError) break;
      assert.ok(askedAt <= after + ttlMs + 2, 'it lived too long');
      await sleep(50);
    }
    assert.ok(Date.now() >= before + ttlMs, 'it expired early');
  });

  test('twenty calls add to one PNR at once, and all twenty segments are there', async (t) => {
    const agent = await agentOn((await deploy(t)).mcps);
    const { pnr } = await agent.bookFlight();
    const stay = (day) => ({ checkInDate: `2030-07-${day}`, checkOutDate: `2030-07-${day + 1}` });
    const hotels = await Promise.all(Array.from({ length: 20 }, (_, day) => agent.hotel(stay(day + 10))));
    await Promise.all(
      hotels.map(({ hotelId }) => agent.call('bookHotel', { hotelId, guests: [ADA], existingPnr: pnr })),
    );
    const [, ...added] = (await agent.call('retrieveBooking', { pnr })).segments;
    const ids = (items) => items.map(({ hotelId }) => hotelId).sort();
    assert.deepEqual(ids(added), ids(hotels));
    assert.equal(new Set(added.map(({ segmentId }) => segmentId)).size, 20);
  });

  test('twenty calls race for the last seat, and one wins', async (t) => {
    const agent = await agentOn((await deploy(t)).mcps);
    const offer = await agent.flight({ cabin: 'first' });
    while ((await agent.seatsOn(offer, { cabin: 'first' })) > 1) await agent.call('bookFlight', order(offer));
    const results = await Promise.all(
      Array.from({ length: 20 }, () => agent.raw('bookFlight', order(offer))),
    );
    const reasons = results
      .filter(({ isError }) => isError)
      .map(({ content }) => JSON.parse(content[0].text).data.reason);
    assert.deepEqual(reasons, Array(19).fill('SOLD_OUT'));
  });

  test('the rate limit is one budget, whose window slides', async (t) => {
    const clock = fakeClock();
    const { mcps } = await deploy(t, { RATE_LIMIT_ENABLED: 'true', RATE_LIMIT_PER_MINUTE: '10' }, clock);
    for (const [seconds, room] of [
      [0, 10],
      [90, 5],
      [120, 10],
    ]) {
      clock.pass(seconds * 1000);
      const replies = await Promise.all(
        Array.from({ length: 30 }, (_, index) => post(mcps[index % mcps.length], request(1, 'ping'))),
      );
      assert.equal(replies.filter(({ status }) => status === 200).length, room);
    }
  });
});

describe('replicas of one Valkey', { skip: needsValkey }, () => {
  test('a session and its bookings go on when one is killed, and when all restart', async (t) => {
    const { variables } = await startValkey(t);
    const [first, second] = await Promise.all([spawnServer(t, variables), spawnServer(t, variables)]);
    const agent = await agentOn([first.mcp, second.mcp]);
    const { pnr } = await agent.bookFlight();
    first.child.kill('SIGKILL');
    const survivor = bareAgent([second.mcp], agent.session);
    const { carId } = await survivor.car();
    const booked = await survivor.call('bookCar', { carId, driver: ADA, existingPnr: pnr });
    second.child.kill('SIGKILL');
    const restarted = bareAgent([(await spawnServer(t, variables)).mcp], agent.session);
    assert.deepEqual(await restarted.call('retrieveBooking', { pnr }), booked);
    assert.equal((await restarted.call('listBookings')).total, 1);
  });

  test('a random seed is drawn once for all', async (t) => {
    const variables = { ...(await startValkey(t)).variables, MOCK_DATA_SEED: 'random' };
    const servers = await Promise.all([variables, variables, {}].map((given) => startServer(t, given)));
    const [first, second, fixed] = await Promise.all(
      servers.map(({ mcp }) => bareAgent([mcp]).call('searchFlights', FLIGHT)),
    );
    assert.deepEqual(first, second);
    assert.notDeepEqual(first, fixed);
  });
});
