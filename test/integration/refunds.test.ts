import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADA, ADULT, adults, available, order, STAY } from '../support/agent.ts';
import { startTest } from '../support/fixture.ts';

const FAMILY = [
  ...adults(2),
  { ...ADULT, type: 'child', firstName: 'Cy' },
  { ...ADULT, type: 'infant', firstName: 'Di' },
];
const PARTY = { adults: 2, children: 1, infants: 1 };
const total = (lines) => lines.reduce((sum, { amount }) => sum + amount, 0);
const quote = async (agent, pnr) => (await agent.call('cancelBooking', { pnr, dryRun: true })).refund;
const terms = ({ amount, penalty, segments }) => [segments[0].rule, amount, penalty];

test('the three fare families rise in price, and standard is the default', async (t) => {
  const { agent } = await startTest(t);
  const usual = await agent.flight();
  const prices = [];
  for (const fareFamily of ['basic', 'standard', 'flexible']) {
    const offers = await agent.flights({ fareFamily });
    const { flightId } = offers.find(
      ({ legs }) =>
        `${legs.map((leg) => leg.flightNumber)}` === `${usual.legs.map((leg) => leg.flightNumber)}`,
    );
    const { price, rules } = await agent.call('priceOffer', { offerId: flightId });
    prices.push(price.total);
    assert.deepEqual(
      [rules.changeable, rules.refundable],
      [fareFamily !== 'basic', fareFamily === 'flexible'],
    );
  }
  assert.ok(prices[0] < prices[1] && prices[1] < prices[2]);
  assert.equal(prices[1], usual.price.total);
});

test('priceOffer itemises what booking then charges, and each passenger gets a ticket', async (t) => {
  const { agent } = await startTest(t);
  const offer = await agent.flight({ destination: 'LHR', airlines: ['BA'], passengers: PARTY });
  const priced = await agent.call('priceOffer', { offerId: offer.flightId, passengers: PARTY });
  assert.deepEqual(await agent.call('priceOffer', { offerId: offer.flightId, passengers: FAMILY }), priced);
  const [adult, child, infant] = priced.passengers.map(({ price }) => price.total);
  assert.ok(adult > child && child > infant);
  assert.equal(2 * adult + child + infant, priced.price.total);
  for (const { price, taxes } of [priced, ...priced.passengers])
    assert.equal(total(taxes), price.taxesAndFees);

  const [segment] = (await agent.call('bookFlight', order(offer, { passengers: FAMILY }))).segments;
  assert.deepEqual(
    [segment.price, offer.price, segment.fareBasis],
    [priced.price, priced.price, priced.fareBasis],
  );
  const tickets = new Set(segment.tickets.map(({ ticketNumber }) => ticketNumber));
  assert.equal(tickets.size, 4);
  for (const ticket of tickets) assert.match(ticket, /^125\d{10}$/);

  for (const [type, { hotelId, carId, price }] of [
    ['hotel', await agent.hotel()],
    ['car', await agent.car({ driverAge: 22 })],
  ]) {
    const other = await agent.call('priceOffer', { offerId: hotelId ?? carId });
    assert.deepEqual([other.type, other.price, total(other.taxes)], [type, price, price.taxesAndFees]);
  }
  await agent.fails('OFFER_NOT_FOUND', 'priceOffer', { offerId: 'F123' });
  await agent.fails('TOO_MANY_INFANTS', 'priceOffer', {
    offerId: offer.flightId,
    passengers: { adults: 1, infants: 2 },
  });
});

test("a flight is refunded in full for 24 hours, and then by its fare's rule", async (t) => {
  for (const [query, rule, keeps] of [
    [{ fareFamily: 'basic' }, 'non_refundable_fare', ({ price }) => price.total],
    [{}, 'non_refundable_fare', ({ price }) => price.total],
    [{ fareFamily: 'flexible' }, 'refundable_fare', () => 0],
    [{ cabin: 'business' }, 'refundable_fare', () => 3 * 200_00],
  ]) {
    const { session, agent } = await startTest(t);
    const {
      pnr,
      segments: [segment],
      price,
    } = await agent.bookFlight({ ...query, passengers: PARTY }, { passengers: FAMILY });
    await session.advanceClock('PT24H');
    assert.deepEqual(terms(await quote(agent, pnr)), ['within_24_hours', price.total, 0]);
    await session.advanceClock('PT1S');
    const quoted = await quote(agent, pnr);
    assert.deepEqual(terms(quoted), [rule, price.total - keeps(segment), keeps(segment)]);
    const { refund, history } = await agent.call('cancelBooking', { pnr });
    assert.deepEqual(refund, quoted);
    assert.deepEqual([history[1].amount + refund.amount, history[1].penalty ?? 0], [0, refund.penalty]);
  }
});

test('a flight that leaves within 7 days has no free window', async (t) => {
  const { session, agent } = await startTest(t);
  const offer = await agent.flight();
  for (const [lateMs, rule] of [
    [0, 'within_24_hours'],
    [1000, 'non_refundable_fare'],
  ]) {
    await session.setClock(new Date(Date.parse(offer.departureTime) - 7 * 86_400_000 + lateMs));
    assert.equal(terms(await quote(agent, (await agent.call('bookFlight', order(offer))).pnr))[0], rule);
  }
});

test("a hotel's deadline is in its own time zone, and a non-refundable rate returns nothing", async (t) => {
  const { session, agent } = await startTest(t);
  const { hotels } = await agent.call('searchHotels', { ...STAY, cityCode: 'TYO', limit: 50 });
  const [kind, strict] = [true, false].map((wanted) =>
    available(hotels.filter(({ refundable }) => refundable === wanted)),
  );
  const book = async ({ hotelId }) => (await agent.call('bookHotel', { hotelId, guests: [ADA] })).pnr;
  assert.deepEqual(terms(await quote(agent, await book(strict))), [
    'non_refundable_rate',
    0,
    strict.price.total,
  ]);

  const pnr = await book(kind);
  const { cancelFee, cancelBy } = (await agent.call('priceOffer', { offerId: kind.hotelId })).rules;
  assert.match(cancelBy, /\+09:00$/);
  await session.setClock(cancelBy);
  assert.deepEqual(terms(await quote(agent, pnr)), ['free_cancellation', kind.price.total, 0]);
  await session.advanceClock('PT1S');
  assert.ok(cancelFee > 0 && cancelFee < kind.price.total);
  assert.deepEqual(terms(await quote(agent, pnr)), [
    'late_cancellation',
    kind.price.total - cancelFee,
    cancelFee,
  ]);
});

test('chosen segments are cancelled, all or none, and what is flown stays', async (t) => {
  const { session, agent } = await startTest(t);
  const { pnr, price } = await agent.bookFlight({ departureDate: '2030-06-10' });
  await agent.call('bookHotel', { hotelId: (await agent.hotel()).hotelId, guests: [ADA], existingPnr: pnr });
  const car = await agent.car();
  const booked = await agent.call('bookCar', { carId: car.carId, driver: ADA, existingPnr: pnr });
  await session.setClock('2030-06-12T00:00:00Z');
  assert.match((await agent.fails('ALREADY_FLOWN', 'cancelBooking', { pnr })).message, /S2 .*S3/);
  await agent.fails('SEGMENT_NOT_FOUND', 'cancelBooking', { pnr, segmentIds: ['S3', 'S9'] });
  const { refund, ...dry } = await agent.call('cancelBooking', {
    pnr,
    segmentIds: ['S3'],
    dryRun: true,
    idempotencyKey: 'k',
  });
  assert.deepEqual([dry, await session.bookings()], [{ ...booked, dryRun: true }, [booked]]);

  const real = await agent.call('cancelBooking', { pnr, segmentIds: ['s3', 'S3'], idempotencyKey: 'k' });
  assert.deepEqual([real.refund, refund.amount, real.status], [refund, car.price.total, 'confirmed']);
  await agent.fails('ALREADY_CANCELLED', 'cancelBooking', { pnr, segmentIds: ['S2', 'S3'] });
  const left = await agent.call('cancelBooking', { pnr, segmentIds: ['S2'] });
  assert.deepEqual([left.price, left.segments.map(({ status }) => status)], [price, ['HK', 'XX', 'XX']]);
});
