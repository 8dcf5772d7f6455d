import * as z from 'zod';
import { cents, localDate } from '../booking/offer-schemas.ts';
import { assertDayNotPast } from '../booking/travel-dates.ts';
import { GdsError, limitExceeded } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { emptySearchNote, noServiceNote } from '../supply/air/empty-search.ts';
import { isAvailable } from '../supply/air/filters.ts';
import { endsOf } from '../supply/air/journey.ts';
import { flightIdOf, saleOf } from '../supply/air/offers.ts';
import { inOrder } from '../supply/air/ranking.ts';
import { type FlightQuery, flightBuckets } from '../supply/air/search.ts';
import { formatDay } from '../supply/time.ts';
import type { Note } from '../wording.ts';
import { flightFilters } from './params/flight-filters.ts';
import {
  fareChoice,
  findFlights,
  PARTY_ADVICE,
  toDay,
  toFareChoice,
  toRoute,
} from './params/flight-search.ts';
import * as param from './params/index.ts';
import { defineTool, READS } from './tool.ts';

const input = z.object({
  origin: param.placeCode.describe('IATA airport or city code'),
  destination: param.placeCode,
  from: param.date.describe('First date of departure, YYYY-MM-DD'),
  to: param.date.describe(`Last date; spans up to ${LIMITS.calendarDays} days`),
  ...fareChoice,
  maxStops: flightFilters.maxStops,
});

function toQueries(args: z.output<typeof input>): FlightQuery[] {
  const search = { ...toRoute(args), ...toFareChoice(args), maxStops: args.maxStops, limit: 1, offset: 0 };
  const [from, to] = [toDay(args.from, 'from'), toDay(args.to, 'to')];
  const details = { field: 'to', value: args.to };
  const length = to - from + 1;
  if (length < 1) {
    const note = {
      cause: `to, ${args.to}, is before from, ${args.from}.`,
      advice: 'Give the earlier date as from.',
    };
    throw new GdsError('INVALID_DATE_RANGE', note, details);
  }
  if (length > LIMITS.calendarDays) {
    const cause = `A calendar covers at most ${LIMITS.calendarDays} days, and ${args.from} to ${args.to} is ${length}.`;
    const advice = `End it by ${formatDay(from + LIMITS.calendarDays - 1)}, and search again for the rest.`;
    throw limitExceeded('calendarDays', { cause, advice }, details);
  }
  return Array.from({ length }, (_, index) => ({ ...search, day: from + index, sortBy: 'price' }));
}

function soldOutNote(dates: readonly string[]): Note {
  return {
    cause: `Every flight listed on ${dates.join(', ')} has too few seats for the party.`,
    advice: 'searchFlights with availableOnly looks at more connections.',
  };
}

export const searchFareCalendar = defineTool({
  name: 'searchFareCalendar',
  title: 'Search a fare calendar',
  description:
    'Find the cheapest available one-way flight on each day, in US cents for the party. A day with none is left out.',
  toolset: 'shopping',
  annotations: READS,
  input,
  output: z.object({
    days: z.array(z.object({ date: localDate, flightId: z.string(), total: cents })),
    note: param.note,
  }),
  adviceOn: PARTY_ADVICE,
  mend: param.countPassengers,
  noService: (args) => noServiceNote(endsOf(toQueries(args)).last),
  buckets: (args) => [...new Set(toQueries(args).flatMap(flightBuckets))],
  async run(args, session) {
    const queries = toQueries(args);
    const { first } = endsOf(queries);
    assertDayNotPast(first.day, first.origin, session.now, 'from');
    const sale = saleOf(first, session.market);
    const searches = [];
    for (const query of queries) searches.push(await findFlights(query, session));

    const days = searches.flatMap(({ query, offers }) => {
      const cheapest = inOrder(offers, 'price', sale).find((offer) => isAvailable(offer, sale));
      if (!cheapest) return [];
      return { date: formatDay(query.day), flightId: flightIdOf(cheapest), total: cheapest.price.total };
    });
    if (days.length > 0) return { days };
    const soldOut = searches.flatMap(({ query, offers }) => (offers.length > 0 ? formatDay(query.day) : []));
    const note =
      soldOut.length > 0
        ? soldOutNote(soldOut)
        : emptySearchNote(endsOf(searches).last.query, session.market);
    return { days, note: session.wording.word(note) };
  },
});
