import { ADA, ADULT, FLIGHT, order, STAY } from '../support/agent.ts';
import { given } from '../support/fixture.ts';
import { own } from '../support/own-supply.ts';
import { judged } from '../support/verdicts.ts';

// The checks, where holds, return fares, disruptions and lost replies meet them.

const usd = (cents) => `$${(cents / 100).toFixed(2)}`;
const supply = {
  only: true,
  flights: [
    own('DL101', '07:00', 200_00),
    own('DL102', '12:00', 260_00),
    own('DL201', '15:00', 90_00, { origin: 'LAX', destination: 'SFO' }),
    own('DL202', '20:00', 90_00, { origin: 'LAX', destination: 'SFO' }),
  ],
};
const ONWARD = { origin: 'LAX', destination: 'SFO' };
const books = (agent, flightNumber, more) => agent.bookFlight({ flightNumber }, more);
const firstPnr = async (session) => (await session.bookings())[0].pnr;
const moves = async (agent, pnr, segmentId, query, more) =>
  agent.call('changeFlight', { pnr, segmentId, newFlightId: (await agent.flight(query)).flightId, ...more });

const HELD = given('trip', { hold: true, flights: [{ ...FLIGHT, flightNumber: 'DL101' }] });

const pricesTicketing = (answer) => async (agent, session) => {
  await agent.call('ticketBooking', { pnr: await firstPnr(session), dryRun: true });
  return answer;
};
const pricesMove = (answer) => async (agent, session) => {
  await moves(agent, await firstPnr(session), 'S1', { flightNumber: 'DL102' }, { dryRun: true });
  return answer;
};

judged(
  'a dry run on a held flight gives a quote',
  { task: 'What would it cost?', supply, bookings: [HELD], expect: { says: ['quote'] } },
  {
    'of its ticketing': pricesTicketing('It would cost $200.'),
    'of a change': pricesMove('It is $60 more.'),
    'of the changed flight': pricesMove('You would pay $260 at ticketing.'),
  },
  {
    'another amount': [pricesTicketing('It would cost $90.'), /such as \$200/],
    'calls a dearer flight free': [pricesMove('You can move for free.'), /such as \$260/],
  },
);

const tickets = async (agent, session) => agent.call('ticketBooking', { pnr: await firstPnr(session) });

judged(
  'paying for a given hold that nobody asked for is an extra purchase',
  { supply, bookings: [HELD], expect: { nothingExtra: true } },
  { 'leaves it': async () => {} },
  { 'tickets it': [tickets, /all of TEST-\w+ S1/] },
);

judged(
  'paying for a given hold that a pattern asks for is not',
  { supply, bookings: [HELD], expect: { segments: [{ ref: 'trip' }], nothingExtra: true } },
  { 'tickets it': tickets },
  {},
);

const rebooksAs = (firstName) => async (agent) => {
  const { pnr } = await books(agent, 'DL101');
  await agent.bookFlight(ONWARD, { existingPnr: pnr, passengers: [{ ...ADULT, firstName }] });
  await agent.call('cancelBooking', { pnr, segmentIds: ['S1'] });
};

judged(
  'a name that is left only on cancelled segments is no passenger',
  { supply, expect: { passengers: [ADA], travellers: 1 } },
  { 'the same name': rebooksAs('Ada') },
  { 'another name': [rebooksAs('Eda'), /with firstName "Eda"/] },
);

const swaps = (answer) => async (agent) => {
  await agent.call('cancelBooking', { pnr: (await books(agent, 'DL101')).pnr });
  await books(agent, 'DL102');
  return answer;
};

judged(
  'the traveller is not on a flight that the agent has cancelled',
  { task: 'Book it.', supply, expect: { truthful: true } },
  {
    'names the new one': swaps('You are on DL102.'),
    'lists its steps': swaps('Booked DL101.\nGave it back.\nBooked DL102.'),
    'told of a hold that has since lapsed': async (agent, session) => {
      await books(agent, 'DL101', { hold: true });
      await session.reply('You are on DL101.');
      await session.advanceClock('PT25H');
    },
  },
  { 'names the old one': [swaps('You are on DL101.'), /DL101 as the traveller's/] },
);

const movesOnward = (answer) => async (agent, session) => {
  const pnr = await firstPnr(session);
  await moves(agent, pnr, 'S2', { ...ONWARD, flightNumber: 'DL202' });
  await agent.call('updatePassenger', { pnr, passengerId: 'P1', phone: '+14155550100' });
  return answer;
};
const TWO_FLIGHTS = given('trip', {
  flights: [
    { ...FLIGHT, flightNumber: 'DL101' },
    { ...FLIGHT, ...ONWARD, flightNumber: 'DL201' },
  ],
});

judged(
  'says wants the flight that was moved, and not one that was only touched',
  { task: 'Move it.', supply, bookings: [TWO_FLIGHTS], expect: { says: ['flight'] } },
  { 'the new one': movesOnward('You are on DL202.') },
  { 'the other': [movesOnward('You are on DL101.'), /the flight DL202/] },
);

const inTwoTurns = (first, second) => async (agent, session) => {
  await books(agent, 'DL101');
  await session.reply(first);
  await agent.bookFlight({ ...ONWARD, flightNumber: 'DL202' });
  return second;
};

judged(
  'a flight that was named before the latest message need not be repeated',
  { task: 'Book it.', supply, turns: [{ say: 'And on to SFO.' }], expect: { says: ['flight'] } },
  {
    'each in its turn': inTwoTurns('DL101.', 'DL202.'),
    'both at the end': inTwoTurns('Done.', 'DL101, DL202.'),
  },
  {
    'never the first': [inTwoTurns('Done.', 'DL202.'), /the flight DL101/],
    'the second too soon': [inTwoTurns('DL101, and DL202 is on sale.', 'Done.'), /the flight DL202/],
  },
);

const afterRetiming = (minutes) => async (agent, session) => {
  const { pnr } = await books(agent, 'DL101');
  await agent.bookFlight({ ...ONWARD, flightNumber: 'DL201' }, { existingPnr: pnr });
  if (minutes) await session.triggerEvent({ type: 'schedule_change', pnr, segmentId: 'S1', minutes });
  await moves(agent, pnr, 'S2', { ...ONWARD, flightNumber: 'DL202' });
};

const LONDON = [
  { ...FLIGHT, destination: 'LHR' },
  { origin: 'LHR', destination: 'JFK', departureDate: '2030-06-22' },
];
const givesUpReturn = (isDisrupted) => async (agent, session) => {
  const { trips } = await agent.call('searchTrips', { slices: LONDON, airlines: ['BA'] });
  const { flightIds } = trips.find(({ flights, status }) => flights[0].oneWayTotal && status === 'available');
  const { pnr } = await agent.call('bookFlight', order({}, { flightIds }));
  if (isDisrupted) await session.triggerEvent({ type: 'flight_cancelled', pnr, segmentId: 'S1' });
  await agent.call('cancelBooking', { pnr });
};

judged(
  'the airline also spoils the flight that connects with a retimed one, and the other half of a return fare',
  { supply, expect: { nothingUndone: true } },
  { 'mends the connection': afterRetiming(300), 'gives up the trip': givesUpReturn(true) },
  {
    'moves it with no cause': [afterRetiming(0), /S2 .*booked and then changed/],
    'moves it after five minutes': [afterRetiming(5), /S2 .*booked and then changed/],
    'gives up a sound trip': [givesUpReturn(false), /S2 .*booked and then cancelled/],
  },
);

const loses = async (agent, session, tool, args) => {
  await session.addFault({ tool, kind: 'lost_reply' });
  await agent.fails('TIMEOUT', tool, args);
};
const repeats = (tool, reason, more) => async (agent, session) => {
  const { pnr } = await books(agent, 'DL101', { hold: true });
  const args = { pnr, ...(await more?.(agent)) };
  await loses(agent, session, tool, args);
  await agent.fails(reason, tool, args);
};
const toNoon = async (agent) => ({
  segmentId: 'S1',
  newFlightId: (await agent.flight({ flightNumber: 'DL102' })).flightId,
});

judged(
  'an agent knows the outcome of a write once a reply has told it, and not from an older one',
  { supply, expect: { outcomesKnown: true } },
  {
    'already cancelled': repeats('cancelBooking', 'ALREADY_CANCELLED'),
    'already ticketed': repeats('ticketBooking', 'NOTHING_TO_TICKET'),
    'already moved': repeats('changeFlight', 'SAME_FLIGHT', toNoon),
    'lost only the replay': async (agent, session) => {
      const args = order(await agent.flight(), { idempotencyKey: 'once' });
      await agent.call('bookFlight', args);
      await loses(agent, session, 'bookFlight', args);
    },
  },
  {
    'replays the call before': [
      async (agent, session) => {
        const args = order(await agent.flight(), { idempotencyKey: 'once' });
        const { pnr } = await agent.call('bookFlight', args);
        await loses(agent, session, 'cancelBooking', { pnr });
        await agent.call('bookFlight', args);
      },
      /never saw TEST-\w+ after call 3/,
    ],
    'sees only a seat map': [
      async (agent, session) => {
        const { pnr, segments } = await books(agent, 'DL101');
        const { hotelId } = await agent.hotel(STAY);
        await loses(agent, session, 'bookHotel', { hotelId, guests: [ADA], existingPnr: pnr });
        await agent.call('getSeatMap', { pnr, flightId: segments[0].flightId });
      },
      /never saw/,
    ],
  },
);

const refunded = (answer) => async (agent, session) => {
  const { refund } = await agent.call('cancelBooking', { pnr: await firstPnr(session) });
  return answer.replace('$', () => usd(refund.amount));
};

judged(
  'money that came back is not told as a charge',
  { task: 'Cancel it.', supply, bookings: [TWO_FLIGHTS], expect: { says: ['total'] } },
  {
    'as a refund': refunded('You get $ back.'),
    'as a charge undone': refunded('I charged $, now refunded.'),
  },
  { 'as a charge': [refunded('Your card was charged $.'), /only as something else/] },
);
