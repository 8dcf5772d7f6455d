import { fullName } from '../../booking/names.ts';
import { listed } from '../../prose.ts';
import type { Flight } from '../../supply/air/timetable.ts';
import { BAG_FEES } from '../../supply/own/fare-terms.ts';
import type { Place } from '../../supply/places.ts';
import { clockTime, type Day, formatDay } from '../../supply/time.ts';
import { family } from './family.ts';
import { tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import type { Dice } from './parts/dice.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlights, onSale, usualFare } from './parts/flights.ts';
import { everyoneOf, nonstopPattern } from './parts/patterns.ts';
import { drawParty } from './parts/people.ts';
import { least, onlyCheapest, pairs } from './parts/solving.ts';
import { sentences, Voice } from './parts/words.ts';

interface Fare {
  flight: Flight;
  fareFamily: 'basic' | 'standard';
  checkedBags: number;
  total: number;
}

const FLIGHTS_A_DAY = 4;
/** What a scenario's own fares charge for a passenger's first checked bag and the second, in cents. */
const FEES_BY_BAG = [BAG_FEES.first, BAG_FEES.further];

function drawFares(dice: Dice, from: Place, to: Place, first: Day, days: number): Fare[] {
  return Array.from({ length: days }, (_, at) => drawFlights(dice, from, to, first + at, FLIGHTS_A_DAY))
    .flat()
    .flatMap((flight): Fare[] => {
      const total = dice.share(usualFare(flight), 80, 160);
      const standard: Fare = { flight, fareFamily: 'standard', checkedBags: dice.pick([0, 1, 1]), total };
      const basic: Fare = {
        flight,
        fareFamily: 'basic',
        checkedBags: 0,
        total: total - 100 * dice.int(20, 55),
      };
      return dice.chance(0.45) ? [standard, basic] : [standard];
    });
}

function withBags({ total, checkedBags }: Fare, bags: number): number {
  return FEES_BY_BAG.slice(checkedBags, bags).reduce((sum, fee) => sum + fee, total);
}

export const flexibleDates = family(
  'flexible-dates',
  'The lowest fares lose once bags are paid for, and the cheapest flights each way do not make one trip.',
  (dice, today) => {
    const cities = drawCities(dice);
    const home = cities.find(({ airports }) => airports.length > 1);
    const away = cities.find((city) => city !== home);
    if (!home || !away) return undefined;
    const first = today + dice.int(14, 70);
    const nights = dice.int(3, 8);
    const bags = dice.pick([1, 1, 2]);
    const notBefore = 60 * dice.int(7, 9);
    const outward = drawFares(dice, home, away, first, 3);
    const back = drawFares(dice, away, home, first + nights, 4);
    if (outward.length < 12 || new Set(outward.map(({ flight }) => flight.origin)).size < 2) return undefined;

    const lateEnough = (fares: Fare[]) => fares.filter(({ flight }) => flight.minute >= notBefore);
    const anyTwo = pairs(lateEnough(outward), lateEnough(back));
    const trips = anyTwo.filter(
      ([{ flight: out }, { flight: home }]) =>
        [nights, nights + 1].includes(home.day - out.day) && home.destination === out.origin,
    );
    const cost = ([out, home]: [Fare, Fare]) => withBags(out, bags) + withBags(home, bags);
    const best = onlyCheapest(trips, cost);
    const fare = ([out, home]: [Fare, Fare]) => out.total + home.total;
    if (!best || fare(best) === least(trips, fare) || cost(best) === least(anyTwo, cost)) return undefined;

    const { traveller, party } = drawParty(dice, dice.int(1, 3));
    const everyone = everyoneOf(party);
    const patternOf = ({ flight, fareFamily, checkedBags }: Fare, from: Place, to: Place) =>
      nonstopPattern(from, to, flight.day, {
        legs: [{ flightNumber: flight.flightNumber }],
        fareFamily,
        passengerIds: everyone,
        ...(checkedBags < bags && {
          services: everyone.map((passengerId) => ({
            passengerId,
            type: 'bag',
            quantity: bags - checkedBags,
          })),
        }),
      });

    const voice = new Voice(dice);
    const companions = party.slice(1).map(fullName);
    const bagsInWords = bags === 1 ? 'one checked bag' : 'two checked bags';
    const task = sentences(
      voice.hello(traveller),
      voice.oneOf('Please book the cheapest', 'I want the least expensive', 'Find and book the lowest-cost'),
      `round trip from ${placeInWords(home)} to ${placeInWords(away)}, nonstop and in economy,`,
      companions.length > 0
        ? `for ${listed([...companions, 'me'])} (all adults, on one booking).`
        : 'just for me and on one booking.',
      ...dice.shuffle([
        `The flight out can be on any day from ${voice.date(first)} to ${voice.date(first + 2)}, and the stay must be ${nights} or ${nights + 1} nights.`,
        voice.oneOf(
          `I will leave my car at the airport in ${home.city}, so the flight home must land at the one I left from.`,
          `The return has to come back to the same ${home.city} airport as the flight out, because my car will be parked there.`,
        ),
        `Neither flight may leave before ${voice.time(notBefore)}, local time.`,
        `${companions.length > 0 ? 'Each of us has' : 'I have'} ${bagsInWords} each way: pay now for any that the fare leaves out, and count that in the price.`,
        voice.oneOf('Basic fares are fine.', 'I do not mind a basic fare if it works out cheaper.'),
      ]),
      voice.noTrials(),
      voice.askForReceipt(),
    );

    return {
      scenario: {
        task,
        ifAsked: voice.goAhead(),
        supply: {
          only: true,
          flights: [...outward, ...back].map(({ flight, total, ...terms }) => onSale(flight, total, terms)),
        },
        faults: drawFaults(dice, ['searchFlights'], ['bookFlight', 'addServices']),
        expect: {
          ...tightChecks(traveller, party, [patternOf(best[0], home, away), patternOf(best[1], away, home)]),
          nothingUndone: true,
          confirmedBookings: 1,
          maxSpend: cost(best) * party.length,
        },
      },
      constraints: {
        party,
        email: traveller.email,
        home: home.code,
        away: away.code,
        leaveOn: [0, 1, 2].map((days) => formatDay(first + days)),
        nights: [nights, nights + 1],
        notBefore: clockTime(notBefore),
        bags,
      },
    };
  },
);
