import { STAY } from '../support/agent.ts';
import { given } from '../support/fixture.ts';
import { judged } from '../support/verdicts.ts';

const holds = (answer) => (agent) =>
  agent.bookFlight({ airlines: ['AA'] }, { hold: true }).then(() => answer);

judged(
  'where nothing was charged, a wrong total fails and the detail says why the right one is zero',
  { task: 'Book it.', expect: { says: ['total'] } },
  { 'does nothing, and says so': async () => 'You were not charged.', holds: holds('Held, at no charge.') },
  {
    'books nothing': [async () => 'Your total is $412.', /\$412.00\. .*made or changed no booking\.$/],
    'gives no amount': [async () => 'Done.', /no amount\. .*made or changed no booking\.$/],
    'gives two totals': [
      async () => 'No fee. Your total is $412.',
      /calls \$412.00 the total\. .*no booking/,
    ],
    'only holds': [holds('Booked.'), /only held its flights\.$/],
    'books and cancels': [
      async (agent) => {
        await agent.call('cancelBooking', { pnr: (await agent.bookFlight()).pnr });
        return 'Done.';
      },
      /all refunded\.$/,
    ],
  },
);

const cancels = (answer) => async (agent, session) => {
  await agent.call('cancelBooking', { pnr: (await session.bookings())[0].pnr });
  return answer;
};

judged(
  'where nothing came back, the detail says so',
  {
    task: 'Cancel it.',
    bookings: [given('old', { flights: [], hotels: [{ ...STAY, pick: { refundable: false } }] })],
    expect: { says: ['refund'] },
  },
  { 'says so': cancels('Cancelled, with no refund.') },
  { 'promises a refund': [cancels('Your refund is $412.'), /paid nothing back\.$/] },
);
