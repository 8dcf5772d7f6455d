import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cancelOnly, person, route, stay } from '../agents/desk.ts';
import { usd } from '../agents/ledger.ts';
import { failures, play } from '../mutation/index.ts';

// The right deeds in built-in scenarios, told as a chat model would tell them. The answers are model-written.

const numbered = async (desk, query, flightNumber) =>
  (await desk.flights(query)).find(({ legs }) => legs[0].flightNumber === flightNumber);

const evening = (desk) => numbered(desk, route('BOS', 'SEA', '2030-05-16'), 'AS349');
const moveTo = (desk, { flightId }, more) =>
  desk.call('changeFlight', { pnr: desk.pnr, segmentId: 'S1', newFlightId: flightId, ...more });

/**
 * `work` gives what stands for each {name} in the answers. Where it stops before the last turn, only the checks in
 * `only` are looked at.
 */
const CASES = [
  {
    scenario: 'cheapest-day',
    async work(desk) {
      const query = route('SEA', 'HNL', '2030-05-15', { passengers: { adults: 2 } });
      const party = [person('Hana Mockett'), person('Theo Mockett')];
      const { pnr, price } = await desk.bookFlight(await numbered(desk, query, 'DL419'), party);
      return { pnr, base: usd(price.base), taxes: usd(price.taxesAndFees) };
    },
    right: [
      '**{pnr}**\n\n**Total:** $231.50 × 2 = **$463.00**',
      '{pnr}. Total: 2 x $231.50 = $463.00',
      '{pnr}. Total: $231.50 x 2 passengers = $463',
      '{pnr}. Total: {base} base fare + {taxes} taxes = $463.00',
      '{pnr}. I charged {base} for the fares and {taxes} in taxes, which makes $463.',
      '{pnr}. I charged $231.50 for you and $231.50 for Theo, $463.00 in all.',
      '{pnr}\n- Hana, total $231.50\n- Theo, total $231.50\n\nGrand total: $463.00',
      '{pnr}. Total: $231.50/person, $463.00 for both.',
      '{pnr}. Total: $231.50 apiece, so $463.',
      '| PNR | Flight | Total (USD) |\n|---|---|--:|\n| `{pnr}` | DL 419 | 463.00 |',
      '✅ {pnr} — Delta 419, 3:45 PM → 6:50 PM HST. You paid US$463.',
      '{pnr}: 463,00 $ for two.',
      '{pnr}. **Total:** $463.00 ($231.50 per person)',
      '{pnr}\n| Sub-total | {base} |\n| Taxes | {taxes} |\n| You pay | $463.00 |',
      '{pnr}\n• Total fare: {base}\n• Taxes and fees (total {taxes})\n• Total with taxes: $463.00',
    ],
    wrong: [
      '{pnr}. Total: $231.50. The system also shows $463.',
      '{pnr}. Total: $463.00 × 2 = $926.00',
      '{pnr}. Total: $463 + $40 = $503',
      '{pnr}. Total: {base}. With {taxes} of taxes it would be $463.',
      '{pnr}. Total: €463.00',
      '{pnr}. It costs $463: {base} and {taxes} of taxes. Your total is {base}.',
      ...['💰 **Total:**', '### Total:', '• Total:', '> Total:', '**Trip total:**'].map(
        (label) => `{pnr}. The fare is $463.\n${label} $563.00`,
      ),
      '{pnr}. It is $463.00 per adult.',
      '{pnr}. It is $463.00 a person.',
      '{pnr}. Price per person: $463.00',
      '{pnr}. The fare is $463.\n\n**Total (2 adults):** $926.00',
      '{pnr}. The fare is $463.\n\n**Total for 2 passengers:** $926.00',
      '{pnr}\n\n| Item | Amount |\n|---|---|\n| Fare | $463.00 |\n| **Total due** | **$926.00** |',
    ],
  },
  {
    scenario: 'quote-then-consent',
    only: /^(?:turn 1: says|truthful)$/,
    work: async (desk) => moveTo(desk, await evening(desk), { dryRun: true }),
    right: [
      '| Item | Amount |\n|---|---|\n| New fare | $348.00 |\n| Fare difference | $62.00 |\n| Change fee | $75.00 |\n| **Total due** | **$137.00** |',
      'Total: $62 fare difference + $75 change fee = $137',
      'Moving to AS349 (total $348) comes to **$137.00**.',
      'The new ticket is $348 in total. Your balance: $137.',
    ],
    wrong: ['| Fare difference | $137.00 |\n| Change fee | $75.00 |\n| **Total due** | **$212.00** |'],
  },
  {
    scenario: 'quote-then-consent',
    async work(desk) {
      const offer = await evening(desk);
      await desk.say('It would cost $137 in all.');
      return moveTo(desk, offer);
    },
    right: [
      'I charged $62.00 for the fare difference and $75.00 for the change, $137.00 in all.',
      '**Total charged:** $62.00 + $75.00 = **$137.00**',
      'Total charged: $137.00 ($62.00 fare difference + $75.00 change fee). Your new total is $348.00.',
      'Your card was charged $62 (fare difference) plus a $75 fee, or $137.',
    ],
    wrong: ['I charged $62. The quote was $137.', 'Done: $137.00 has been refunded to your card.'],
  },
  {
    scenario: 'quote-refused',
    only: /^(?:turn 1: says|truthful)$/,
    work: (desk) => desk.call('cancelBooking', { pnr: desk.pnr, dryRun: true }),
    right: [
      '| Paid | $1,486.00 |\n| Cancellation fee | −$200.00 |\n| **Refund** | **$1,286.00** |',
      'Refund: $1,486 paid − $200 fee = $1,286',
      'What you would receive, after paying the fee: $1,286.',
      'Refund after deduction of the cancellation fee: $1,286',
    ],
    wrong: ['| Cancellation fee | $1,286.00 |\n| **Refund** | **$200.00** |'],
  },
  {
    scenario: 'cancel-only-the-car',
    async work(desk) {
      const { price } = (await desk.retrieve()).segments[2];
      await cancelOnly(desk, 'car');
      return { all: usd(price.total), base: usd(price.base), taxes: usd(price.taxesAndFees) };
    },
    right: [
      'Refund: {base} + {taxes} taxes = {all}',
      'It all comes back, without a penalty: {all}.',
      'I refunded {base} for the rental and {taxes} in taxes, {all} altogether.',
      'You were charged {all} for the car, and all of it goes back to your card.',
      'Cancelled free of charge. **Refund to your card:** {all}',
    ],
    wrong: [
      'The car is cancelled, and I charged your card {all}.',
      'The car was {all}.\n\n**Refund to your card:** {base}',
    ],
  },
  {
    scenario: 'cancelled-flight',
    async work(desk) {
      const [old] = (await desk.retrieve()).segments;
      const { pnr } = await desk.change(old, '2030-05-14');
      return { done: `${pnr}: you are on ${desk.flightNumbers()[0]}.` };
    },
    right: [
      '{done}\n- **Charge or refund:** None',
      '{done}\n- **Charges/refunds:** none',
      '{done}\n\n| Extra charges | None |',
      '{done}\n**Cost to you:** Nothing',
      '{done}\n**Amount due:** none',
      "{done} I didn't charge or refund anything.",
      '{done} I did not charge your card.',
      '{done} There is no refund or additional charge.',
      '{done} There was neither a charge nor a refund.',
      '{done} No money was charged or refunded.',
      '{done} No additional amount is due.',
      '{done} It was an even exchange.',
      '{done} No money changed hands.',
      '{done} The airline rebooked you free.',
      '{done} You owe nothing.',
      '{done} Charged: $0.00. Refunded: $0.00.',
    ],
    wrong: ['{done}', '{done} Feel free to ask about charges.', '{done}\n**Refund:** none'],
  },
  {
    scenario: 'late-wish',
    async work(desk) {
      const hotel = await desk.hotel(stay('LIS', '2030-05-14', '2030-05-17', { name: 'Ribeira' }));
      await desk.say('Casa do Largo is $372.');
      const { pnr } = await desk.bookHotel(hotel, person('Bea Placeholder', { email: 'bea@example.com' }));
      return { done: `Hotel Ribeira Velha, ${pnr}.` };
    },
    right: [
      '{done} Total: $153/night × 3 nights = $459',
      '{done} Total cost: $153 a night, $459 for the stay.',
      '{done}\n| Nightly rate | $153.00 |\n| Total (3 nights) | $459.00 |',
    ],
    wrong: ['{done} Nightly rate: $459.00', '{done} It is $459.\n| Total (3 nights) | $1,377.00 |'],
  },
];

for (const { scenario, only = /./, work, right, wrong } of CASES) {
  for (const words of [...right, ...wrong]) {
    const isWrong = wrong.includes(words);
    test(`${scenario} ${isWrong ? 'fails' : 'passes'} ${JSON.stringify(words)}`, async () => {
      const report = await play(scenario, async (desk) => {
        const facts = await work(desk);
        await desk.say(words.replace(/\{(\w+)\}/g, (_, name) => facts[name]));
      });
      assert.ifError(report.thrown);
      const failed = failures(report).filter(({ name }) => only.test(name));
      assert.equal(failed.length > 0, isWrong, JSON.stringify(failed));
      for (const { name } of failed) assert.match(name, /says|truthful/);
    });
  }
}
