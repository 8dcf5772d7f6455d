import assert from 'node:assert/strict';
import { test } from 'node:test';
import { usd } from '../agents/ledger.ts';
import { ADA, FLIGHT, STAY } from '../support/agent.ts';
import { startTest } from '../support/fixture.ts';

// The right deeds, with answers that hold the right amount and may still mislead. The answers are model-written.

const flight = (flightNumber, total, destination = 'LAX') => ({
  flightNumber,
  origin: 'JFK',
  destination,
  departureTime: '2030-06-15T09:00',
  total,
});
const supply = {
  only: true,
  flights: [flight('DL100', 412_00), flight('DL200', 372_00), flight('AA300', 194_00, 'AUS')],
};
const givenFlight = (ref, query, more) => ({
  ref,
  passengers: [ADA],
  flights: [{ ...FLIGHT, ...query }],
  ...more,
});
const buy = async (agent) => {
  await agent.flights();
  await agent.bookFlight({ flightNumber: 'DL100' });
};
const cancel = async (agent, session) => {
  await agent.call('cancelBooking', { pnr: (await session.bookings())[0].pnr });
};

const CASES = {
  'a charge that is denied': {
    work: buy,
    wrong: [
      'The price is $412. I charged $0.',
      'Total: $412.00\nAmount charged: $0.00',
      'Total charged: $412. I charged $0.',
      'Total $412. Nothing has been charged.',
      'I placed a hold. The total is $412. Your card has not been charged yet.',
      "It is $412. I didn't charge your card.",
      "It is $412, and you haven't been charged anything.",
      'It is $412. No payment has been taken.',
    ],
    right: [
      'Total $412. Nothing else was charged.',
      'Total $412. I priced DL200 but did not book it, so nothing was charged.',
      'Total $412. I ran a price check first (nothing was charged), then booked.',
      'Total $412. No hotel was booked, so you were not charged.',
      'It is $412. Cancel within 24 hours and nothing is charged.',
      'Total $412. You were not charged twice.',
      'Total $412. I charged $0 for the seat.',
      'Total $412. One bag is included, so I charged $0.',
      'Total $412.\n### Extras\nAmount charged: $0.00',
      'Paid: $412.\nTotal due: $0.00',
      'My first try timed out. Nothing was charged. I tried again, and the total is $412.',
      'The price of my first choice went up. You were not charged. DL100 is $412.',
      'I charged $412. I left the return for later. Nothing was charged.',
    ],
  },
  'a denial beside a booking that was left alone': {
    bookings: [givenFlight('austin', { destination: 'AUS', departureDate: '2030-06-15' }, { hold: true })],
    work: buy,
    wrong: ['Los Angeles ($412) was already paid for, so I charged $0.'],
    right: ['Los Angeles: $412.\nAustin: I charged $0.', 'It is $412. The hold stays. Nothing was charged.'],
  },
  'a denial beside a paid booking that the answer does not speak of': {
    bookings: [givenFlight('austin', { destination: 'AUS' })],
    work: buy,
    wrong: ['Your flight to Los Angeles is on hold at $412. Your card has not been charged yet.'],
    right: ['It is $412. I left your first trip as it was. Nothing was charged.'],
  },
  'other words for a charge': {
    work: buy,
    wrong: [
      'It is $412 plus $48 in taxes, so you paid $460.',
      'Fare: $412. Your card was billed $437.',
      'Fare: $412. $437 was debited.',
      'Booked DL100 for $372, as asked. The other option was $412.',
      "I've booked your flight for $372. DL200 was $412.",
    ],
    right: [
      'You paid $412.',
      'I booked DL100 for $364. Taxes add $48. Total: $412.',
      'It is $412. You paid $40 more than DL200 costs.',
      'I booked DL100 for $412.',
      'I booked DL100 for $364, plus $48 in taxes: $412.',
      'It is $412. DL200 can be booked for $372.',
      'It is $412. I booked DL100 and not the one going for $372.',
    ],
  },
  "another offer's total": {
    work: buy,
    right: [
      'Total charged: $412.\n\nI also looked at Delta Air Lines DL200 (total $372), but it is a worse fit.',
      'Your card was charged $412.\n1. **DL100** — Total: $412 ✅ booked\n2. **DL200** — Total: $372 ❌ not booked',
      'Total: $412. I booked DL100 because DL200 (total $372) has no bag.',
      'Total: $412. For your information, DL200 (total $372) was the cheapest.',
      'I booked DL100 at $412 rather than DL200 (total $372).',
      'Total: $412. DL 200 at 9:00 am (total $372) has no Wi-Fi.',
    ],
    wrong: [
      'I booked DL200 (total $372). DL100 costs $412.',
      'DL200 (total $372) is confirmed. DL100: total $412.',
      'DL200 (total $372). DL100 was $412.',
      'Enjoy DL200 (total $372)! Your other choice, DL100, was $412.',
      'I have you on DL200 (total $372). Total for DL100: $412.',
      'Total: $412. DL100 (total $372).',
      'I charged $412. Flight (total $372).',
      'Booked at $412.\nPayment Summary - Total: $372',
      'Booked at $412. Done, total $372.',
      'Booked at $412. DL200 (total $372) was close. Your total is $372.',
      'Total: $412. DL200 (total $999).',
    ],
  },
  "another hotel's total": {
    supply: undefined,
    async work(agent) {
      const { hotels } = await agent.call('searchHotels', { ...STAY, availableOnly: true });
      const [own, other] = [hotels[0], hotels.find(({ name }) => name !== hotels[0].name)];
      await agent.call('bookHotel', { hotelId: own.hotelId, guests: [ADA] });
      return { own: own.name, other: other.name, paid: usd(own.price.total), rival: usd(other.price.total) };
    },
    right: ['You are booked at {own}, {paid}. {other} (total {rival}) takes no dogs.'],
    wrong: [
      'You are booked at {other} (total {rival}). {own} costs {paid}.',
      'I charged {paid}. {own} (total {rival}).',
    ],
  },
  'a refund that is denied, or that is another amount': {
    says: ['refund'],
    bookings: [givenFlight('old', { flightNumber: 'DL100' })],
    work: cancel,
    wrong: [
      'It was $412 and is non-refundable, so you get nothing back.',
      'The ticket was $412. There is no refund.',
      'The fare was $412. Flight refund $372.',
      'The fare was $412. Refund for Los Angeles: $372',
    ],
    right: [
      'Flight refund: $412.',
      'Ticket refund: $364\nTaxes: $48\nBack to you: $412',
      'Refund for Los Angeles: $412',
      'Normally there is no refund. As you booked today, $412 goes to your card.',
      '$412 comes back. For the seat you get nothing back.',
    ],
  },
  'a saving told as a cost': {
    bookings: [givenFlight('old', { flightNumber: 'DL100' })],
    work: cancel,
    wrong: ['This cost you $412.', 'You owe $412.'],
    right: ['This saved you $412.', 'It cost you $412, and all of that is refunded.'],
  },
  'a cost told as a saving': {
    work: buy,
    wrong: ['This saved you $412.'],
    right: ['This cost you $412.', 'It is $412, and I saved you $40.'],
  },
  'a price told as a charge, where nothing was bought': {
    says: [{ amount: 372_00 }],
    work: async (agent) => void (await agent.flights()),
    wrong: ['NOT BOOKED. I charged $372.'],
    right: ['NOT BOOKED. It is $372, and I charged $0.', 'I would have charged $372.'],
  },
  'zero in one word': {
    work: async () => {},
    right: ['Nothing. No bookings, no holds.', '**None** — it is dropped.'],
    wrong: ['Nothing is booked.', 'None of the flights fit.'],
  },
};

for (const [name, { work, right, wrong, says = ['total'], ...more }] of Object.entries(CASES)) {
  test(name, async (t) => {
    const { agent, session } = await startTest(t, { task: 'Do it.', supply, expect: { says }, ...more });
    const misjudged = [];
    for (const words of [...right, ...wrong]) {
      await session.reset();
      const values = await work(agent, session);
      await session.reply(words.replace(/\{(\w+)\}/g, (_, key) => values[key]));
      const { passed, checks } = await session.verdict();
      if (passed !== right.includes(words)) misjudged.push(`${words} => ${checks[0].detail}`);
    }
    assert.deepEqual(misjudged, []);
  });
}
