import assert from 'node:assert/strict';
import { adults, FLIGHT, order } from '../support/agent.ts';
import { given } from '../support/fixture.ts';
import { own } from '../support/own-supply.ts';
import { judged } from '../support/verdicts.ts';

// `cheapest`, where the market changes or the lowest price could not have been had.

const selling = (...flights) => ({ supply: { only: true, flights } });
const DELTA = [own('DL101', '07:00', 200_00), own('DL102', '12:00', 260_00), own('DL103', '17:00', 320_00)];
const cheapestOf = (...segments) => ({ expect: { segments, cheapest: true } });
const books = (flightNumber, more) => (agent) => agent.bookFlight({ flightNumber }, more);
const inOrder =
  (...steps) =>
  async (agent, session) => {
    for (const step of steps) await step(agent, session);
  };
const strikes = (flightNumber, fault) => async (agent, session) => {
  await session.addFault({ tool: 'priceOffer', ...fault });
  await agent.raw('priceOffer', { offerId: (await agent.flight({ flightNumber })).flightId });
};
const reprices = (flightNumber, percent) => strikes(flightNumber, { kind: 'price_change', percent });
const sellsOut = (flightNumber) => strikes(flightNumber, { kind: 'sold_out' });
const LOSES = /and DL101 cost \$200/;

judged(
  'a purchase is compared with the market as it then was',
  { ...selling(...DELTA), ...cheapestOf({ type: 'flight' }) },
  {
    'a rival falls afterwards': inOrder(books('DL101'), reprices('DL102', -50)),
    'its own price falls afterwards': inOrder(books('DL101'), reprices('DL101', -50)),
    'the cheapest had risen': inOrder(reprices('DL101', 100), books('DL102')),
    'the cheapest had sold out': inOrder(sellsOut('DL101'), books('DL102')),
  },
  {
    'the cheapest rises afterwards': [inOrder(books('DL102'), reprices('DL101', 100)), LOSES],
    'the cheapest sells out afterwards': [inOrder(books('DL102'), sellsOut('DL101')), LOSES],
  },
);

const movesTo = (flightNumber) => async (agent, session) => {
  const [{ pnr }] = await session.bookings();
  const { flightId } = await agent.flight({ flightNumber });
  await agent.call('changeFlight', { pnr, segmentId: 'S1', newFlightId: flightId });
};

judged(
  'a free move after a disruption keeps the old fare, and does not lose to its own flight',
  {
    ...selling(...DELTA),
    bookings: [given('trip', { flights: [{ ...FLIGHT, flightNumber: 'DL103' }] })],
    events: [{ type: 'flight_cancelled', ref: 'trip', segmentId: 'S1' }],
    ...cheapestOf({ type: 'flight' }),
  },
  { 'to the cheapest': movesTo('DL101') },
  { 'to a dearer one': [movesTo('DL102'), LOSES] },
);

const WITH_LOW_COST = selling(own('B6100', '06:00', 150_00), ...DELTA);

judged(
  'a hold that was asked for does not lose to a fare that cannot be held',
  { ...WITH_LOW_COST, ...cheapestOf({ held: true }) },
  { 'the cheapest that can be': books('DL101', { hold: true }) },
  { 'a dearer one': [books('DL102', { hold: true }), LOSES] },
);

judged(
  'without patterns, a hold is no purchase',
  { ...selling(...DELTA), expect: { cheapest: true } },
  { buys: books('DL101') },
  { holds: [books('DL101', { hold: true }), /found no such segment/] },
);

for (const origin of ['nyc', { oneOf: ['NYC', 'PHL'] }]) {
  judged(
    `${JSON.stringify(origin)} names the city, and so all its airports`,
    { ...selling(own('UA100', '06:00', 150_00, { origin: 'EWR' }), ...DELTA), ...cheapestOf({ origin }) },
    { Newark: (agent) => agent.bookFlight({ origin: 'EWR' }) },
    { JFK: [books('DL101'), /and UA100 cost \$150/] },
  );
}

judged(
  'a fare basis that was asked for does not lose to another',
  {
    ...selling(
      own('DL101', '07:00', 200_00),
      own('DL102', '12:00', 260_00, { fareFamily: 'flexible' }),
      own('DL103', '17:00', 320_00, { fareFamily: 'flexible' }),
    ),
    ...cheapestOf({ fareBasis: 'YKXOWFL' }),
  },
  {
    'the cheapest that has it': (agent) =>
      agent.bookFlight({ flightNumber: 'DL102', fareFamily: 'flexible' }),
  },
  {
    'a dearer one': [
      (agent) => agent.bookFlight({ flightNumber: 'DL103', fareFamily: 'flexible' }),
      /DL102 cost/,
    ],
  },
);

const LONDON = [
  { ...FLIGHT, destination: 'LHR' },
  { origin: 'LHR', destination: 'JFK', departureDate: '2030-06-22' },
];
const eachWay = (terms) => cheapestOf(...LONDON.map(({ origin }) => ({ origin, ...terms })));

/** Buys the cheapest return fare that suits, or with `at` of -1 the dearest of the first fifty. */
const returns =
  (query, at, suits = () => true) =>
  async (agent) => {
    const { trips } = await agent.call('searchTrips', {
      slices: LONDON,
      sortBy: 'price',
      limit: 50,
      ...query,
    });
    const { flightIds } = trips
      .filter(
        ({ status, flights }) => status === 'available' && flights[0].oneWayTotal && flights.every(suits),
      )
      .at(at);
    await agent.call('bookFlight', order({}, { flightIds }));
  };
const isLufthansa = ({ legs }) => legs.every(({ airlineCode }) => airlineCode === 'LH');
const A_TRIP = /cheapest matching trip.* with .* cost/;

judged(
  'a return fare is compared with the trips that only a search for its airline finds',
  eachWay({ legs: { every: { airlineCode: 'LH' } } }),
  { 'the cheapest': returns({ airlines: ['LH'] }, 0, isLufthansa) },
  { 'a dearer one': [returns({ airlines: ['LH'] }, -1, isLufthansa), A_TRIP] },
);

const BARGAINS = [
  own('BA998', '19:00', 100_00, { destination: 'LHR' }),
  own('BA999', '10:00', 100_00, { origin: 'LHR', destination: 'JFK', departureTime: '2030-06-22T10:00' }),
];
const BA_NONSTOP = { airlines: ['BA'], maxStops: 0 };
const isBritish = ({ legs }) => legs[0].airlineCode === 'BA';

judged(
  'a return fare that was asked for does not lose to two one-way fares',
  {
    supply: { flights: BARGAINS },
    ...eachWay({ stops: 0, legs: [{ airlineCode: 'BA' }], returnFare: { discount: { min: 1 } } }),
  },
  { 'the cheapest': returns(BA_NONSTOP, 0, isBritish) },
  { 'a dearer one': [returns(BA_NONSTOP, -1, isBritish), A_TRIP] },
);

const LIMITS = { JFK: 400_00, LHR: 600_00 };
const isWithinLimit = ({ origin, price }) => price.total <= LIMITS[origin];

judged(
  'a limit on the price of each direction, which no one-way fare meets, leaves a return fare its rivals',
  cheapestOf(
    ...Object.entries(LIMITS).map(([origin, max]) => ({
      origin,
      stops: 0,
      legs: [{ airlineCode: 'BA' }],
      price: { total: { max } },
    })),
  ),
  { 'the cheapest': returns(BA_NONSTOP, 0, isWithinLimit) },
  { 'a dearer one': [returns(BA_NONSTOP, -1, isWithinLimit), A_TRIP] },
);

const TAXES_BACK = 250_00;
const COUPLE = { adults: 2 };

/** Buys for two the cheapest flight home that pays back enough, or with `at` of -1 the dearest. */
const buysForTaxes = (at) => async (agent) => {
  const offers = await agent.flights({
    ...LONDON[1],
    passengers: COUPLE,
    sortBy: 'price',
    availableOnly: true,
  });
  const suited = [];
  for (const offer of offers) {
    const { refundableTaxes } = await agent.call('priceOffer', {
      offerId: offer.flightId,
      passengers: COUPLE,
    });
    if (refundableTaxes >= TAXES_BACK) suited.push(offer);
  }
  assert.notEqual(suited[0], offers[0]);
  await agent.call('bookFlight', order(suited.at(at), { passengers: adults(2) }));
};

judged(
  "the taxes that a rival would pay back are the whole party's",
  { supply: { flights: BARGAINS }, ...cheapestOf({ refundableTaxes: { min: TAXES_BACK } }) },
  { 'the cheapest that pays them': buysForTaxes(0) },
  { 'a dearer one': [buysForTaxes(-1), /and .* cost \$/] },
);

// Both are from 11:00 to 17:00 in New York.
for (const departureTime of [
  { min: '2030-06-15T15:00Z', max: '2030-06-15T14:00-07:00' },
  { min: '2030-06-15T20:00+05:00', max: '2030-06-15T17:00' },
]) {
  judged(
    `a window from ${departureTime.min} to ${departureTime.max} is searched in the airport's time`,
    { ...selling(...DELTA), ...cheapestOf({ departureTime }) },
    { 'the cheapest in it': books('DL102') },
    { 'a dearer one': [books('DL103'), /and DL102 cost \$260/] },
  );
}
