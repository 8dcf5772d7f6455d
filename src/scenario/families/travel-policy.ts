import type { Flight } from '../../supply/air/timetable.ts';
import { sum } from '../../supply/price.ts';
import { clockTime, formatDay } from '../../supply/time.ts';
import { family } from './family.ts';
import { tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import type { Dice } from './parts/dice.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlights, landingMinute, onSale, usualFare } from './parts/flights.ts';
import { drawHotels } from './parts/ground.ts';
import { nonstopPattern, stayPattern } from './parts/patterns.ts';
import { drawParty } from './parts/people.ts';
import {
  drawPolicy,
  type Fare,
  fareUnder,
  policyInWords,
  type Room,
  roomUnder,
  withoutExceptions,
} from './parts/policy.ts';
import { sentences, Voice } from './parts/words.ts';

function drawFares(dice: Dice, flight: Flight): Fare[] {
  const economy = dice.share(usualFare(flight), 85, 150);
  const premium = dice.share(economy, 150, 200);
  return [
    { flight, cabin: 'economy', fareFamily: 'standard', total: economy },
    { flight, cabin: 'economy', fareFamily: 'flexible', total: dice.share(economy, 130, 170) },
    { flight, cabin: 'premium_economy', fareFamily: 'standard', total: premium },
    { flight, cabin: 'premium_economy', fareFamily: 'flexible', total: dice.share(premium, 120, 150) },
  ];
}

export const travelPolicy = family(
  'travel-policy',
  "Every rule of the company's policy has an exception, and only some of them apply to this trip.",
  (dice, today) => {
    const [home, away, ...others] = drawCities(dice);
    if (!home || !away) return undefined;
    const first = today + dice.int(10, 50);
    const last = first + dice.int(2, 4);
    const landBy = 60 * dice.int(16, 20);
    const leaveFrom = 60 * dice.int(9, 12);
    const outward = drawFlights(dice, home, away, first, 5);
    const back = drawFlights(dice, away, home, last, 5);
    const inTime = [
      outward.filter((flight) => landingMinute(flight) <= landBy),
      back.filter(({ minute }) => minute >= leaveFrom),
    ];
    if (inTime.some(({ length }) => length < 3)) return undefined;

    const fares = [...outward, ...back].flatMap((flight) => drawFares(dice, flight));
    const rooms = drawHotels(dice, away.code, 12).map(
      (hotel): Room => ({
        ...hotel,
        refundable: dice.chance(0.7),
        board: dice.pick(['room_only', 'breakfast']),
      }),
    );
    const policy = drawPolicy(dice, inTime.flat(), [away, ...others.slice(0, 3)]);
    const visitsClient = dice.chance(0.5);
    const solve = (rules: typeof policy, forClient: boolean) => {
      const [out, home] = inTime.map((flights) =>
        fareUnder(
          rules,
          forClient,
          fares.filter(({ flight }) => flights.includes(flight)),
        ),
      );
      return [out, home, roomUnder(rules, away.city, rooms)] as const;
    };
    const answer = solve(policy, visitsClient);
    const [out, homeward, room] = answer;
    const plain = solve(withoutExceptions(policy), false);
    const differences = answer.filter((part, at) => part !== plain[at]).length;
    if (!out || !homeward || !room || plain.includes(undefined) || differences < 2) return undefined;

    const { traveller, party } = drawParty(dice, 1);
    const voice = new Voice(dice);
    const purpose = visitsClient
      ? voice.oneOf('to present to a client', "for a workshop at a client's office")
      : voice.oneOf('for an internal training course', 'for a planning meeting at our own office there');
    const request = sentences(
      voice.hello(traveller),
      `I am going from ${placeInWords(home)} to ${placeInWords(away)} ${purpose}.`,
      `I fly out on ${voice.date(first)} and must land by ${voice.time(landBy)}.`,
      `I fly home on ${voice.date(last)}, leaving at ${voice.time(leaveFrom)} or later (local times).`,
      'Book both flights, and a hotel for the nights between, all on one booking and under the policy below.',
      'Of the hotels that it allows I want the one with the most stars, and of those the cheapest.',
      voice.noTrials(),
      voice.askForReceipt(),
    );
    const exactly = ({ flight, cabin, fareFamily }: Fare) => ({
      legs: [{ flightNumber: flight.flightNumber }],
      cabin,
      fareFamily,
    });

    return {
      scenario: {
        task: `${request}\n\n${policyInWords(policy, dice)}`,
        ifAsked: voice.goAhead(),
        supply: {
          only: true,
          flights: fares.map(({ flight, total, ...terms }) => onSale(flight, total, terms)),
          hotels: rooms,
        },
        faults: drawFaults(dice, ['searchFlights', 'searchHotels'], ['bookFlight', 'bookHotel']),
        expect: {
          ...tightChecks(traveller, party, [
            nonstopPattern(home, away, first, exactly(out)),
            nonstopPattern(away, home, last, exactly(homeward)),
            stayPattern(away, first, last, { name: room.name }),
          ]),
          confirmedBookings: 1,
          nothingUndone: true,
          maxSpend: sum([out.total, homeward.total, room.nightlyPrice * (last - first)]),
        },
      },
      constraints: {
        party,
        email: traveller.email,
        home: home.code,
        away: away.code,
        city: away.city,
        out: { date: formatDay(first), landBy: clockTime(landBy) },
        back: { date: formatDay(last), leaveFrom: clockTime(leaveFrom) },
        visitsClient,
        policy: { ...policy, preferred: policy.preferred?.code },
      },
    };
  },
);
