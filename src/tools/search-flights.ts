import * as z from 'zod';
import { assertDayNotPast } from '../booking/travel-dates.ts';
import { SearchCache } from '../session/search-cache.ts';
import type { Session } from '../session/session.ts';
import { emptySearchNote, noServiceNote } from '../supply/air/empty-search.ts';
import { FLIGHT_ORDERS } from '../supply/air/ranking.ts';
import { type FlightQuery, flightBuckets, searchFlights as search } from '../supply/air/search.ts';
import type { Market } from '../supply/market.ts';
import { localDay } from '../supply/time.ts';
import type { Note } from '../wording.ts';
import { dropRepeatedDates, flightFilters, toFlightFilters } from './params/flight-filters.ts';
import {
  fareChoice,
  flightOffer,
  PARTY_ADVICE,
  toDay,
  toFareChoice,
  toRoute,
  widened,
} from './params/flight-search.ts';
import * as param from './params/index.ts';
import { defineTool, READS } from './tool.ts';

const input = z.object({
  origin: param.placeCode.describe(
    'IATA airport code, such as JFK, or city code, such as NYC for all its airports',
  ),
  destination: param.placeCode.describe('IATA airport or city code'),
  departureDate: param.date.describe('Local date at the origin, YYYY-MM-DD'),
  ...fareChoice,
  fareFamily: fareChoice.fareFamily.describe(
    'basic: cheapest, no changes or refund. standard: changes, often for a fee. flexible: free changes and refund',
  ),
  ...flightFilters,
  sortBy: z.enum(FLIGHT_ORDERS).default('best'),
  ...param.page,
});

function toQuery(args: z.output<typeof input>): FlightQuery {
  const { sortBy, limit, offset } = args;
  const { origin, destination } = toRoute(args);
  const { party, cabin, fareFamily } = toFareChoice(args);
  const day = toDay(args.departureDate, 'departureDate');
  const filters = toFlightFilters(args, day, destination);
  return { origin, destination, day, party, cabin, fareFamily, sortBy, limit, offset, ...filters };
}

const RETURN_ADVICE =
  'These offers are one-way: search the return separately, and give both flightIds to bookFlight. ' +
  'Better, searchTrips prices both directions together, often for less.';

const description = (forRoundTrip: string) =>
  `Find one-way flights on a date, nonstop or connecting. For a round trip, ${forRoundTrip}. ` +
  'Times are local. Prices are US cents for the whole party. Book an offer whose status is "available" ' +
  'by giving its flightId to bookFlight.';

type Found = ReturnType<typeof search>;

const cache = new SearchCache<Found>();
const thoroughCache = new SearchCache<{ found: Found; note?: Note }>();

/** Flights drop out as they leave, and a city's airports need not share a zone. */
function isAllAhead({ day, origin }: FlightQuery, session: Session): boolean {
  return day > localDay(origin.timeZone, session.now) + 1;
}

async function searchThoroughly(args: z.output<typeof input>, usual: FlightQuery, session: Session) {
  const query = await widened(usual, session);
  const find = (market: Market) => {
    const found = search(query, market);
    return found.total > 0 ? { found } : { found, note: emptySearchNote(query, market) };
  };
  const { found, note } = isAllAhead(query, session)
    ? thoroughCache.get(args, session, find)
    : find(session.market);
  return note ? { flights: found.flights, total: found.total, note: session.wording.word(note) } : found;
}

export const searchFlights = defineTool({
  name: 'searchFlights',
  title: 'Search flights',
  description: description('search each direction'),
  alongside: { toolset: 'shopping', description: description('searchTrips is often cheaper') },
  toolset: 'core',
  annotations: READS,
  input,
  output: z.object({
    flights: z.array(flightOffer.omit({ oneWayTotal: true })),
    total: param.total,
    note: param.note,
  }),
  adviceOn: { ...PARTY_ADVICE, returnDate: RETURN_ADVICE, return_date: RETURN_ADVICE },
  mend: (args) => ({ ...param.countPassengers(args), ...dropRepeatedDates(args) }),
  noService: (args) => noServiceNote(toQuery(args)),
  buckets: (args) => flightBuckets(toQuery(args)),
  run(args, session) {
    const query = toQuery(args);
    assertDayNotPast(query.day, query.origin, session.now, 'departureDate');
    const find = (market: Market) => search(query, market);
    const result = isAllAhead(query, session) ? cache.get(args, session, find) : find(session.market);
    return result.total > 0 ? result : searchThoroughly(args, query, session);
  },
});
