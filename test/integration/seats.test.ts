import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADULT, adults, order } from '../support/agent.ts';
import { startTest } from '../support/fixture.ts';
import { freeSeats } from '../support/seats.ts';

const mapOf = async (agent, { flightId }) => (await agent.call('getSeatMap', { flightId })).legs;
const choose = ({ pnr }, ...seats) => ({
  pnr,
  segmentId: 'S1',
  seats: seats.flatMap((seat, index) => (seat ? { passengerId: `P${index + 1}`, seat: seat.seat } : [])),
});

/** A nonstop with free seats in and out of the exit rows. */
async function roomyFlight(agent, query = {}) {
  for (const offer of await agent.flights({ maxStops: 0, ...query })) {
    const free = freeSeats((await mapOf(agent, offer))[0]);
    const [exits, others] = [true, false].map((wanted) => free.filter(({ isExit }) => isExit === wanted));
    if (exits.length >= 2 && others.length >= 5) return { offer, exits, others };
  }
  assert.fail('no flight has room');
}

test('a map has a leg for each of the offer, agrees with its availability and stays small', async (t) => {
  const { agent } = await startTest(t);
  for (const query of [
    {},
    { origin: 'BTV', destination: 'SYD' },
    { origin: 'DXB', destination: 'LHR' },
    { cabin: 'first' },
  ]) {
    for (const offer of (await agent.flights(query)).slice(0, 8)) {
      const legs = await mapOf(agent, offer);
      const named = (list) => list.map(({ flightNumber, aircraft }) => [flightNumber, aircraft]);
      assert.deepEqual(named(legs), named(offer.legs));
      assert.equal(Math.min(...legs.map((leg) => freeSeats(leg).length)), offer.seatsAvailable);
      for (const leg of legs) assert.ok(JSON.stringify(leg).length < 4000);
    }
  }
});

test('seats are charged, swapped, given once, and come back', async (t) => {
  const { agent } = await startTest(t);
  const {
    offer,
    exits: [exit],
    others,
  } = await roomyFlight(agent);
  const plain = others.at(-1);
  const booked = await agent.call('bookFlight', order(offer, { passengers: adults(2) }));
  const rival = await agent.call('bookFlight', order(offer));
  const seated = await agent.call('selectSeats', choose(booked, exit, plain));
  assert.ok(exit.fee > plain.fee);
  assert.deepEqual(
    [seated.price.total, seated.history[1].amount],
    [booked.price.total + exit.fee + plain.fee, exit.fee + plain.fee],
  );
  const [leg] = await mapOf(agent, offer);
  assert.deepEqual(
    [freeSeats(leg).length, leg.seatsAvailable],
    [offer.seatsAvailable - 2, offer.seatsAvailable - 3],
  );
  await agent.fails('SEAT_UNAVAILABLE', 'selectSeats', choose(rival, exit));
  await agent.fails('SEAT_UNAVAILABLE', 'selectSeats', choose(booked, plain));

  const swapped = await agent.call('selectSeats', choose(booked, plain, exit));
  assert.deepEqual(
    [swapped.price, swapped.segments[0].seats.map(({ seat }) => seat)],
    [seated.price, [plain.seat, exit.seat]],
  );
  const moved = await agent.call('selectSeats', choose(booked, null, others.at(-2)));
  assert.equal(moved.history.at(-1).amount, others.at(-2).fee - exit.fee);
  const results = await Promise.all(
    [rival, booked].map((booking) => agent.raw('selectSeats', choose(booking, exit))),
  );
  assert.equal(results.filter(({ isError }) => !isError).length, 1);
  for (const { pnr } of [booked, rival]) await agent.call('cancelBooking', { pnr });
  assert.equal(freeSeats((await mapOf(agent, offer))[0]).length, offer.seatsAvailable);
});

test('a choice that breaks a rule is refused whole', async (t) => {
  const { session, agent } = await startTest(t);
  const {
    offer,
    exits,
    others: [seat, other],
  } = await roomyFlight(agent);
  const teen = { ...ADULT, firstName: 'Teen', dateOfBirth: '2017-01-01' };
  const passengers = [
    ADULT,
    { ...ADULT, type: 'child', firstName: 'Cy' },
    { ...ADULT, type: 'infant', firstName: 'Di' },
  ];
  const family = await agent.call('bookFlight', order(offer, { passengers }));
  const pair = await agent.call('bookFlight', order(offer, { passengers: [ADULT, teen] }));
  const one = (more) => ({ ...choose(family), seats: [{ passengerId: 'P1', seat: seat.seat, ...more }] });
  for (const [reason, args] of [
    ['SEAT_NOT_ALLOWED', choose(family, seat, exits[0])],
    ['SEAT_NOT_ALLOWED', choose(family, exits[0])],
    ['SEAT_NOT_ALLOWED', choose(family, seat, null, other)],
    ['SEAT_NOT_ALLOWED', choose(pair, exits[0], exits[1])],
    ['SEAT_UNAVAILABLE', choose(family, seat, seat)],
    ['SEAT_NOT_FOUND', one({ seat: '99Z' })],
    ['SEAT_NOT_FOUND', one({ seat: '20I' })],
    ['PASSENGER_NOT_FOUND', one({ passengerId: 'P4' })],
    ['SEGMENT_NOT_FOUND', one({ leg: 1 })],
    ['INVALID_ARGUMENT', { ...one(), seats: [...one().seats, ...one({ seat: other.seat }).seats] }],
  ]) {
    await agent.fails(reason, 'selectSeats', args);
  }
  assert.deepEqual(await session.bookings(), [family, pair]);
});

test('a flight that sells out keeps seats only for those who are booked on it', async (t) => {
  const { session, agent } = await startTest(t);
  const { offer } = await roomyFlight(agent);
  const booked = await agent.call('bookFlight', order(offer, { passengers: adults(2) }));
  await session.addFault({ tool: 'bookFlight', kind: 'sold_out' });
  await agent.fails('SOLD_OUT', 'bookFlight', order(offer));
  const [leg] = await mapOf(agent, offer);
  assert.deepEqual([leg.seatsAvailable, freeSeats(leg).length], [0, 2]);
  await agent.call('selectSeats', choose(booked, ...freeSeats(leg)));
  assert.deepEqual(freeSeats((await mapOf(agent, offer))[0]), []);
});
