import { Cache } from '../../cache.ts';
import { listed } from '../../prose.ts';
import type { Note } from '../../wording.ts';
import { placeClosure } from '../closures.ts';
import type { Market } from '../market.ts';
import { ownFlightBuckets } from '../own/buckets.ts';
import { flightNumbered, hidesRoute } from '../own/flights.ts';
import { type Airport, allAirports, distanceKm, mainAirport, type Place } from '../places.ts';
import { dollars } from '../price.ts';
import { formatDay, formatLocal } from '../time.ts';
import { borderBetween, journeyBar, nonstopBar } from './borders.ts';
import { CABINS, type Cabin } from './cabins.ts';
import { carrierRules } from './carrier-rules.ts';
import { type FilterName, type FlightFilters, filtersGiven } from './filters.ts';
import { endsOf } from './journey.ts';
import { candidatesIn, type Listing, listingOf } from './listings.ts';
import { type Candidate, saleOf } from './offers.ts';
import { planFor } from './plans.ts';
import { type FlightQuery, flightBuckets } from './search.ts';
import { FARE_FAMILIES } from './tariff.ts';
import { carrierAt, rowsFrom } from './timetable.ts';

type Route = Pick<FlightQuery, 'origin' | 'destination' | 'day'>;

const MOST_CARRIERS_NAMED = 8;
/** Millions of passengers a year. A smaller airport is no stand-in for a closed one. */
const LEAST_TRAFFIC = 1;

const routeInWords = ({ origin, destination, day }: Route) =>
  `from ${origin.code} to ${destination.code} on ${formatDay(day)}`;

/** Never one across a closed border. */
function nearestOpen(closed: Airport): string {
  const [nearest = closed] = allAirports()
    .filter((airport) => airport.traffic >= LEAST_TRAFFIC && !borderBetween(closed, airport))
    .filter((airport) => rowsFrom(airport).length > 0)
    .sort((a, b) => distanceKm(closed, a) - distanceKm(closed, b));
  return `The nearest sizeable airport with flights is ${nearest.code} (${nearest.city}), ${distanceKm(closed, nearest)} km away.`;
}

/** The note of a search that has no flights at all, whatever its cabin and filters. */
export function noServiceNote(route: Route): Note {
  const { origin, destination } = route;
  for (const place of [origin, destination]) {
    const closure = placeClosure(place);
    if (closure) return { cause: `${closure}.`, advice: nearestOpen(mainAirport(place)) };
  }
  const bar = journeyBar(mainAirport(origin), mainAirport(destination));
  if (bar) return { cause: `${bar}.` };
  return {
    cause: `No flights are offered ${routeInWords(route)}.`,
    advice: 'Try another date, or a nearby airport.',
  };
}

/** Across a closed border, or where only point-to-point carriers fly, another date is no help, but two tickets may be. */
function unconnectedNote(route: Route): Note {
  const note = noServiceNote(route);
  const isUnconnected = ({ airports }: Place) => {
    const carriers = airports.flatMap(rowsFrom).map(carrierAt);
    return carriers.length > 0 && !carriers.some((airline) => carrierRules(airline).sellsConnections);
  };
  const ends = [route.origin, route.destination];
  if (ends.some(placeClosure) || note.advice === undefined) return note;
  const bar = nonstopBar(mainAirport(route.origin), mainAirport(route.destination));
  if (bar) return { cause: `${note.cause} ${bar}.`, advice: 'Search to a third country, and on from there.' };
  const place = ends.find(isUnconnected);
  if (!place) return note;
  return {
    cause: `${note.cause} The carriers at ${place.code} sell no connections.`,
    advice: 'Search each flight of the way separately, or try a nearby airport.',
  };
}

const departureOf = ({ operation }: Candidate) => endsOf(operation.legs).first;
const arrivalOf = ({ operation }: Candidate) => endsOf(operation.legs).last;
const leastBy = (found: readonly Candidate[], key: (candidate: Candidate) => number) =>
  found.reduce((best, candidate) => (key(candidate) < key(best) ? candidate : best));

function clockOf(candidate: Candidate): string {
  const { origin, departure } = departureOf(candidate);
  return formatLocal(origin.timeZone, departure).slice(11, 16);
}

/** For each filter, what is there instead. `found` is what the search gives without that filter. */
const INSTEAD: Record<
  FilterName,
  (found: readonly Candidate[], query: FlightQuery, market: Market) => string
> = {
  flightNumber(_, { flightNumber = '', day }, { own }) {
    const flight = flightNumbered(own, flightNumber, day);
    if (!flight) return `The timetable has no flight ${flightNumber}.`;
    return `${flightNumber} flies from ${flight.origin.code} to ${flight.destination.code}.`;
  },
  airlines(found) {
    const flownBy = found.map(({ operation }) => [...new Set(operation.legs.map((leg) => leg.airline.code))]);
    const carriers = new Set(flownBy.sort((a, b) => a.length - b.length).map((codes) => codes.join('+')));
    return `There are flights on ${listed([...carriers].slice(0, MOST_CARRIERS_NAMED))}.`;
  },
  maxStops(found) {
    const stops = Math.min(...found.map(({ operation }) => operation.legs.length - 1));
    return `The fewest stops are ${stops}.`;
  },
  departAfter: (found) => `One leaves at ${clockOf(leastBy(found, ({ departure }) => -departure))}.`,
  departBefore: (found) => `One leaves at ${clockOf(leastBy(found, ({ departure }) => departure))}.`,
  arriveBy(found) {
    const { destination, arrival } = arrivalOf(leastBy(found, (candidate) => arrivalOf(candidate).arrival));
    return `One arrives at ${formatLocal(destination.timeZone, arrival).slice(0, 16)}, local time.`;
  },
  maxPrice(found, { maxPrice = 0 }) {
    const { total } = leastBy(found, ({ price }) => price.total).price;
    return `maxPrice is in cents, so the limit was ${dollars(maxPrice)}; one costs ${total} (${dollars(total)}).`;
  },
  availableOnly: () => 'Those that remain have too few seats for the party.',
};

/** Why a search found nothing, worked out by searching again with less asked of it. */
export function emptySearchNote(query: FlightQuery, market: Market): Note {
  const { origin, destination, day } = query;
  // Only the search's own buckets were read. Elsewhere the session is taken to hold nothing.
  const read = new Set([...flightBuckets(query), ...ownFlightBuckets(market.own)]);
  const allocated: Market['allocated'] = (bucket, item) =>
    read.has(bucket) ? market.allocated(bucket, item) : 0;
  const listings = new Cache<string, Listing>(2 * CABINS.length);
  const find = (
    names: readonly FilterName[],
    cabin = query.cabin,
    now = market.now,
    fareFamily = query.fareFamily,
  ) => {
    const filters: FlightFilters = Object.fromEntries(names.map((name) => [name, query[name]]));
    const choice = { ...filters, thorough: true };
    const listing = listings.remember([cabin, ...names].join(), () =>
      listingOf(planFor(origin, destination, cabin), day, choice),
    );
    return candidatesIn(
      listing,
      choice,
      saleOf({ ...query, cabin, fareFamily }, { ...market, allocated, now }),
    );
  };

  if (find([]).length === 0) {
    // Every generated flight has every family, but a scenario's own has only those that it lists.
    const families = market.own ? FARE_FAMILIES : [query.fareFamily];
    const familiesIn = (cabin: Cabin, now = market.now) =>
      families.filter((family) => find([], cabin, now, family).length > 0);
    const others = familiesIn(query.cabin);
    if (others.length > 0) {
      const cause = `No flight ${routeInWords(query)} has a ${query.fareFamily} fare in ${query.cabin}.`;
      return { cause, advice: `Search with fareFamily ${listed(others, 'or')}.` };
    }
    const cabins = CABINS.filter((cabin) => familiesIn(cabin).length > 0);
    if (cabins.length > 0) {
      const cause = `No flight ${routeInWords(query)} has a ${query.cabin} cabin.`;
      return { cause, advice: `Search with cabin ${listed(cabins, 'or')}.` };
    }
    if (CABINS.every((cabin) => familiesIn(cabin, Number.NEGATIVE_INFINITY).length === 0))
      return hidesRoute(market.own, origin, destination) ? noServiceNote(query) : unconnectedNote(query);
    return { cause: `The last flight ${routeInWords(query)} has left.`, advice: 'Try the next day.' };
  }

  // Keeps each filter that still leaves something, so that leaving out the others is sure to help.
  const kept: FilterName[] = [];
  const dropped: FilterName[] = [];
  for (const name of filtersGiven(query)) (find([...kept, name]).length > 0 ? kept : dropped).push(name);
  const others = query.cabin === 'economy' ? kept : ['cabin', ...kept];
  const together = others.length > 0 ? ` together with ${listed(others)}` : '';
  const found = find(kept);
  const instead = dropped.map((name) => INSTEAD[name](found, query, market)).join(' ');
  return {
    cause: `No flight ${routeInWords(query)} fits ${listed(dropped, 'or')}${together}.`,
    advice: `${instead} Change or leave out ${listed(dropped)}.`,
  };
}
