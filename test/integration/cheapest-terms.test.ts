import assert from 'node:assert/strict';
import { ADA, available, FLIGHT, order, STAY } from '../support/agent.ts';
import { judged } from '../support/verdicts.ts';

// `cheapest`, where the pattern asks for terms that the lowest price does not have.

const BY_PRICE = { sortBy: 'price', limit: 50 };
const FLEXIBLE = { ...BY_PRICE, fareFamily: 'flexible' };
const A_RIVAL = /cost \$[\d,.]+( one way)?, and .* cost \$/;

const cheapestOf = (...segments) => ({ expect: { segments, cheapest: true } });
const dearest = (offers) => available(offers.toReversed());
const flies = (query, choose) => async (agent) =>
  agent.call('bookFlight', order(choose(await agent.flights(query))));

for (const terms of [{ refundable: true }, { rules: { refundable: true, cancelFee: 0 } }]) {
  judged(
    `a flexible fare that was bought for ${JSON.stringify(terms)} is compared with the other flexible fares`,
    cheapestOf({ type: 'flight', ...terms }),
    { 'the cheapest': flies(FLEXIBLE, available) },
    { 'the dearest': [flies(FLEXIBLE, dearest), A_RIVAL] },
  );
}

const RETURN = [
  { ...FLIGHT, destination: 'LHR' },
  { origin: 'LHR', destination: 'JFK', departureDate: '2030-06-22' },
];
const returns = (choose) => async (agent) => {
  const { trips } = await agent.call('searchTrips', { slices: RETURN, ...FLEXIBLE });
  const { flightIds, flights } = choose(trips.filter(({ flights }) => flights[0].oneWayTotal));
  return agent.call('bookFlight', order(flights[0], { flightIds }));
};

judged(
  'a flexible return fare is compared with the other flexible trips',
  cheapestOf(...RETURN.map(({ origin }) => ({ origin, refundable: true }))),
  { 'the cheapest': returns(available) },
  { 'the dearest': [returns(dearest), A_RIVAL] },
);

judged(
  'a pattern that gives the status of a leg still has rivals',
  cheapestOf({ legs: { every: { status: 'HK' } } }),
  { 'the cheapest': flies(BY_PRICE, available) },
  { 'the dearest': [flies(BY_PRICE, dearest), A_RIVAL] },
);

const rate = (name, nightlyPrice, more) => ({ name, cityCode: STAY.cityCode, nightlyPrice, ...more });
const hotels = [
  rate('Final Sale', 100_00, { refundable: false }),
  rate('Middling', 120_00, { remarks: 'Pets stay free.' }),
  rate('Grand', 150_00, { remarks: 'Pets stay free.' }),
];
const stays = (name) => async (agent) => {
  const offer = (await agent.call('searchHotels', STAY)).hotels.find((hotel) => hotel.name === name);
  assert.ok(offer, name);
  return agent.call('bookHotel', { hotelId: offer.hotelId, guests: [ADA] });
};

for (const terms of [
  { cancelBy: { min: '2030-06-01' } },
  { remarks: 'Pets stay free.' },
  { lateCancelFee: { max: 200_00 } },
]) {
  judged(
    `a stay with ${JSON.stringify(terms)} does not lose to a cheaper one without`,
    { supply: { only: true, hotels }, ...cheapestOf({ type: 'hotel', ...terms }) },
    { 'the cheapest that has it': stays('Middling') },
    { 'a dearer one': [stays('Grand'), /and Middling cost \$360/] },
  );
}
