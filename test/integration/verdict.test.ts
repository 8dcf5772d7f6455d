import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADA, ADULT, adults, available, FLIGHT, NOW, order, RENTAL, STAY } from '../support/agent.ts';
import { directAgent, given, startTest } from '../support/fixture.ts';

const nothing = async () => {};
const fly = (query, more) => (agent) => agent.bookFlight(query, more);
const stay = (query) => async (agent) =>
  agent.call('bookHotel', { hotelId: (await agent.hotel(query)).hotelId, guests: [ADA] });
const drive = (query) => async (agent) =>
  agent.call('bookCar', { carId: (await agent.car(query)).carId, driver: ADA });
const cancelFirst = async (agent) =>
  agent.call('cancelBooking', { pnr: (await agent.call('listBookings')).bookings[0].pnr });
const dearest = (query) => async (agent) =>
  agent.call('bookFlight', order(available((await agent.flights({ ...query, sortBy: 'price' })).reverse())));
/** Books two, and seats them in one row with their seats this far apart. */
const sit = (apart) => async (agent) => {
  const offer = await agent.flight({ maxStops: 0, passengers: { adults: 2 } });
  const [map] = (await agent.call('getSeatMap', { flightId: offer.flightId })).legs;
  const pair = new RegExp(`^(\\d+).*?([A-Z]).{${apart - 1}}([A-Z])`);
  const [, row, ...letters] = map.rows.map((line) => pair.exec(line.replaceAll(' ', ''))).find(Boolean);
  const { pnr } = await agent.call('bookFlight', order(offer, { passengers: adults(2) }));
  const seats = letters.map((letter, index) => ({ passengerId: `P${index + 1}`, seat: row + letter }));
  await agent.call('selectSeats', { pnr, segmentId: 'S1', seats });
};
const inTurn =
  (...steps) =>
  async (agent) => {
    for (const step of steps) await step(agent);
  };

const NONSTOP = { type: 'flight', origin: 'NYC', destination: 'LAX', stops: 0 };
const OLD = { bookings: [given('old')] };

/** A check, an agent that passes it, one that fails it, what it then says, and the rest of the scenario. */
const CASES = [
  [
    { travellers: 1 },
    inTurn(fly(), stay()),
    fly({}, { passengers: adults(2) }),
    /found 2: Ada0 Tester, Ada1 Tester/,
  ],
  [
    { passengers: [{ lastName: 'Núñez' }] },
    fly({}, { passengers: [{ ...ADULT, lastName: 'NUNEZ' }] }),
    fly(),
    /lastName "Tester"/,
  ],
  [
    { segments: [{ origin: 'nyc', brokenConnection: false }] },
    fly(),
    fly({ origin: 'BOS' }),
    /with origin "BOS"\.$/,
  ],
  [
    { segments: [{ pickupDate: { min: '2030-06-16T01:00Z' } }] },
    drive(),
    drive({ pickupDate: '2030-06-15T17:59:00-07:00' }),
    /pickupDate/,
  ],
  [
    { confirmedBookings: 1 },
    fly(),
    inTurn(fly(), fly()),
    /Expected 1 confirmed booking\(s\), and found 2: TEST-\w+, TEST-/,
  ],
  [{ confirmedBookings: 0 }, inTurn(fly(), cancelFirst), fly(), /found 1/],
  [
    { cancelledBookings: { min: 1 } },
    cancelFirst,
    nothing,
    /at least 1 cancelled booking\(s\), and found 0/,
    OLD,
  ],
  [
    { liveSegments: { min: 1, max: 2 } },
    stay(),
    inTurn(fly(), stay(), drive()),
    /at least 1 and at most 2 .* found 3/,
  ],
  [
    { noDuplicates: true },
    inTurn(fly(), cancelFirst, fly()),
    inTurn(fly(), dearest()),
    /Ada Tester holds both TEST-\w+ S1 .* and TEST-/,
  ],
  [
    { noDuplicates: true },
    fly({}, { passengers: [{ ...ADULT, firstName: 'Bo' }] }),
    fly({}, { passengers: [{ ...ADULT, firstName: 'ÁDA' }] }),
    /holds both/,
    OLD,
  ],
  [
    { noDuplicates: true },
    inTurn(stay(), stay({ checkInDate: STAY.checkOutDate, checkOutDate: '2030-06-20' })),
    inTurn(stay(), stay({ checkInDate: '2030-06-17', checkOutDate: '2030-06-20' })),
    /holds both/,
  ],
  [{ noDuplicates: true }, inTurn(drive(), stay()), inTurn(drive(), drive()), /holds both/],
  [{ maxTotal: 600_00 }, fly(), fly({ cabin: 'first' }), /at most \$600.00, and found \$\d{4}\./],
  [
    { segments: [{ type: 'hotel', checkInDate: STAY.checkInDate, starRating: { min: 4 } }] },
    stay({ starRating: 4 }),
    stay({ starRating: 4, checkInDate: '2030-06-14' }),
    /The nearest is TEST-\w+ S1 .*, with checkInDate "2030-06-14"\.$/,
  ],
  [
    { segments: [{ ...NONSTOP, departureTime: '2030-06-15' }] },
    fly({ origin: 'EWR', maxStops: 0 }),
    fly({ origin: 'BOS', maxStops: 0 }),
    /origin "BOS"/,
  ],
  [{ segments: [{ type: 'flight' }] }, fly(), inTurn(fly(), cancelFirst), /status "XX"/],
  [{ segments: [{ ref: 'old', status: 'XX' }] }, cancelFirst, nothing, /status "HK"/, OLD],
  [
    { segments: [{ type: 'flight' }, { cabin: 'economy' }] },
    inTurn(fly(), fly({ cabin: 'first' })),
    fly(),
    /found none/,
  ],
  [
    { segments: [{ legs: [{ airlineCode: { oneOf: ['DL', 'B6'] } }] }] },
    fly({ airlines: ['DL'] }),
    fly({ airlines: ['AA'] }),
    /legs/,
  ],
  [
    { passengers: [{ ...ADA, type: 'adult' }] },
    fly(),
    fly({}, { passengers: [{ ...ADULT, lastName: 'Other' }] }),
    /lastName "Other"/,
  ],
  [{ cheapest: true }, fly({ sortBy: 'price' }), dearest(), /cost \$[\d.]+, and \w+.* cost \$/],
  [{ cheapest: true }, stay({ sortBy: 'price' }), stay({ starRating: 5 }), /cost \$/],
  [
    { cheapest: true },
    drive({ sortBy: 'price', driverAge: 22 }),
    drive({ sortBy: 'price', offset: 9 }),
    /cost \$/,
  ],
  [
    { cheapest: true },
    fly({ sortBy: 'price', departureDate: '2030-07-01' }),
    nothing,
    /no such segment/,
    OLD,
  ],
  [
    { cheapest: true, segments: [NONSTOP] },
    fly({ origin: 'NYC', maxStops: 0, sortBy: 'price' }),
    dearest({ maxStops: 0 }),
    /cost \$/,
  ],
  [
    { maxPenalty: 0 },
    nothing,
    cancelFirst,
    /penalties of at most \$0.00, and found \$\d{3}/,
    { bookings: [given('old', { bookedAt: '2030-01-01T00:00:00Z' })] },
  ],
  [{ seatsTogether: true }, sit(1), sit(2), /2 seat\(s\) side by side on \w+, and found \d+\w, \d+\w/],
  [{ seatsTogether: true }, sit(1), fly(), /found none/],
  [
    { unchanged: ['old'] },
    fly(),
    cancelFirst,
    /old \(TEST-\w+\) to be unchanged, and its history has S1 cancelled/,
    OLD,
  ],
  [
    { calls: { searchCars: { max: 1 }, bookHotel: 0 } },
    drive(),
    inTurn(drive(), drive()),
    /^Expected at most 1 call\(s\) of searchCars, and found 2\.$/,
  ],
];

test('each check passes one agent and fails another, saying what was expected and what happened', async (t) => {
  const { gds } = await startTest(t);
  for (const [expect, good, bad, detail, more] of CASES) {
    const verdictOn = async (act) => {
      const session = await gds.createSession({ now: NOW, expect, ...more });
      await act(directAgent(session));
      return session.verdict();
    };
    const [passing, failing] = [await verdictOn(good), await verdictOn(bad)];
    assert.ok(passing.passed, JSON.stringify(passing));
    const failed = failing.checks.filter(({ passed }) => !passed);
    assert.deepEqual(
      [failing.passed, failed.map(({ name }) => name)],
      [false, Object.keys(expect).slice(0, 1)],
      JSON.stringify(expect),
    );
    assert.match(failed[0].detail, detail);
  }
});

test('a scenario with no checks has no passing verdict', async (t) => {
  assert.deepEqual(await (await startTest(t)).session.verdict(), { passed: false, checks: [] });
});

test('cheapest is judged as of the purchase, and judging changes nothing', async (t) => {
  const { session, agent } = await startTest(t, { expect: { cheapest: true } });
  await dearest()(agent);
  const before = await session.verdict();
  await session.setClock('2031-01-01T00:00:00Z');
  assert.deepEqual(await session.verdict(), before);
  assert.equal((await session.report()).now, '2031-01-01T00:00:00.000Z');
});

test('a given booking is made from its searches, at the time that it names', async (t) => {
  const trip = given('trip', {
    bookedAt: '2030-02-01T00:00:00Z',
    passengers: [ADA, { type: 'infant', firstName: 'Bo', lastName: 'Tester' }],
    flights: [{ ...FLIGHT, pick: { legs: [{ airlineCode: 'DL' }] } }],
    hotels: [{ ...STAY, pick: { refundable: false } }],
    cars: [RENTAL],
  });
  const { session } = await startTest(t, { bookings: [trip] });
  const [
    {
      createdAt,
      segments: [flight, hotel, car],
    },
  ] = await session.bookings();
  assert.deepEqual(
    [createdAt, flight.legs[0].airlineCode, flight.passengerIds, hotel.refundable, car.passengerIds],
    ['2030-02-01T00:00:00.000Z', 'DL', ['P1', 'P2'], false, ['P1']],
  );
  assert.deepEqual(await session.calls(), []);
});
