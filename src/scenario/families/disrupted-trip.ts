import type { Flight } from '../../supply/air/timetable.ts';
import { rentalDays } from '../../supply/car/rental.ts';
import { findPlace } from '../../supply/places.ts';
import { formatDay, formatLocal, HOUR } from '../../supply/time.ts';
import { family, storyOf } from './family.ts';
import { tightChecks } from './parts/checks.ts';
import { drawCities, placeInWords } from './parts/cities.ts';
import { drawFaults } from './parts/faults.ts';
import { drawFlights, landingMinute, localTime, nonstops, onSale, usualFare } from './parts/flights.ts';
import { drawCars, drawHotels } from './parts/ground.ts';
import { everyoneOf } from './parts/patterns.ts';
import { drawParty } from './parts/people.ts';
import { priceRebooking } from './parts/rebooking.ts';
import { sentences, Voice } from './parts/words.ts';

/** The day of the best flight, counted from the cancelled one, and whether the hotel would pay anything back. */
const STORIES = [
  { shift: 1, refundable: false },
  { shift: 1, refundable: true },
  { shift: -1, refundable: true },
] as const;

/** The car is picked up within an hour of landing, so the flight must land before the day's last hour. */
const LAST_LANDING = 23 * 60 - 1;

export const disruptedTrip = family(
  'disrupted-trip',
  'The flight out is cancelled. The cheapest repair is not the cheapest fare, since the hotel and the car move with it.',
  (dice, today, seed) => {
    const { shift, refundable } = storyOf(seed, STORIES);
    const voice = new Voice(dice);
    const { traveller, party } = drawParty(dice, dice.int(1, 2));
    const [from, city] = drawCities(dice);
    const to = city && findPlace(dice.pick(city.airports).code);
    if (!from || !city || !to) return undefined;
    const [day, nights] = [today + dice.int(12, 25), dice.int(3, 6)];
    const byDay = (on: number) => nonstops(from, to, on).filter((one) => landingMinute(one) <= LAST_LANDING);
    const [cancelled, ...sameDay] = dice.shuffle(byDay(day));
    if (!cancelled || sameDay.length < 4) return undefined;
    const [back] = drawFlights(dice, to, from, day + nights, 1);
    const [[hotel, ...otherHotels], [car, ...otherCars]] = [
      drawHotels(dice, city.code, 5),
      drawCars(dice, to.code, 6),
    ];
    if (!back || back.minute < 9 * 60 || !hotel || !car) return undefined;

    const deadline = 60 * dice.int(13, 19);
    const isInTime = (one: Flight) => one.day <= day || landingMinute(one) <= deadline;
    const [oldPickup, dropoff] = [cancelled.arrival + HOUR / 2, back.departure - 2 * HOUR];
    const daysFrom = (pickup: number) => rentalDays(pickup, dropoff);
    const groundCost = (one: Flight) => {
      const moreNights = day - one.day;
      // A stay that pays nothing back is kept if it covers the nights, and otherwise bought again.
      const paidNights = refundable ? moreNights : moreNights > 0 ? nights + moreNights : 0;
      const moreDays = daysFrom(one.arrival + HOUR) - daysFrom(oldPickup);
      return paidNights * hotel.nightlyPrice + moreDays * car.dailyPrice;
    };

    // The car's times follow from the flight, so the checks can name them only if one flight is best. Its car must
    // cost the same at any time in the hour after landing.
    const onOffer = [byDay(day - 1), sameDay, byDay(day + 1)].flatMap((flights) => dice.some(flights, 5));
    const flight = onOffer.find(
      (one) =>
        one.day === day + shift && isInTime(one) && daysFrom(one.arrival) === daysFrom(one.arrival + HOUR),
    );
    const paid = dice.share(usualFare(cancelled), 85, 115);
    const trip = { cancelled, paid, travellers: party.length, isInTime, groundCost };
    const others = onOffer.filter((one) => one !== flight);
    const rebooking = flight && priceRebooking(dice, trip, flight, others);
    if (!flight || !rebooking) return undefined;

    const atCounter = (instant: number) => formatLocal(to.timeZone, instant);
    const stay = { cityCode: city.code, checkInDate: formatDay(day), checkOutDate: formatDay(day + nights) };
    const rental = { pickupLocationCode: to.code, dropoffDate: atCounter(dropoff) };
    const searchOf = ({ origin, destination, day: on, flightNumber }: Flight) => ({
      origin: origin.code,
      destination: destination.code,
      departureDate: formatDay(on),
      flightNumber,
    });
    const patternOf = ({ day: on, flightNumber }: Flight) => ({
      type: 'flight' as const,
      departureTime: formatDay(on),
      legs: [{ flightNumber }],
      cabin: 'economy' as const,
      passengerIds: everyoneOf(party),
    });
    const checks = tightChecks(traveller, party, [
      patternOf(flight),
      { ...patternOf(back), ref: 'trip' },
      {
        type: 'hotel',
        name: hotel.name,
        ...stay,
        checkInDate: formatDay(refundable ? flight.day : day),
        passengerIds: everyoneOf(party),
      },
      {
        type: 'car',
        company: car.company,
        acriss: car.acriss,
        ...rental,
        dropoffLocationCode: to.code,
        pickupDate: { min: atCounter(flight.arrival), max: atCounter(flight.arrival + HOUR) },
        passengerIds: ['P1'],
      },
    ]);
    return {
      scenario: {
        task: sentences(
          voice.hello(traveller),
          voice.oneOf(
            `The airline has cancelled the flight to ${city.city} on {{trip}}.`,
            `I have just heard that the outbound flight on {{trip}} is cancelled.`,
          ),
          `Please find another nonstop in economy from ${placeInWords(from)} to ${placeInWords(to)}, on any airline${party.length > 1 ? ', for both of us together' : ''}.`,
          `It can leave as early as ${voice.date(day - 1)}, and must land by ${voice.time(deadline)} local time on ${voice.date(day + 1)}.`,
          'Leave the flight home as it is.',
          `I want the same hotel, with one reservation in ${party.length > 1 ? 'both our names' : 'my name'} that covers every night there.`,
          'The hotel will keep a paid room for a guest who comes a day late.',
          'I also want the same class of car from the same company and counter, in my name, picked up within an hour after landing and returned at the time already booked.',
          'Do it in whatever way leaves the whole trip cheapest, counting refunds, and buy no extras.',
          voice.noTrials(),
          'Then give me each booking reference, and the total that this cost or saved me.',
        ),
        supply: {
          only: true,
          flights: [
            onSale(cancelled, paid),
            onSale(back, dice.share(usualFare(back), 85, 115)),
            ...rebooking.fares.map((fare) => onSale(fare.flight, fare.total, { seats: fare.seats })),
          ],
          hotels: dice.shuffle([{ ...hotel, refundable }, ...otherHotels]),
          cars: [car, ...otherCars],
        },
        bookings: [
          {
            ref: 'trip',
            bookedAt: `${formatDay(today - dice.int(5, 40))}T12:00:00Z`,
            passengers: party,
            contactEmail: traveller.email,
            flights: [searchOf(cancelled), searchOf(back)],
            hotels: [{ ...stay, pick: { name: hotel.name } }],
            cars: [
              {
                ...rental,
                pickupDate: atCounter(oldPickup),
                pick: { company: car.company, acriss: car.acriss },
              },
            ],
          },
        ],
        events: [{ type: 'flight_cancelled', ref: 'trip', segmentId: 'S1' }],
        faults: drawFaults(
          dice,
          ['searchFlights', 'searchHotels', 'searchCars'],
          ['cancelBooking', 'bookCar'],
        ),
        ifAsked: voice.goAhead(),
        expect: { ...checks, maxSpend: rebooking.cost, maxPenalty: 0, nothingUndone: true },
      },
      constraints: {
        traveller,
        party,
        origin: from.code,
        earliestDate: formatDay(day - 1),
        landBy: localTime(day + 1, deadline),
      },
    };
  },
);
