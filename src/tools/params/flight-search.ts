import * as z from 'zod';
import { availability, flight } from '../../booking/offer-schemas.ts';
import { assertLegalParty } from '../../booking/passengers.ts';
import { assertInRange } from '../../booking/travel-dates.ts';
import { GdsError } from '../../errors.ts';
import { bucketKey } from '../../session/allocations.ts';
import type { Session } from '../../session/session.ts';
import { CABINS } from '../../supply/air/cabins.ts';
import { FARE_FAMILIES } from '../../supply/air/fares.ts';
import { type Candidate, saleOf } from '../../supply/air/offers.ts';
import { candidatesFor, type FlightQuery, flightBuckets } from '../../supply/air/search.ts';
import { type Day, parseDay } from '../../supply/time.ts';
import * as param from './index.ts';
import { requirePlace } from './places.ts';

// What the three flight searches share.

export const fareChoice = {
  passengers: param.party.optional(),
  cabin: z.enum(CABINS).default('economy'),
  fareFamily: z.enum(FARE_FAMILIES).default('standard'),
};

export const flightOffer = flight.extend({ status: availability, seatsAvailable: z.int() });

export const PARTY_ADVICE = Object.fromEntries(
  Object.keys(param.party.shape).map((count) => [count, 'Give it inside passengers.']),
);

/** `prefix` is the path to the two arguments, such as `slices[1].`. */
export function toRoute(args: { origin: string; destination: string }, prefix = '') {
  const origin = requirePlace(args.origin, `${prefix}origin`);
  const destination = requirePlace(args.destination, `${prefix}destination`);
  if (origin.cityCode !== destination.cityCode) return { origin, destination };
  const message = `Origin and destination must differ, and ${origin.code} and ${destination.code} are both in ${origin.city}.`;
  throw new GdsError('SAME_ORIGIN_DESTINATION', message, {
    field: `${prefix}destination`,
    value: destination.code,
  });
}

export function toFareChoice({ passengers, cabin, fareFamily }: z.output<z.ZodObject<typeof fareChoice>>) {
  const party = passengers ?? param.ONE_ADULT;
  assertLegalParty(party);
  return { party, cabin, fareFamily };
}

export function toDay(date: string, field: string): Day {
  const day = parseDay(date);
  assertInRange(day, field);
  return day;
}

/** The few connections that a search lists may all have left or been cancelled, while others still fly. */
export async function widened(usual: FlightQuery, session: Session): Promise<FlightQuery> {
  const query = { ...usual, thorough: true };
  await session.load(flightBuckets(query).map(bucketKey));
  return query;
}

/** What `searchFlights` would find, and the query that found it. The usual query's buckets must be loaded. */
export async function findFlights(
  usual: FlightQuery,
  session: Session,
): Promise<{ query: FlightQuery; offers: Candidate[] }> {
  const sale = saleOf(usual, session.market);
  const offers = candidatesFor(usual, sale);
  if (offers.length > 0) return { query: usual, offers };
  const query = await widened(usual, session);
  return { query, offers: candidatesFor(query, sale) };
}
