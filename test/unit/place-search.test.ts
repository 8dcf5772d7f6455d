import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { nearPlaces, searchPlaces } from '../../src/supply/place-search.ts';
import { allAirports, allPlaces } from '../../src/supply/places.ts';
import { isOneTypo } from '../../src/supply/spelling.ts';
import { readTable } from '../../src/supply/table.ts';
import { forAll } from '../support/market.ts';

const codes = (places) => places.map((place) => place.code);
const found = (query, limit = 10) => codes(searchPlaces(query, limit));

const FIRST = {
  'accents and case': { 'sao paulo': 'SAO', 'São Paulo': 'SAO', Zurich: 'ZRH', KRAKOW: 'KRK', tromso: 'TOS' },
  codes: { LHR: 'LHR', lhr: 'LHR', NYC: 'NYC', 'new york jfk': 'JFK', GOA: 'GOA', Goa: 'GOI' },
  'airport names': {
    heathrow: 'LHR',
    'heathrow airport': 'LHR',
    'london gatwick': 'LGW',
    'london city': 'LCY',
    "O'Hare": 'ORD',
    'o hare': 'ORD',
    'charles de gaulle': 'CDG',
  },
  'other names': {
    munchen: 'MUC',
    muenchen: 'MUC',
    Wien: 'VIE',
    koeln: 'CGN',
    Roma: 'ROM',
    Bombay: 'BOM',
    Saigon: 'SGN',
    Peking: 'BJS',
    東京: 'TYO',
    'new york city': 'NYC',
    'saint louis': 'STL',
    'ft lauderdale': 'FLL',
  },
  typos: {
    'san fransisco': 'SFO',
    lodnon: 'LON',
    amsterdm: 'AMS',
    heathrrow: 'LHR',
    'gatwick airprot': 'LGW',
  },
  'unfinished names': { frankf: 'FRA', 'los ang': 'LAX', barcel: 'BCN' },
  'states and countries': {
    'portland maine': 'PWM',
    'portland, or': 'PDX',
    'Portland, ME, USA': 'PWM',
    'london ontario': 'YXU',
    'london uk': 'LON',
    'paris france': 'PAR',
    'paris frnace': 'PAR',
    'san jose': 'SJC',
    'san jose costa rica': 'SJO',
    'birmingham al': 'BHM',
    japan: 'TYO',
    hawaii: 'HNL',
  },
};

for (const [what, queries] of Object.entries(FIRST)) {
  test(`the right place comes first: ${what}`, () => {
    for (const [query, code] of Object.entries(queries)) assert.equal(found(query)[0], code, query);
  });
}

test('a city comes before its airports, and bigger places before smaller', () => {
  assert.deepEqual(found('new york', 4), ['NYC', 'JFK', 'EWR', 'LGA']);
  assert.deepEqual(found('portland', 2), ['PDX', 'PWM']);
});

test('nonsense finds nothing', () => {
  const long = ['x'.repeat(2000), 'new york '.repeat(250)];
  for (const query of ['', ' ,. ', 'xyzzy', 'qqq', 'airport', 'paris japan', 'constructor', ...long]) {
    assert.deepEqual(found(query), [], query.slice(0, 20));
  }
});

test('a place is first for its code, and is found by its name and by its city and country', () => {
  forAll(fc.constantFrom(...allPlaces()), ({ code, name, city, country }) => {
    assert.equal(found(code)[0], code);
    assert.ok(found(name).includes(code), name);
    assert.ok(found(`${city}, ${country}`).includes(code), city);
  });
});

test('a big city is among the first three whatever the typo', () => {
  const typos = [
    (text, at) => text.slice(0, at) + text.slice(at + 1),
    (text, at) => `${text.slice(0, at)}x${text.slice(at)}`,
    (text, at) => `${text.slice(0, at)}x${text.slice(at + 1)}`,
    (text, at) => text.slice(0, at) + text[at + 1] + text[at] + text.slice(at + 2),
  ];
  const big = allAirports().filter(({ traffic, city }) => traffic >= 20 && city.length >= 6);
  forAll(fc.tuple(fc.constantFrom(...big), fc.constantFrom(...typos), fc.nat()), ([airport, typo, at]) => {
    const query = typo(airport.city, at % (airport.city.length - 1));
    assert.ok(
      searchPlaces(query, 3).some((place) => place.cityCode === airport.cityCode),
      query,
    );
  });
});

test('any text gives distinct places, within the limit', () => {
  forAll(fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[a-z ]{1,5}$/)), (query) => {
    const places = found(query, 3);
    assert.equal(new Set(places).size, places.length);
    assert.ok(places.length <= 3);
  });
});

test('aliases name known codes, each once', () => {
  const known = new Set(allAirports().flatMap((a) => [a.code, a.cityCode, a.region, a.country]));
  const listed = readTable('place-aliases.tsv', (cell) => cell('code'));
  assert.deepEqual(
    listed.filter((code, index) => !known.has(code) || listed.indexOf(code) < index),
    [],
  );
});

test('an unknown code suggests up to five near ones', () => {
  for (const [typed, meant] of Object.entries({ JKF: 'JFK', LHX: 'LHR', TOK: 'TYO', NYK: 'NYC' })) {
    assert.equal(codes(nearPlaces(typed))[0], meant, typed);
  }
  assert.equal(nearPlaces('LAQ').length, 5);
});

test('one typo is a letter added, dropped or changed, or two swapped', () => {
  for (const typed of ['pariss', 'aris', 'parus', 'apris', 'parsi'])
    assert.ok(isOneTypo(typed, 'paris'), typed);
  for (const typed of ['paris', 'par', 'porus', 'sarip', 'praiss'])
    assert.ok(!isOneTypo(typed, 'paris'), typed);
});
