import * as z from 'zod';
import { availability, price } from '../booking/offer-schemas.ts';
import { assertDayNotPast } from '../booking/travel-dates.ts';
import { GdsError } from '../errors.ts';
import { emptySearchNote, noServiceNote } from '../supply/air/empty-search.ts';
import { endsOf } from '../supply/air/journey.ts';
import { type Candidate, saleOf } from '../supply/air/offers.ts';
import { FLIGHT_ORDERS } from '../supply/air/ranking.ts';
import { type FlightQuery, flightBuckets } from '../supply/air/search.ts';
import { describeTrip, type TripOffer, tripsOf } from '../supply/air/trips.ts';
import { DAY, formatDay, offsetAt } from '../supply/time.ts';
import type { Note } from '../wording.ts';
import { flightFilters, toFlightFilters } from './params/flight-filters.ts';
import {
  fareChoice,
  findFlights,
  flightOffer,
  PARTY_ADVICE,
  toDay,
  toFareChoice,
  toRoute,
} from './params/flight-search.ts';
import * as param from './params/index.ts';
import { defineTool, READS } from './tool.ts';

const DEFAULT_PAGE = { trips: 5, characters: 12_200 };
const HALF_A_DAY_MINUTES = 12 * 60;

const input = z.object({
  slices: z
    .array(z.object({ origin: param.placeCode, destination: param.placeCode, departureDate: param.date }))
    .min(2)
    .max(6)
    .describe('In travel order. IATA airport or city codes; local dates, YYYY-MM-DD'),
  ...fareChoice,
  maxStops: flightFilters.maxStops,
  airlines: flightFilters.airlines,
  sortBy: z.enum(FLIGHT_ORDERS).default('best'),
  limit: z.int().min(1).max(50).optional().describe('By default up to 5'),
  offset: param.offset,
});

type Args = z.output<typeof input>;

/** East across the date line, the next slice can leave on the day before. */
function isOutOfOrder(previous: FlightQuery, { day, origin }: FlightQuery): boolean {
  const behind = offsetAt(previous.origin.timeZone, day * DAY) - offsetAt(origin.timeZone, day * DAY);
  return day < previous.day - (behind > HALF_A_DAY_MINUTES ? 1 : 0);
}

function toQueries(args: Args): FlightQuery[] {
  const { sortBy } = args;
  const queries: FlightQuery[] = [];
  for (const [index, slice] of args.slices.entries()) {
    const field = `slices[${index}].departureDate`;
    const { origin, destination } = toRoute(slice, `slices[${index}].`);
    const day = toDay(slice.departureDate, field);
    const filters = toFlightFilters(args, day, destination);
    const { party, cabin, fareFamily } = toFareChoice(args);
    const query = {
      origin,
      destination,
      day,
      party,
      cabin,
      fareFamily,
      sortBy,
      limit: 0,
      offset: 0,
      ...filters,
    };
    const previous = queries.at(-1);
    if (previous && isOutOfOrder(previous, query)) {
      const note = {
        cause: `slices[${index}] leaves on ${slice.departureDate}, before slices[${index - 1}] on ${formatDay(previous.day)}.`,
        advice: 'List the slices in order of travel, and check their dates.',
      };
      throw new GdsError('INVALID_DATE_RANGE', note, { field, value: slice.departureDate });
    }
    queries.push(query);
  }
  return queries;
}

function tooSoonNote(index: number): Note {
  return {
    cause: `No flight of slices[${index}] leaves long enough after one of slices[${index - 1}] lands.`,
    advice: `Give slices[${index}] a later departureDate.`,
  };
}

/** As many trips as a model can read at once, and never none. */
function fitting(trips: TripOffer[]): TripOffer[] {
  let characters = 0;
  return trips.filter((trip, index) => {
    characters += JSON.stringify(trip).length;
    return index === 0 || characters <= DEFAULT_PAGE.characters;
  });
}

const SLICE_ADVICE = 'Give each direction in slices, as {origin, destination, departureDate}.';

export const searchTrips = defineTool({
  name: 'searchTrips',
  title: 'Search trips',
  description:
    'Find round trips, open jaws and multi-city trips, in US cents for the party. A return abroad often ' +
    'costs less than two one-ways. Give all flightIds of an "available" trip to one bookFlight call.',
  toolset: 'shopping',
  annotations: READS,
  input,
  output: z.object({
    trips: z.array(
      z.object({
        flightIds: z.array(z.string()),
        flights: z.array(flightOffer),
        status: availability,
        price,
      }),
    ),
    total: param.total,
    note: param.note,
  }),
  adviceOn: { ...PARTY_ADVICE, returnDate: SLICE_ADVICE, return_date: SLICE_ADVICE },
  mend: param.countPassengers,
  noService: (args) => noServiceNote(endsOf(toQueries(args)).first),
  buckets: (args) => toQueries(args).flatMap(flightBuckets),
  async run(args, session) {
    const { sortBy, limit, offset } = args;
    const queries = toQueries(args);
    for (const [index, { day, origin }] of queries.entries())
      assertDayNotPast(day, origin, session.now, `slices[${index}].departureDate`);
    const nothing = (note: Note) => ({ trips: [], total: 0, note: session.wording.word(note) });

    const slices: Candidate[][] = [];
    for (const usual of queries) {
      const { query, offers } = await findFlights(usual, session);
      if (offers.length === 0) return nothing(emptySearchNote(query, session.market));
      slices.push(offers);
    }
    const sale = saleOf(toFareChoice(args), session.market);
    const ranked = tripsOf(slices, sortBy, sale);
    if (ranked.length === 0) {
      const isDeadEnd = (_: unknown, index: number) =>
        tripsOf(slices.slice(0, index + 1), sortBy, sale).length === 0;
      return nothing(tooSoonNote(slices.findIndex(isDeadEnd)));
    }
    const page = ranked
      .slice(offset, offset + (limit ?? DEFAULT_PAGE.trips))
      .map((trip) => describeTrip(trip, sale));
    return { trips: limit === undefined ? fitting(page) : page, total: ranked.length };
  },
});
