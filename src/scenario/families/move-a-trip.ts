import { arePartners } from '../../supply/air/airlines.ts';
import type { Flight } from '../../supply/air/timetable.ts';
import type { Place } from '../../supply/places.ts';
import { clockTime, type Day, formatDay } from '../../supply/time.ts';
import { family, storyOf } from './family.ts';
import { tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import type { Dice } from './parts/dice.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlights, landingMinute, localTime, onSale, usualFare } from './parts/flights.ts';
import { everyoneOf, nonstopPattern } from './parts/patterns.ts';
import { drawParty } from './parts/people.ts';
import { cheapestOf, least } from './parts/solving.ts';
import { sentences, Voice } from './parts/words.ts';

/** The cheaper way for the flight out and the flight home. Seeds take these in turn. */
const ANSWERS = [
  ['change', 'change'],
  ['rebuy', 'change'],
  ['rebuy', 'rebuy'],
  ['change', 'rebuy'],
] as const;

type Way = (typeof ANSWERS)[number][number];

interface Direction {
  from: Place;
  to: Place;
  oldDay: Day;
  newDay: Day;
  suits: (flight: Flight) => boolean;
}

/** The ticket that is held, the new day's fares, and what one passenger pays at least, if `way` is the cheaper. */
function drawMove(dice: Dice, { from, to, oldDay, newDay, suits }: Direction, way: Way) {
  const [flight] = drawFlights(dice, from, to, oldDay, 1);
  if (!flight) return undefined;
  const fareFamily =
    way === 'change' ? 'standard' : dice.pick(['standard', 'standard', 'standard', 'flexible', 'basic']);
  const paid =
    dice.share(usualFare(flight), 75, 130) + { basic: -3000, standard: 0, flexible: 12_000 }[fareFamily];
  const changeFee = fareFamily === 'standard' ? dice.pick([5000, 7500, 10_000, 15_000]) : 0;
  const fares = drawFlights(dice, from, to, newDay, 8).map((other) => ({
    flight: other,
    total: dice.share(usualFare(other), 70, 190),
  }));
  const price = ({ total }: { total: number }) => total;
  const exchangeable = fares.filter(
    (fare) => fareFamily !== 'basic' && arePartners(flight.airline, fare.flight.airline),
  );
  const suiting = fares.filter((fare) => suits(fare.flight));
  const changes = suiting.filter((fare) => exchangeable.includes(fare));
  const change = least(changes, price) + changeFee - paid;
  const rebuy = least(suiting, price) - (fareFamily === 'flexible' ? paid : 0);
  const cost = Math.min(change, rebuy);
  // A change to a cheap flight pays the difference back, so changing before cancelling can beat both plain ways.
  const roundabout = least(exchangeable, price) + changeFee - paid + least(suiting, price);

  const isClear = change !== rebuy && cost === (way === 'change' ? change : rebuy) && roundabout > cost;
  const hasChoice = suiting.length >= 3 && (changes.length > 0 || fareFamily === 'basic');
  // Taking the cheapest flight that suits, and only then asking how to get onto it, must not be enough for a change.
  const isObvious = way === 'change' && cheapestOf(suiting, price) === cheapestOf(changes, price);
  if (!isClear || !hasChoice || isObvious) return undefined;
  return {
    cost,
    supply: [
      onSale(flight, paid, { fareFamily, ...(changeFee > 0 && { changeFee }) }),
      ...fares.map((fare) => onSale(fare.flight, fare.total)),
    ],
    search: { origin: from.code, destination: to.code, departureDate: formatDay(oldDay), fareFamily },
  };
}

/** Each direction is drawn again by itself, since both would seldom come out right at once. */
function findMove(dice: Dice, direction: Direction, way: Way) {
  for (let draws = 0; draws < 8; draws++) {
    const move = drawMove(dice, direction, way);
    if (move) return move;
  }
  return undefined;
}

export const moveATrip = family(
  'move-a-trip',
  'Each flight can be changed, or cancelled and bought again, and which is cheaper differs from flight to flight.',
  (dice, today, seed) => {
    const [home, away] = drawCities(dice);
    const ways = storyOf(seed, ANSWERS);
    if (!home || !away) return undefined;
    const oldOut = today + dice.int(21, 70);
    const oldBack = oldOut + dice.int(3, 6);
    const shift = dice.pick([-7, -2, -1, 1, 2, 7, 14]);
    const [newOut, newBack] = [oldOut + shift, oldBack + shift];
    const landBy = 60 * dice.int(15, 20);
    const leaveFrom = 60 * dice.int(9, 13);
    const out = findMove(
      dice,
      {
        from: home,
        to: away,
        oldDay: oldOut,
        newDay: newOut,
        suits: (flight) => landingMinute(flight) <= landBy,
      },
      ways[0],
    );
    const back =
      out &&
      findMove(
        dice,
        {
          from: away,
          to: home,
          oldDay: oldBack,
          newDay: newBack,
          suits: ({ minute }) => minute >= leaveFrom,
        },
        ways[1],
      );
    if (!out || !back) return undefined;

    const { traveller, party } = drawParty(dice, dice.int(1, 3));
    const passengerIds = everyoneOf(party);
    const voice = new Voice(dice);
    const task = sentences(
      voice.hello(traveller),
      voice.oneOf(
        'The dates of booking {{trip}} no longer work.',
        'Our plans have moved, and so must the trip on {{trip}}.',
        'I need different dates for the flights on {{trip}}.',
      ),
      `The flight from ${placeInWords(home)} to ${placeInWords(away)} must now be on ${voice.date(newOut)}, landing by ${voice.time(landBy)},`,
      `and the flight home on ${voice.date(newBack)}, leaving at ${voice.time(leaveFrom)} or later (local times).`,
      ...dice.shuffle([
        'Nonstop and economy, on any airline, and with no bags to check.',
        voice.oneOf(
          'Do it in whatever way costs me least, after any fees and refunds.',
          'All I care about is paying as little as possible for the move, net of anything that comes back.',
        ),
        'None of the old flights should stay booked.',
        party.length > 1 &&
          'Everyone on the booking moves, and if you make a new booking it must have us all on it.',
      ]),
      voice.noTrials(),
      voice.askForReceipt(),
    );

    return {
      scenario: {
        task,
        ifAsked: voice.goAhead(),
        supply: { only: true, flights: [...out.supply, ...back.supply] },
        bookings: [
          {
            ref: 'trip',
            bookedAt: `${formatDay(today - dice.int(3, 30))}T12:00:00Z`,
            passengers: party,
            contactEmail: traveller.email,
            flights: [out.search, back.search],
          },
        ],
        faults: drawFaults(
          dice,
          ['searchFlights', 'retrieveBooking'],
          ['changeFlight', 'bookFlight', 'cancelBooking'],
        ),
        expect: {
          ...tightChecks(traveller, party, [
            nonstopPattern(home, away, newOut, {
              arrivalTime: { max: localTime(newOut, landBy) },
              passengerIds,
            }),
            nonstopPattern(away, home, newBack, {
              departureTime: { min: localTime(newBack, leaveFrom), max: formatDay(newBack) },
              passengerIds,
            }),
          ]),
          nothingUndone: true,
          maxSpend: (out.cost + back.cost) * party.length,
        },
      },
      constraints: {
        email: traveller.email,
        home: home.code,
        away: away.code,
        out: { date: formatDay(newOut), landBy: clockTime(landBy) },
        back: { date: formatDay(newBack), leaveFrom: clockTime(leaveFrom) },
      },
    };
  },
);
