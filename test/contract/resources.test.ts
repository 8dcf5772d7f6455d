import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startWorld } from '../support/in-process.ts';

test('the session resources show the clock and the bookings', async (t) => {
  const agent = await startWorld(t);
  const { resources } = await agent.client.listResources();
  assert.deepEqual(
    resources.map(({ uri }) => uri),
    [
      'gds://session/current',
      'gds://session/bookings',
      'gds://mock-data/airports',
      'gds://mock-data/airlines',
    ],
  );
  await agent.bookFlight();
  const { now, bookingCount } = await agent.read('gds://session/current');
  assert.deepEqual([now, bookingCount], ['2030-03-01T12:00:00.000Z', 1]);
  assert.deepEqual(await agent.read('gds://session/bookings'), await agent.call('listBookings'));
});

test('the list of airports has the large ones only, and the template gives any', async (t) => {
  const agent = await startWorld(t);
  const { airports } = await agent.read('gds://mock-data/airports');
  const codes = airports.map(({ code }) => code);
  assert.ok(codes.includes('JFK') && !codes.includes('ASE'));
  assert.ok(JSON.stringify(airports).length < 60_000);

  const [{ uriTemplate }] = (await agent.client.listResourceTemplates()).resourceTemplates;
  const read = (code) => agent.read(uriTemplate.replace('{code}', code));
  assert.equal((await read('ASE')).timeZone, 'America/Denver');
  assert.ok((await read('lon')).airports.includes('LGW'));
  await assert.rejects(read('JKF'), { code: -32002, message: /Did you mean .*JFK/ });
  await assert.rejects(agent.read('gds://nothing'), { code: -32002, message: /gds:\/\/session\/current/ });
});

test('the airlines have their hubs', async (t) => {
  const { airlines } = await (await startWorld(t)).read('gds://mock-data/airlines');
  assert.ok(airlines.length >= 100);
  assert.ok(airlines.find(({ code }) => code === 'BA').hubs.includes('LHR'));
});
