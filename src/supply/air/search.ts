import { Cache, RepeatCache } from '../../cache.ts';
import { hash } from '../hash.ts';
import type { Market, Page } from '../market.ts';
import type { Place } from '../places.ts';
import type { Day } from '../time.ts';
import type { Cabin } from './cabins.ts';
import type { FareFamily } from './fares.ts';
import { filtersGiven } from './filters.ts';
import { type Choice, candidatesIn, type Listing, listingOf, needsReserves } from './listings.ts';
import { type Candidate, describe, type FlightOffer, type Sale, saleOf } from './offers.ts';
import type { Party } from './party.ts';
import { planFor } from './plans.ts';
import { type FlightOrder, inOrder } from './ranking.ts';

export interface FlightQuery extends Page, Choice {
  origin: Place;
  destination: Place;
  day: Day;
  party: Party;
  cabin: Cabin;
  fareFamily: FareFamily;
  sortBy: FlightOrder;
}

/**
 * A search asks twice, for its buckets and then for its offers, and then forgets its listing. One that was kept for
 * even a few more calls would outlive the young generation, and cost more to collect than it did to make.
 */
const underWay = new Cache<string, Listing>(64);
const repeated = new RepeatCache<Listing>(256);
/** One with its reserves can hold thousands of itineraries, so no more are kept than one calendar needs. */
const filteredUnderWay = new Cache<string, Listing>(32);

function keyOf({ origin, destination, cabin, day }: FlightQuery): string {
  return origin.code + destination.code + cabin + day;
}

function listingFor(query: FlightQuery): Listing {
  const { origin, destination, cabin, day } = query;
  const key = keyOf(query);
  const list = () => listingOf(planFor(origin, destination, cabin), day, query);
  if (!needsReserves(query)) return underWay.remember(key, () => repeated.remember(hash(key), key, list));
  const filters = filtersGiven(query).map((name) => ` ${name}=${query[name]}`);
  return filteredUnderWay.remember(key + filters.join(), list);
}

/** Every bucket that `searchFlights` may ask `Market.allocated` about. */
export function flightBuckets(query: FlightQuery): string[] {
  return listingFor(query).buckets().slice();
}

/** What is on sale for a query, in no order. Every kind of flight search starts from this. */
export function candidatesFor(query: FlightQuery, sale: Sale): Candidate[] {
  const listing = listingFor(query);
  underWay.forget(keyOf(query));
  return candidatesIn(listing, query, sale);
}

export function searchFlights(query: FlightQuery, market: Market): { flights: FlightOffer[]; total: number } {
  const { sortBy, offset, limit } = query;
  const sale = saleOf(query, market);
  const ranked = inOrder(candidatesFor(query, sale), sortBy, sale);
  const flights = ranked.slice(offset, offset + limit).map((candidate) => describe(candidate, sale));
  return { flights, total: ranked.length };
}
