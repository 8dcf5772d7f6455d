import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { agentOf, bookTrip, FLIGHT, RENTAL, STAY } from '../support/agent.ts';
import { binOptions, connectBin, initialize, spawnBin, toolCall } from '../support/bin.ts';

test('the 1.x client books a trip', async (t) => {
  const agent = await connectBin(t);
  await agent.client.listTools();
  await bookTrip(agent);
});

for (const [mode, versionNegotiation, revision] of [
  ['default', undefined, '2025-11-25'],
  ['auto', { mode: 'auto' }, '2026-07-28'],
  ['pinned', { mode: { pin: '2026-07-28' } }, '2026-07-28'],
]) {
  test(`the 2.x client books a trip in its ${mode} mode`, async (t) => {
    const client = new Client({ name: 'test', version: '1' }, { versionNegotiation });
    await client.connect(new StdioClientTransport(binOptions()));
    t.after(() => client.close());
    assert.equal(client.getNegotiatedProtocolVersion(), revision);
    assert.match(client.getInstructions(), /Search, then book/);
    await client.listTools();
    const agent = agentOf(client);
    await bookTrip(agent);
    await agent.fails('PNR_NOT_FOUND', 'retrieveBooking', { pnr: 'TEST-AAAAAA' });
    assert.equal((await agent.read('gds://session/current')).bookingCount, 1);
    assert.equal((await client.listResources()).resources.length, 4);
    assert.equal((await client.listResourceTemplates()).resourceTemplates.length, 1);
    await assert.rejects(agent.raw('bookTrain', {}), { code: -32602 });
  });
}

for (const revision of ['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25']) {
  test(`a client of ${revision} is answered in that revision`, async (t) => {
    const server = spawnBin(t);
    assert.equal((await server.ask(initialize(revision))).result.protocolVersion, revision);
    const { result } = await server.ask(toolCall(1, 'searchFlights', FLIGHT));
    assert.equal(JSON.parse(result.content[0].text).flights.length, 10);
  });
}

test('a search for two adults from JFK to LAX works with the clock pinned in 2026', async (t) => {
  const agent = await connectBin(t, { MOCK_NOW: '2026-04-07T12:00:00Z' });
  const query = {
    origin: 'JFK',
    destination: 'LAX',
    departureDate: '2026-06-15',
    passengers: { adults: 2 },
    cabin: 'economy',
  };
  const { flights } = await agent.call('searchFlights', query);
  assert.equal(flights.length, 10);
  for (const { price } of flights) assert.ok(price.total >= 2 * 200_00 && price.total <= 2 * 600_00);
});

test('processes in other zones and locales give the same bytes, PNRs included', async (t) => {
  const [first, second] = await Promise.all(
    [
      { TZ: 'Pacific/Kiritimati', LANG: 'tr_TR.UTF-8', LC_ALL: 'tr_TR.UTF-8' },
      { TZ: 'America/St_Johns', LANG: 'ar_EG.UTF-8', LC_ALL: 'ar_EG.UTF-8' },
    ].map(async (variables) => {
      const agent = await connectBin(t, variables);
      const loose = await agent.raw('searchCars', {
        ...RENTAL,
        pickupLocationCode: 'ist',
        pickupDate: 'June 15, 2030 10:00',
      });
      return JSON.stringify([await bookTrip(agent), loose, await agent.read('gds://session/current')]);
    }),
  );
  assert.equal(first, second);
});

test('the clock changes no search, and the seed changes each', async (t) => {
  const searches = async (variables) => {
    const agent = await connectBin(t, variables);
    const queries = { searchFlights: FLIGHT, searchHotels: STAY, searchCars: RENTAL };
    return Promise.all(Object.entries(queries).map(([tool, query]) => agent.call(tool, query)));
  };
  const usual = await searches({});
  assert.deepEqual(await searches({ MOCK_NOW: '2030-06-14T23:00:00Z' }), usual);
  for (const [index, result] of (await searches({ MOCK_DATA_SEED: 'other' })).entries()) {
    assert.notDeepEqual(result, usual[index]);
  }
});
