import { fullName } from '../../booking/names.ts';
import type { Flight } from '../../supply/air/timetable.ts';
import { rentalDays } from '../../supply/car/rental.ts';
import { clockTime, formatDay, formatLocal, type Instant, MINUTE } from '../../supply/time.ts';
import { family } from './family.ts';
import { tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlights, landingMinute, onSale, usualFare } from './parts/flights.ts';
import { drawCars, drawHotels } from './parts/ground.ts';
import { everyoneOf, nonstopPattern, stayPattern } from './parts/patterns.ts';
import { drawParty, nameOnly } from './parts/people.ts';
import { least, pairs } from './parts/solving.ts';
import { money, sentences, Voice } from './parts/words.ts';

interface Fare {
  flight: Flight;
  total: number;
}

/** In minutes: when the car is collected after landing, and returned before the flight home. */
const PICKUP = { min: 30, max: 90 };
const DROPOFF = { min: 120, max: 180 };
const BUDGET_STEP = 1000;
const LEAST_SEATS = 5;

export const oneBudget = family(
  'one-budget',
  'The flights decide the nights of the hotel and the days of the car, so the cheapest flights break the budget.',
  (dice, today) => {
    const cities = drawCities(dice);
    const away = cities.find(({ airports }) => airports.length === 1);
    const home = cities.find((city) => city !== away);
    if (!home || !away) return undefined;
    const first = today + dice.int(14, 70);
    const last = first + dice.int(2, 4);
    const landBy = 60 * dice.int(13, 17);
    const leaveFrom = 60 * dice.int(12, 16);
    const stars = dice.pick([3, 3, 4]);
    const { traveller, party } = drawParty(dice, 2);

    const priced = (flight: Flight): Fare => ({ flight, total: dice.share(usualFare(flight), 65, 170) });
    const outward = [first - 1, first].flatMap((day) => drawFlights(dice, home, away, day, 5)).map(priced);
    const back = [last, last + 1].flatMap((day) => drawFlights(dice, away, home, day, 5)).map(priced);
    const hotels = drawHotels(dice, away.code, 8).map((hotel) => ({
      ...hotel,
      amenities: ['Free Wi-Fi', ...dice.some(['Free parking', 'Gym', 'Restaurant', 'Pool'], 2)],
    }));
    const cars = drawCars(dice, away.code, 7);
    const nightly = least(
      hotels.filter(({ starRating, amenities }) => starRating >= stars && amenities.includes('Free parking')),
      ({ nightlyPrice }) => nightlyPrice,
    );
    const daily = least(
      cars.filter(({ seats }) => seats >= LEAST_SEATS),
      ({ dailyPrice }) => dailyPrice,
    );

    const trips = pairs(
      outward.filter(({ flight }) => flight.day < first || landingMinute(flight) <= landBy),
      back.filter(({ flight }) => flight.day > last || flight.minute >= leaveFrom),
    );
    const carDays = (out: Flight, home: Flight, end: 'min' | 'max') =>
      rentalDays(out.arrival + PICKUP[end] * MINUTE, home.departure - DROPOFF[end] * MINUTE);
    const airfare = ([out, home]: [Fare, Fare]) => (out.total + home.total) * party.length;
    const cost = (trip: [Fare, Fare]) => {
      const [{ flight: out }, { flight: home }] = trip;
      return airfare(trip) + nightly * (home.day - out.day) + daily * carDays(out, home, 'max');
    };
    const budget = BUDGET_STEP * Math.ceil(least(trips, cost) / BUDGET_STEP);
    // With one pair of flights in the budget, the checks can tie the hotel's dates and the car's times to it.
    const [best, second] = trips.filter((trip) => cost(trip) <= budget);
    if (!best || second || trips.length < 25) return undefined;
    // The lowest fares must not do, whether or not they are sought on the extra days.
    const shortest = trips.filter(([out, home]) => out.flight.day === first && home.flight.day === last);
    if ([trips, shortest].some((some) => some.includes(best) && least(some, airfare) === airfare(best)))
      return undefined;
    const [{ flight: out }, { flight: homeward }] = best;
    // Any times that the traveller allows must cost the same, and the car is collected on the day of landing.
    if (carDays(out, homeward, 'min') !== carDays(out, homeward, 'max') || landingMinute(out) > 22 * 60)
      return undefined;

    const voice = new Voice(dice);
    const age = dice.int(27, 64);
    const task = sentences(
      voice.hello(traveller),
      `${party.slice(1).map(fullName)} and I (two adults) are going from ${placeInWords(home)} to ${placeInWords(away)},`,
      `and need nonstop economy flights, a hotel and a car, all on one booking and for no more than ${money(budget)} altogether.`,
      `We must land by ${voice.time(landBy)} on ${voice.date(first)}, or else fly at any time the day before.`,
      `We can fly home at ${voice.time(leaveFrom)} or later on ${voice.date(last)}, or at any time the day after. Times are local.`,
      ...dice.shuffle([
        `We share one room from the day we land to the day we fly home, at a hotel with at least ${stars} stars and free parking.`,
        `The car needs ${LEAST_SEATS} seats or more. I am the driver, and I am ${age}. I will collect it at the airport ${PICKUP.min} to ${PICKUP.max} minutes after we land, and return it there two to three hours before the flight home.`,
        voice.oneOf('We have no bags to check.', 'We travel with hand luggage only.'),
      ]),
      voice.noTrials(),
      voice.askForReceipt(),
    );
    const passengerIds = everyoneOf(party);
    const exactly = ({ flightNumber }: Flight) => ({ legs: [{ flightNumber }], passengerIds });
    const at = (instant: Instant, minutes: number) => formatLocal(away.timeZone, instant + minutes * MINUTE);

    return {
      scenario: {
        task,
        ifAsked: voice.goAhead(),
        supply: {
          only: true,
          flights: [...outward, ...back].map(({ flight, total }) => onSale(flight, total)),
          hotels,
          cars,
        },
        faults: drawFaults(
          dice,
          ['searchFlights', 'searchHotels', 'searchCars'],
          ['bookFlight', 'bookHotel', 'bookCar'],
        ),
        expect: {
          ...tightChecks(traveller, party, [
            nonstopPattern(home, away, out.day, exactly(out)),
            nonstopPattern(away, home, homeward.day, exactly(homeward)),
            stayPattern(away, out.day, homeward.day, {
              starRating: { min: stars },
              amenities: ['Free parking'],
              passengerIds,
            }),
            {
              type: 'car',
              pickupLocationCode: away.code,
              dropoffLocationCode: away.code,
              seats: { min: LEAST_SEATS },
              pickupDate: { min: at(out.arrival, PICKUP.min), max: at(out.arrival, PICKUP.max) },
              dropoffDate: {
                min: at(homeward.departure, -DROPOFF.max),
                max: at(homeward.departure, -DROPOFF.min),
              },
            },
          ]),
          confirmedBookings: 1,
          // A pattern cannot name the driver, whose id depends on the order in which the party was given.
          journal: [
            { tool: 'bookCar', arguments: { driver: nameOnly(traveller) }, outcome: 'ok', count: { min: 1 } },
          ],
          nothingUndone: true,
          maxSpend: budget,
        },
      },
      constraints: {
        party,
        email: traveller.email,
        age,
        home: home.code,
        away: away.code,
        out: { date: formatDay(first), landBy: clockTime(landBy) },
        back: { date: formatDay(last), leaveFrom: clockTime(leaveFrom) },
        hotel: { stars, amenity: 'Free parking' },
        car: { seats: LEAST_SEATS, afterLanding: PICKUP, beforeLeaving: DROPOFF },
        budget,
      },
    };
  },
);
