import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startWorld } from '../support/in-process.ts';

test('searchLocations puts the right place first, whatever the accents, case or one typo', async (t) => {
  const agent = await startWorld(t);
  const find = async (query) => (await agent.call('searchLocations', { query })).locations;
  for (const [query, code] of [
    ['sao paulo', 'SAO'],
    ['São Paulo', 'SAO'],
    ['new york', 'NYC'],
    ['heathrow', 'LHR'],
    ['Zurich', 'ZRH'],
    ['munchen', 'MUC'],
    ['san fransisco', 'SFO'],
  ]) {
    assert.equal((await find(query))[0].code, code, query);
  }
  const portlands = (await find('portland')).slice(0, 2).map(({ code, region }) => `${code} ${region}`);
  assert.deepEqual(portlands, ['PDX US-OR', 'PWM US-ME']);
  assert.ok((await find('london'))[0].airports.includes('LGW'));
  assert.deepEqual(await find('qzxqzx'), []);
});
