import { Cache, lazy } from '../../cache.ts';
import { hash } from '../hash.ts';
import type { Availability, Hold, Market, Page } from '../market.ts';
import { encodeOfferId } from '../offer-id.ts';
import type { Place } from '../places.ts';
import type { Price } from '../price.ts';
import { type Day, formatLocal, MINUTE } from '../time.ts';
import type { Airline } from './airlines.ts';
import { type Cabin, sectionFor } from './cabins.ts';
import { type Operation, operationOf, type Problem } from './disruptions.ts';
import {
  bookingClass,
  checkedBags,
  type Fare,
  type FareFamily,
  type FareRules,
  fareBasis,
  fareFor,
  fareRules,
  type Party,
  type PassengerFare,
  partyPrice,
  passengerFares,
  seatedCount,
} from './fares.ts';
import { type FlightSelection, flightIdBody } from './flight-id.ts';
import { isFull, legHold, routeBucket, seatsLeft } from './inventory.ts';
import { findItineraries } from './itineraries.ts';
import { endsOf, type Journey, journeyOf, sellsCabin } from './journey.ts';
import type { Flight } from './timetable.ts';

export interface FlightQuery extends Page {
  origin: Place;
  destination: Place;
  day: Day;
  party: Party;
  cabin: Cabin;
  fareFamily: FareFamily;
  sortBy: 'best' | 'price' | 'duration' | 'departure';
  maxStops?: number | undefined;
  /** Every leg must be on one of these. */
  airlines?: readonly string[] | undefined;
}

export interface Leg {
  flightNumber: string;
  airlineCode: string;
  airlineName: string;
  origin: string;
  destination: string;
  departureTime: string;
  arrivalTime: string;
  durationMinutes: number;
  aircraft: string;
  /** Only when lower than the offer's. */
  cabin?: Cabin;
}

export interface FlightOffer {
  flightId: string;
  origin: string;
  destination: string;
  departureTime: string;
  arrivalTime: string;
  durationMinutes: number;
  stops: number;
  legs: Leg[];
  cabin: Cabin;
  fareFamily: FareFamily;
  bookingClass: string;
  refundable: boolean;
  checkedBags: number;
  status: Availability;
  seatsAvailable: number;
  price: Price;
}

export interface FlightQuote {
  offer: FlightOffer;
  fareBasis: string;
  rules: FareRules;
  fares: PassengerFare[];
  /** One for each leg, in order. */
  holds: Hold[];
  /** Why it can no longer be flown. Such an offer has no seats, and search leaves it out. */
  problem?: Problem;
}

/** Who is buying, and where. `seed` is the market's, hashed once. */
interface Sale {
  cabin: Cabin;
  fareFamily: FareFamily;
  party: Party;
  market: Market;
  seed: number;
}

/** An offer in numbers: enough to rank it. Text is written only for those on the page. */
interface Candidate {
  fare: Fare;
  operation: Operation;
  changes: readonly number[];
  price: Price;
  departure: number;
  minutes: number;
}

const NO_CHANGES: readonly number[] = [];

/** In `best`, a change of planes is as bad as this much more time, and any trip has this much on the ground. */
const STOP_MINUTES = 120;
const GROUND_MINUTES = 180;

/** The lowest comes first. `best` multiplies, so that a tenth off the fare is worth a tenth more time. */
const RANKS: Record<FlightQuery['sortBy'], (candidate: Candidate) => number> = {
  best: ({ price, minutes, operation }) =>
    price.total * (minutes + GROUND_MINUTES + STOP_MINUTES * (operation.legs.length - 1)),
  price: ({ price }) => price.total,
  duration: ({ minutes }) => minutes,
  departure: ({ departure }) => departure,
};

function candidateOf(journey: Journey, { cabin, fareFamily, party, market, seed }: Sale): Candidate {
  const fare = fareFor(journey, cabin, fareFamily, seed);
  const operation = operationOf(journey.legs, market);
  const changes = market.priceChanges?.(flightIdBody(journey.legs, cabin, fareFamily)) ?? NO_CHANGES;
  const { first, last } = endsOf(operation.legs);
  const minutes = (last.arrival - first.departure) / MINUTE;
  return {
    fare,
    operation,
    changes,
    price: partyPrice(fare, party, changes),
    departure: first.departure,
    minutes,
  };
}

function seatsOn({ fare, operation }: Candidate, { cabin, seed, market }: Sale): number {
  if (operation.problem) return 0;
  let seats = Number.MAX_SAFE_INTEGER;
  for (const flight of fare.journey.legs) seats = Math.min(seats, seatsLeft(flight, cabin, seed, market));
  return seats;
}

function describeLeg(flight: Flight, cabin: Cabin): Leg {
  const { flightNumber, airline, origin, destination, departure, arrival } = flight;
  const leg: Leg = {
    flightNumber,
    airlineCode: airline.code,
    airlineName: airline.name,
    origin: origin.code,
    destination: destination.code,
    departureTime: formatLocal(origin.timeZone, departure),
    arrivalTime: formatLocal(destination.timeZone, arrival),
    durationMinutes: (arrival - departure) / MINUTE,
    aircraft: flight.aircraft.name,
  };
  const flown = cabin === 'economy' ? cabin : sectionFor(flight, cabin).cabin;
  if (flown !== cabin) leg.cabin = flown;
  return leg;
}

function describe(candidate: Candidate, sale: Sale): FlightOffer {
  const { fare, operation, changes, price, minutes } = candidate;
  const { cabin, fareFamily, party } = sale;
  const legs = operation.legs.map((flight) => describeLeg(flight, cabin));
  const { first, last } = endsOf(legs);
  const seatsAvailable = seatsOn(candidate, sale);
  return {
    flightId: encodeOfferId(flightIdBody(fare.journey.legs, cabin, fareFamily), changes.length),
    origin: first.origin,
    destination: last.destination,
    departureTime: first.departureTime,
    arrivalTime: last.arrivalTime,
    durationMinutes: minutes,
    stops: legs.length - 1,
    legs,
    cabin,
    fareFamily,
    bookingClass: bookingClass(fare),
    refundable: fareRules(fare).refundable,
    checkedBags: checkedBags(fare),
    status: seatsAvailable >= seatedCount(party) ? 'available' : 'sold_out',
    seatsAvailable,
    price,
  };
}

/** The ways between two places on a date, in any cabin, and the inventory that they draw on. */
interface Listing {
  journeys: readonly Journey[];
  buckets: () => readonly string[];
}

/** A search asks twice, for its buckets and then for its offers, and tests repeat their searches. */
const listings = new Cache<string, Listing>(256);

function bucketsOf(journeys: readonly Journey[]): string[] {
  const buckets = new Set<string>();
  for (const { legs } of journeys) {
    for (const { origin, destination, day } of legs)
      buckets.add(routeBucket(origin.code, destination.code, day));
  }
  return [...buckets];
}

function listingFor({ origin, destination, day }: FlightQuery): Listing {
  return listings.remember(origin.code + destination.code + day, () => {
    const journeys = findItineraries(origin, destination, day).map(journeyOf);
    return { journeys, buckets: lazy(() => bucketsOf(journeys)) };
  });
}

function matches(journey: Journey, { cabin, maxStops, airlines }: FlightQuery): boolean {
  return (
    (maxStops === undefined || journey.legs.length - 1 <= maxStops) &&
    (!airlines?.length || journey.legs.every((leg) => airlines.includes(leg.airline.code))) &&
    sellsCabin(journey, cabin)
  );
}

/** Every bucket that `searchFlights` may ask `Market.held` about. */
export function flightBuckets(query: FlightQuery): string[] {
  return listingFor(query).buckets().slice();
}

/**
 * Airlines do not build a connection on a feeder that is full. Listing those too would leave a fifth of all
 * one-stop offers sold out, so they show only where there is nothing else.
 */
function worthListing(candidates: Candidate[], seed: number): Candidate[] {
  const fed = candidates.filter(({ fare: { journey } }) =>
    journey.legs.every((leg) => leg === journey.main || !isFull(leg, seed)),
  );
  return fed.length > 0 ? fed : candidates;
}

/** As on an agent's screen, each carrier's best nonstop comes first, and the very first can be booked. */
function showcased(ranked: readonly Candidate[], sale: Sale): Candidate[] {
  const leaders: Candidate[] = [];
  const others: Candidate[] = [];
  const carriers: Airline[] = [];
  for (const candidate of ranked) {
    const { legs, main } = candidate.fare.journey;
    const leads = legs.length === 1 && !carriers.includes(main.airline);
    if (leads) carriers.push(main.airline);
    (leads ? leaders : others).push(candidate);
  }
  const shown = leaders.concat(others);
  const bookable = shown.findIndex((candidate) => seatsOn(candidate, sale) >= seatedCount(sale.party));
  if (bookable > 0) shown.unshift(...shown.splice(bookable, 1));
  return shown;
}

/** Every sort but `best` is purely ascending: sold-out offers keep their place. */
export function searchFlights(query: FlightQuery, market: Market): { flights: FlightOffer[]; total: number } {
  const { cabin, fareFamily, party, sortBy, offset, limit } = query;
  const sale = { cabin, fareFamily, party, market, seed: hash(market.seed) };
  const flyable = listingFor(query)
    .journeys.filter((journey) => matches(journey, query))
    .map((journey) => candidateOf(journey, sale))
    .filter(({ operation, departure }) => !operation.problem && departure > market.now);

  const rank = RANKS[sortBy];
  // The sort is stable, so what still ties stays in the timetable's order.
  const ranked = worthListing(flyable, sale.seed).sort(
    (a, b) =>
      rank(a) - rank(b) ||
      a.price.total - b.price.total ||
      a.minutes - b.minutes ||
      a.departure - b.departure,
  );
  const shown = sortBy === 'best' ? showcased(ranked, sale) : ranked;
  const flights = shown.slice(offset, offset + limit).map((candidate) => describe(candidate, sale));
  return { flights, total: ranked.length };
}

/** The offer exactly as search shows it, at the current revision, with what booking it takes. */
export function quoteFlight(selection: FlightSelection, party: Party, market: Market): FlightQuote {
  const { itinerary, cabin, fareFamily } = selection;
  const sale = { cabin, fareFamily, party, market, seed: hash(market.seed) };
  const candidate = candidateOf(journeyOf(itinerary), sale);
  const { fare, changes, operation } = candidate;
  return {
    offer: describe(candidate, sale),
    fareBasis: fareBasis(fare),
    rules: fareRules(fare),
    fares: passengerFares(fare, party, changes),
    holds: itinerary.map((flight) => legHold(flight, cabin, seatedCount(party))),
    ...(operation.problem && { problem: operation.problem }),
  };
}
