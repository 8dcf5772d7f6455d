import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { dayOf } from '../../src/inspector/format.ts';
import { Axis } from '../../src/inspector/timeline/axis.ts';
import { mismatchesOf } from '../../src/inspector/timeline/nights.ts';
import { ADA } from '../support/agent.ts';

const june = (day) => new Date(Date.UTC(2030, 5, day)).toISOString().slice(0, 10);

function stay(checkIn, checkOut, status = 'HK') {
  return { type: 'hotel', status, checkInDate: june(checkIn), checkOutDate: june(checkOut) };
}

/** Its times read `15T19:00`. */
function flight(origin, leaves, destination, lands, status = 'HK') {
  const [departureTime, arrivalTime] = [leaves, lands].map((time) => `2030-06-${time}:00+00:00`);
  return {
    type: 'flight',
    status,
    origin,
    destination,
    departureTime,
    arrivalTime,
    legs: [{ flightNumber: 'ZZ1' }],
  };
}

function bookingOf({ traveller = ADA, ...segment }) {
  return {
    passengers: [{ passengerId: 'P1', ...traveller }],
    segments: [{ ...segment, passengerIds: ['P1'] }],
  };
}

const OUT = flight('JFK', '15T19:00', 'LHR', '16T07:00');
const BACK = flight('LHR', '20T10:00', 'JFK', '20T13:00');

const STAYS = [
  ['the right nights', stay(16, 20), [OUT, BACK], []],
  ['a night early', stay(15, 20), [OUT, BACK], ['Checks in 1 day before ZZ1 lands at LHR']],
  ['one night, spent in the air', stay(15, 16), [OUT], ['Checks in 1 day before ZZ1 lands at LHR']],
  ['a night late', stay(17, 20), [OUT, BACK], ['Checks in 1 day after ZZ1 lands at LHR']],
  ['two nights too long', stay(16, 22), [OUT, BACK], ['Checks out 2 days after ZZ1 leaves LHR']],
  [
    'a flight booked twice',
    stay(16, 20),
    [flight('JFK', '16T08:00', 'LHR', '16T20:00'), flight('JFK', '16T08:00', 'LHR', '16T20:00')],
    [],
  ],
  ['a connection booked apart', stay(16, 20), [OUT, flight('LHR', '16T10:00', 'EDI', '16T11:20')], []],
  ['a second hotel', stay(17, 20), [OUT, stay(16, 17), BACK], []],
  ['an airport hotel before the flight', stay(14, 15), [OUT, BACK], []],
  ['a landing in the small hours', stay(15, 18), [flight('JFK', '15T21:00', 'LAX', '16T00:30')], []],
  [
    'a day lost at the date line',
    stay(15, 20),
    [flight('LAX', '15T22:00', 'SYD', '17T06:00')],
    ['Checks in 2 days before ZZ1 lands at SYD'],
  ],
  ['a day gained at the date line', stay(15, 16), [flight('AKL', '16T09:00', 'HNL', '15T20:00')], []],
  ["somebody else's flight", stay(15, 20), [{ ...OUT, traveller: { ...ADA, firstName: 'Bo' } }], []],
  ['a cancelled flight', stay(15, 20), [{ ...OUT, status: 'UN' }], []],
  ['a cancelled stay', stay(15, 20, 'XX'), [OUT], []],
];

for (const [name, hotel, others, messages] of STAYS) {
  test(`hotel nights against flights: ${name}`, () => {
    const all = [hotel, ...others].map(bookingOf);
    const found = mismatchesOf(all[0].segments[0], all[0], all);
    assert.deepEqual(
      found.map(({ message }) => message),
      messages,
    );
  });
}

test('the axis skips no day, gives each busy day a column, and stays short however far apart they are', () => {
  const stays = fc.array(fc.tuple(fc.nat(400), fc.integer({ min: 1, max: 330 })), { minLength: 1 });
  const property = fc.property(stays, (spans) => {
    const axis = new Axis(spans.map(([first, nights]) => stay(first, first + nights)));
    const { columns } = axis;
    for (const [index, { day, days }] of columns.slice(0, -1).entries())
      assert.equal(columns[index + 1].day, day + days);
    const busy = spans.flatMap(([first, nights]) => [first, first + nights].map((day) => dayOf(june(day))));
    for (const day of busy) assert.deepEqual(columns[axis.place(day)], { day, days: 1 });
    assert.ok(columns.length <= 4 * busy.length);
  });
  fc.assert(property, { seed: 1 });
});
