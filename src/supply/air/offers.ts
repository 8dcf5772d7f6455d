import { hash } from '../hash.ts';
import type { Allocation, Availability, Market } from '../market.ts';
import type { Price } from '../price.ts';
import { formatLocal, MINUTE } from '../time.ts';
import { type Cabin, sectionFor } from './cabins.ts';
import { type Operation, operationOf, type Problem } from './disruptions.ts';
import {
  type BagFees,
  bagFees,
  checkedBags,
  type FareRules,
  fareRules,
  refundableTaxes,
} from './fare-rules.ts';
import {
  bookingClass,
  type Fare,
  type FareFamily,
  fareBasis,
  fareFor,
  type PassengerFare,
  partyPrice,
  passengerFares,
} from './fares.ts';
import { encodeFlightId, type FlightSelection, flightIdBody } from './flight-id.ts';
import { legAllocation, seatsLeft } from './inventory.ts';
import { endsOf, type Journey, journeyOf } from './journey.ts';
import { type Party, seatedCount } from './party.ts';
import { asReturnFare } from './return-tariff.ts';
import type { Flight } from './timetable.ts';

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
  /** Only on one direction of a return fare: what it costs on its own. */
  oneWayTotal?: number;
  remarks?: string;
}

export interface FlightQuote {
  offer: FlightOffer;
  fareBasis: string;
  rules: FareRules;
  bagFees: BagFees;
  /** For the whole party. */
  refundableTaxes: number;
  fares: PassengerFare[];
  /** One for each leg, in order. */
  allocations: Allocation[];
  /** Why it can no longer be flown. Such an offer has no seats, and search leaves it out. */
  problem?: Problem;
}

/** Who is buying, and where. `seed` is the market's, hashed once. */
export interface Sale {
  cabin: Cabin;
  fareFamily: FareFamily;
  party: Party;
  market: Market;
  seed: number;
}

export function saleOf({ cabin, fareFamily, party }: Omit<Sale, 'market' | 'seed'>, market: Market): Sale {
  return { cabin, fareFamily, party, market, seed: hash(market.seed) };
}

/** An offer in numbers: enough to rank it. Text is written only for those on the page. */
export interface Candidate {
  fare: Fare;
  operation: Operation;
  changes: readonly number[];
  price: Price;
  departure: number;
  minutes: number;
  oneWayTotal?: number;
}

const NO_CHANGES: readonly number[] = [];

export function candidateOf(journey: Journey, { cabin, fareFamily, party, market, seed }: Sale): Candidate {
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

/** The same flights as one direction of a return fare. */
export function atReturnFare(oneWay: Candidate, { party }: Sale): Candidate {
  const fare = asReturnFare(oneWay.fare);
  return { oneWayTotal: oneWay.price.total, ...oneWay, fare, price: partyPrice(fare, party, oneWay.changes) };
}

export function seatsOn({ fare, operation }: Candidate, { cabin, seed, market }: Sale): number {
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

export function idBodyOf({ fare }: Candidate): string {
  return flightIdBody(fare.journey.legs, fare.cabin, fare.family);
}

export function flightIdOf(candidate: Candidate, returnTag?: string): string {
  return encodeFlightId(idBodyOf(candidate), candidate.changes.length, returnTag);
}

export function describe(candidate: Candidate, sale: Sale, returnTag?: string): FlightOffer {
  const { fare, operation, price, minutes, oneWayTotal } = candidate;
  const { cabin, fareFamily, party } = sale;
  const legs = operation.legs.map((flight) => describeLeg(flight, cabin));
  const { first, last } = endsOf(legs);
  const seatsAvailable = seatsOn(candidate, sale);
  const offer: FlightOffer = {
    flightId: flightIdOf(candidate, returnTag),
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
  if (oneWayTotal !== undefined) offer.oneWayTotal = oneWayTotal;
  const remarks = fare.journey.first.own?.remarks;
  if (remarks) offer.remarks = remarks;
  return offer;
}

/** The offer exactly as search shows it, at the current revision, with what booking it takes. */
export function quoteFlight(selection: FlightSelection, party: Party, market: Market): FlightQuote {
  const { itinerary, cabin, fareFamily, returnTag } = selection;
  const sale = saleOf({ cabin, fareFamily, party }, market);
  const oneWay = candidateOf(journeyOf(itinerary), sale);
  const candidate = returnTag === undefined ? oneWay : atReturnFare(oneWay, sale);
  const { fare, changes, operation } = candidate;
  const fares = passengerFares(fare, party, changes);
  return {
    offer: describe(candidate, sale, returnTag),
    fareBasis: fareBasis(fare),
    rules: fareRules(fare),
    bagFees: bagFees(fare.journey),
    refundableTaxes: refundableTaxes(fare.journey, fares),
    fares,
    allocations: itinerary.map((flight) => legAllocation(flight, cabin, seatedCount(party))),
    ...(operation.problem && { problem: operation.problem }),
  };
}
