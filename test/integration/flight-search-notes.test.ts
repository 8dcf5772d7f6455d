import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FLIGHT, order } from '../support/agent.ts';
import { startTest } from '../support/fixture.ts';
import { startWorld } from '../support/in-process.ts';

const search = (agent, query) => agent.call('searchFlights', { ...FLIGHT, limit: 50, ...query });

test('Emirates from London to Bangkok and American from San Francisco to Atlanta are found, and book', async (t) => {
  const agent = await startWorld(t);
  for (const [origin, destination, airline] of [
    ['LHR', 'BKK', 'EK'],
    ['SFO', 'ATL', 'AA'],
  ]) {
    const offer = await agent.flight({ origin, destination, airlines: [airline] });
    assert.deepEqual(
      offer.legs.map((leg) => leg.airlineCode),
      [airline, airline],
    );
    assert.equal((await agent.call('bookFlight', order(offer))).price.total, offer.price.total);
  }
});

test('times and flight numbers are read as models write them', async (t) => {
  const agent = await startWorld(t);
  const everything = await search(agent, {});
  const { flightNumber } = everything.flights[0].legs[0];
  const [code, digits] = [flightNumber.slice(0, 2), flightNumber.slice(2)];
  for (const [field, exact, ...spellings] of [
    ['departAfter', '14:30', '2:30 PM', '2.30p.m.', '1430', 1430, '14h30', '14:30:00', '2030-06-15T14:30:00'],
    ['departBefore', '09:00', '9am', '9:00', '0900', '2030-06-15 09:00'],
    ['departBefore', '12:00', 'noon', '12 pm'],
    ['arriveBy', '15:00', '3pm', '2030-06-15T15:00', '2030-06-15 15:00', 'June 15, 2030 at 3 pm'],
    ['arriveBy', '15:00', '2030-06-15T15:00:00-07:00', '2030-06-15T22:00:00Z'],
    ['flightNumber', flightNumber, `${code.toLowerCase()} ${digits}`, `${code}-0${digits}`],
  ]) {
    const expected = await search(agent, { [field]: exact });
    assert.ok(expected.total > 0, `${field} ${exact}`);
    assert.notDeepEqual(expected, everything);
    for (const spelling of spellings)
      assert.deepEqual(await search(agent, { [field]: spelling }), expected, `${field} ${spelling}`);
  }
  const eastbound = (arriveBy) => search(agent, { origin: 'LAX', destination: 'JFK', arriveBy });
  const sameDay = await eastbound('23:59');
  assert.notDeepEqual(sameDay, await eastbound(undefined));
  for (const spelling of ['2030-06-15', '24:00']) assert.deepEqual(await eastbound(spelling), sameDay);
});

test('a filter that has no one meaning is refused by name', async (t) => {
  const agent = await startWorld(t);
  for (const [field, value, more] of [
    ['departAfter', '9'],
    ['departAfter', 'morning'],
    ['departAfter', '25:00'],
    ['departAfter', '2030-06-16T09:00'],
    ['departBefore', '02:00', { departAfter: '22:00' }],
    ['arriveBy', '2030-02-30T10:00'],
    ['flightNumber', '117'],
    ['flightNumber', 'BA11700'],
    ['maxPrice', -5],
  ]) {
    const { data } = await agent.fails('INVALID_ARGUMENT', 'searchFlights', {
      ...FLIGHT,
      [field]: value,
      ...more,
    });
    assert.equal(data.field, field, value);
  }
});

test('an empty result names its cause, and following its advice finds flights', async (t) => {
  const agent = await startWorld(t);
  for (const [query, expected, cure] of [
    [{ origin: 'WAW', destination: 'KBP' }, /\(KBP\) is closed.* with flights is [A-Z]{3} /],
    [{ origin: 'TLV', destination: 'BEY' }, /^No ticket joins Israel and Lebanon/],
    [
      { origin: 'STN', destination: 'DUB', cabin: 'first' },
      /has a first cabin\. Search with cabin economy/,
      'cabin',
    ],
    [
      { destination: 'SYD', maxStops: 0, airlines: ['AA'] },
      /fits maxStops together with airlines/,
      'maxStops',
    ],
    [{ airlines: ['FR'], maxStops: 0 }, /fits airlines .*There are flights on .*DL/, 'airlines'],
    [
      { origin: 'MPW', destination: 'WAW' },
      /The nearest sizeable airport with flights is (?!KRR|AER)[A-Z]{3} /,
    ],
    [{ origin: 'SFB', destination: 'NRT' }, /The carriers at SFB sell no connections/],
    [{ maxPrice: 400 }, /fits maxPrice\. .*\$4\.00; one costs \d+ /, 'maxPrice'],
    [{ arriveBy: '03:00' }, /fits arriveBy\. One arrives at 2030-06-15T/, 'arriveBy'],
    [{ departBefore: '00:01' }, /fits departBefore\. One leaves at \d\d:\d\d/, 'departBefore'],
    [{ flightNumber: 'ZZ999' }, /The timetable has no flight ZZ999/, 'flightNumber'],
  ]) {
    const { flights, total, note } = await search(agent, query);
    assert.deepEqual([flights, total], [[], 0], JSON.stringify(query));
    assert.match(note, expected);
    if (!cure) continue;
    const cured = await search(agent, { ...query, [cure]: undefined });
    assert.ok(cured.total > 0 && cured.note === undefined, JSON.stringify(query));
  }
  assert.equal((await search(agent, { offset: 500 })).note, undefined);
});

test('late in the day a search finds what is left, and then says that the last flight has gone', async (t) => {
  const route = { origin: 'BOI', destination: 'BTV' };
  const early = await startWorld(t);
  const lastOf = async (query) => (await early.flights({ ...route, sortBy: 'departure', ...query })).at(-1);
  const { departureTime } = await lastOf({});
  const later = await startWorld(t, { MOCK_NOW: departureTime });
  const { flights } = await search(later, route);
  assert.ok(flights.length > 0);
  for (const offer of flights) assert.ok(Date.parse(offer.departureTime) > Date.parse(departureTime));

  const night = await startWorld(t, { MOCK_NOW: '2030-06-15T23:59:30-06:00' });
  assert.match((await search(night, route)).note, /^The last flight .* has left\. Try the next day\.$/);
});

test('a scripted no_results cannot be told from a day with no service', async (t) => {
  const { session, agent } = await startTest(t);
  const real = await search(agent, { origin: 'SFO', destination: 'SJC' });
  assert.match(real.note, /^No flights are offered from SFO to SJC on 2030-06-15\./);
  const expected = { ...real, note: real.note.replace('SFO to SJC', 'JFK to LAX') };
  for (const query of [{}, { maxPrice: 1 }]) {
    await session.addFault({ tool: 'searchFlights', kind: 'no_results' });
    assert.deepEqual(await search(agent, query), expected);
  }
});

test('an empty search that is asked again and again has the note that its own session words', async (t) => {
  const [hinted, bare] = [await startWorld(t), await startWorld(t, { HINTS: 'false' })];
  const query = { ...FLIGHT, maxPrice: 1 };
  for (let round = 0; round < 3; round++) {
    assert.match((await hinted.call('searchFlights', query)).note, /fits maxPrice\..* leave out maxPrice\.$/);
    assert.match((await bare.call('searchFlights', query)).note, /fits maxPrice\.$/);
  }
});
