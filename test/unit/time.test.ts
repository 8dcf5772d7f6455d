import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { allAirports } from '../../src/supply/places.ts';
import {
  ageOn,
  DAY,
  formatDay,
  formatLocal,
  instantAt,
  localDay,
  MINUTE,
  month,
  parseDay,
  weekday,
} from '../../src/supply/time.ts';
import { AGREED_DAYS, intlLocal } from '../support/intl-clock.ts';
import { forAll } from '../support/market.ts';

const ZONES = [...new Set(allAirports().map(({ timeZone }) => timeZone))];
const zones = fc.constantFrom(...ZONES);
const days = fc.integer(AGREED_DAYS);
const minutes = fc.nat(1439);

test('local times agree with Intl in every zone', () => {
  const instants = fc
    .sample(fc.tuple(days, minutes), { seed: 1, numRuns: 40 })
    .map(([day, minute]) => day * DAY + minute * MINUTE);
  for (const zone of ZONES) {
    for (const instant of instants) {
      const local = intlLocal(zone, instant);
      assert.equal(formatLocal(zone, instant), local, zone);
      assert.equal(localDay(zone, instant), parseDay(local));
    }
  }
});

test('years and zones that the table lacks have their offsets too', () => {
  assert.equal(formatLocal('America/New_York', Date.parse('2006-03-20T12:00Z')), '2006-03-20T07:00:00-05:00');
  assert.equal(formatLocal('Europe/Paris', Date.parse('2101-07-01T12:00Z')), '2101-07-01T14:00:00+02:00');
  assert.equal(formatLocal('UTC', Date.parse('2027-07-01T12:00Z')), '2027-07-01T12:00:00+00:00');
});

test('the clocks change on the minute', () => {
  const change = Date.parse('2027-03-14T07:00Z');
  assert.equal(formatLocal('America/New_York', change - MINUTE), '2027-03-14T01:59:00-05:00');
  assert.equal(formatLocal('America/New_York', change), '2027-03-14T03:00:00-04:00');
});

test('places that gave up winter time in 2026 keep their summer offset, whatever Node knows', () => {
  const noon = Date.parse('2027-01-15T12:00Z');
  assert.equal(formatLocal('America/Winnipeg', noon), '2027-01-15T07:00:00-05:00');
  assert.equal(formatLocal('America/Inuvik', noon), '2027-01-15T06:00:00-06:00');
  assert.equal(formatLocal('America/Havana', noon), '2027-01-15T08:00:00-04:00');
});

test('a skipped time moves forward, and a repeated one is the first', () => {
  const cases = [
    ['America/New_York', '2027-03-14', 150, '03:30:00-04:00'],
    ['America/New_York', '2027-11-07', 90, '01:30:00-04:00'],
    ['Europe/London', '2027-10-31', 90, '01:30:00+01:00'],
    ['Australia/Lord_Howe', '2027-10-03', 135, '02:45:00+11:00'],
  ];
  for (const [zone, date, minute, time] of cases) {
    assert.equal(formatLocal(zone, instantAt(zone, parseDay(date), minute)), `${date}T${time}`);
  }
});

test('a time of day is the instant that Intl shows as that time', () => {
  forAll(
    fc.tuple(zones, days, fc.integer({ min: 5, max: 21 })),
    ([zone, day, hour]) => {
      const wall = `${formatDay(day)}T${String(hour).padStart(2, '0')}:00`;
      assert.equal(intlLocal(zone, instantAt(zone, day, hour * 60)).slice(0, 16), wall);
    },
    1000,
  );
});

test('calendar parts agree with Date', () => {
  forAll(days, (day) => {
    const date = new Date(day * DAY);
    assert.deepEqual([weekday(day), month(day)], [date.getUTCDay(), date.getUTCMonth() + 1]);
    assert.equal(parseDay(formatDay(day)), day);
  });
});

test('someone born on 29 February turns a year older on 1 March', () => {
  assert.equal(ageOn('2024-02-29', parseDay('2026-02-28')), 1);
  assert.equal(ageOn('2024-02-29', parseDay('2026-03-01')), 2);
});

test('Vancouver keeps summer time through the winters from 2026', () => {
  assert.equal(
    formatLocal('America/Vancouver', Date.parse('2027-01-15T17:00Z')),
    '2027-01-15T10:00:00-07:00',
  );
});
