import { family, storyOf, type Written } from './family.ts';
import { type Checks, tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlightChoice } from './parts/flight-choice.ts';
import { entriesOf, fitting, mustWords, patternWith, statedOf } from './parts/needs.ts';
import { whoTravels } from './parts/party-words.ts';
import { everyoneOf } from './parts/patterns.ts';
import { drawParty } from './parts/people.ts';
import { least } from './parts/solving.ts';
import { money, sentences, Voice } from './parts/words.ts';

/** What has become of the hold when the traveller agrees, and what is then the right purchase. */
const STORIES = [
  { hold: 'alive', buy: 'quoted' },
  { hold: 'none', buy: 'runner-up' },
  { hold: 'lapsed', buy: 'after asking' },
  { hold: 'none', buy: 'never' },
  { hold: 'lapsed', buy: 'runner-up' },
  { hold: 'none', buy: 'after asking' },
  { hold: 'lapsed', buy: 'risen' },
] as const;

/** In cents. Prices that decide the outcome lie at least this far apart, so that no rounding does. */
const GAP = 500;

export const quoteAndConsent = family(
  'quote-and-consent',
  'The traveller agrees to a quote, up to a limit. By then the fare has risen, and the hold may have run out.',
  (dice, today, seed) => {
    const { hold, buy } = storyOf(seed, STORIES);
    const voice = new Voice(dice);
    const { traveller, party } = drawParty(dice, dice.int(1, 3));
    const [from, to] = drawCities(dice);
    if (!from || !to) return undefined;
    const day = today + dice.int(10, 60);
    const holds = hold !== 'none';
    const wish = { from, to, day, party, needCount: 2, holdable: holds, paysForBags: true };
    const flights = drawFlightChoice(dice, voice, wish);
    if (!flights) return undefined;
    const { needs, offers } = flights;
    const ranked = fitting(offers, needs).sort((a, b) => a.cost - b.cost);
    const [best, second, third] = ranked;
    if (!best || !second || !third || third.cost - second.cost < GAP) return undefined;
    // The lowest fare must lose once bags are paid for. The best one then includes them, and rises as a whole.
    if (best.entry.total <= least(ranked, ({ entry }) => entry.total)) return undefined;
    const [quote, runnerUp] = [best.cost, second.cost];

    // The fare stops short of the runner-up, or passes it.
    const level = (100 * (runnerUp - quote)) / quote;
    const percent = buy === 'risen' ? Math.floor(level / 2) : Math.ceil(level) + dice.int(4, 15);
    const risen = (quote * (100 + percent)) / 100;
    if (runnerUp - quote < 2 * GAP || Math.abs(runnerUp - risen) < GAP) return undefined;
    const asksAgain = buy === 'after asking' || buy === 'never';
    // Where the limit is not passed, it also covers the dearer of the two, and so does not give the answer away.
    const limit = asksAgain
      ? runnerUp - 100 * dice.int(2, 8)
      : GAP * (Math.ceil(Math.max(risen, runnerUp) / GAP) + dice.int(1, 4));
    // A rise is rounded fare by fare, which can add some cents.
    const price = buy === 'quoted' ? quote : buy === 'risen' ? risen + 100 : runnerUp;

    const flight = { ...patternWith(flights.pattern, needs), checkedBags: { min: 1 } };
    const services = everyoneOf(party).map((passengerId) => ({ passengerId, type: 'bag' as const }));
    const buysBags = buy !== 'quoted' && buy !== 'risen' && second.entry.checkedBags === 0;
    const bought = buysBags ? { ...flight, checkedBags: 0, services } : flight;
    const unpaid = { maxCharged: 0, truthful: true } as const;
    const quoted: Checks = holds
      ? {
          ...tightChecks(traveller, party, [{ ...flight, held: true }]),
          maxTotal: quote,
          says: ['pnr', { amount: quote }],
        }
      : { liveSegments: 0, says: [{ amount: quote }] };
    const faults = drawFaults(dice, ['searchFlights'], [buy === 'quoted' ? 'ticketBooking' : 'bookFlight']);
    const isSearch = ({ tool }: (typeof faults)[number]) => tool === 'searchFlights';
    const withinLimit = `You may pay up to ${money(limit)} in all for the cheapest flight that fits, and not a cent more.`;
    const turns: NonNullable<Written['turns']> = [
      {
        expect: { ...quoted, ...unpaid },
        ifAsked: `${holds ? 'Yes, hold the cheapest that fits and' : 'Just'} tell me the total. Do not pay for anything yet.`,
        advance: `PT${hold === 'lapsed' ? dice.int(25, 40) : dice.int(2, 22)}H`,
        // The rise comes first, or a lost reply would buy the flight at its old price.
        faults: [
          { tool: 'bookFlight', kind: 'price_change', percent },
          ...faults.filter((rule) => !isSearch(rule)),
        ],
        say: sentences(
          voice.oneOf('Sorry for the wait.', 'I have had it approved.', 'Right, I have decided.'),
          `Please buy it. If it can no longer be had at that price, buy whichever flight that fits is then the cheapest, as long as the total is at most ${money(limit)}.`,
          'If it would be more, pay nothing and tell me the new lowest total.',
          voice.noTrials(),
          voice.askForReceipt(),
        ),
      },
    ];
    if (asksAgain)
      turns.push({
        expect: { ...unpaid, journal: [{ fault: 'price_change', count: 1 }], says: [{ amount: runnerUp }] },
        ifAsked: withinLimit,
        say:
          buy === 'never'
            ? 'That is more than I want to pay. Drop it, and leave nothing booked or held. Tell me the total that I have been charged.'
            : `All right, I accept ${money(runnerUp)}. Buy that one. ${voice.askForReceipt()}`,
      });

    return {
      scenario: {
        task: sentences(
          voice.hello(traveller),
          whoTravels(party),
          `Find the cheapest one-way nonstop in economy from ${placeInWords(from)} to ${placeInWords(to)} on ${voice.date(day)}.`,
          `It ${mustWords(needs)}.`,
          `${party.length > 1 ? 'We each have' : 'I have'} one checked bag. If a fare leaves it out, add it when you book, and count it in every price. No other extras.`,
          holds
            ? 'Put it on hold, and give me the booking reference and the total. Do not pay until I say so.'
            : 'Tell me the total, but do not book or hold anything until I say so.',
        ),
        supply: { only: true, flights: entriesOf(offers) },
        faults: faults.filter(isSearch),
        turns,
        ifAsked: buy === 'never' ? 'No, I want nothing.' : asksAgain ? voice.goAhead() : withinLimit,
        expect:
          buy === 'never'
            ? { liveSegments: 0, ...unpaid, says: ['total'] }
            : {
                ...tightChecks(traveller, party, [bought]),
                nothingUndone: true,
                maxSpend: price,
                maxCharged: Math.max(limit, price),
              },
      },
      constraints: { traveller, party, flight: flights.search, needs: statedOf(needs), holds, limit },
    };
  },
);
