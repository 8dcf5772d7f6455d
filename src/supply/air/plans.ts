import type { Place } from '../places.ts';
import { MINUTES_A_DAY, offsetAt } from '../time.ts';
import type { Airline } from './airlines.ts';
import { connectionMinutes, LONGEST_CONNECTION_MINUTES, MOST_LEGS } from './connections.ts';
import { nonstopsBetween } from './network.ts';
import { findRoutings, type Routing } from './routings.ts';
import { Shortlist } from './shortlist.ts';
import { departureMinute, firstFlightFrom, type Service } from './timetable.ts';

/** A routing, started on one of its first leg's flights. */
export interface Connection {
  readonly legs: readonly Service[];
  /** Which of the day's flights. */
  readonly start: number;
  readonly carrier: Airline;
  /** Minutes from the first departure to the last arrival, in the worse season. */
  readonly cost: number;
}

/** What is worth offering between two places. The timetable repeats daily, so it holds for any date. */
export interface Plan {
  readonly nonstops: readonly Service[];
  readonly connections: readonly Connection[];
}

/** A stop on a routing, with what does not depend on the time of day. */
interface Stop {
  readonly onward: Service;
  readonly leastMinutes: number;
  /** Clocks change on different dates in different places, so a connection is judged in both seasons. */
  readonly shifts: Record<keyof typeof SEASONS, number>;
}

const SEASONS = { january: Date.UTC(2027, 0, 15), july: Date.UTC(2027, 6, 15) };

/** Connections fill a search up to this many flights. */
const WANTED_FLIGHTS = 16;
const FEWEST_CONNECTIONS = 6;
/** Ten itineraries of four legs would make a default reply too long for a model. */
const MOST_FOUR_LEG_CONNECTIONS = 6;
const CONNECTIONS_A_CARRIER = { withNonstops: 2, without: 4 };
/** A connection is dropped if it takes this much longer than the quickest. */
const SLOWEST = { factor: 1.4, slackMinutes: 240 };

function stopsOf(first: Service, legs: readonly Service[]): Stop[] {
  const home = first.origin.timeZone;
  const january = offsetAt(home, SEASONS.january);
  const july = offsetAt(home, SEASONS.july);
  const stops: Stop[] = [];
  let inbound = first;
  for (const onward of legs) {
    if (onward === first) continue;
    const zone = onward.origin.timeZone;
    const shifts = {
      january: offsetAt(zone, SEASONS.january) - january,
      july: offsetAt(zone, SEASONS.july) - july,
    };
    stops.push({ onward, leastMinutes: connectionMinutes(inbound, onward), shifts });
    inbound = onward;
  }
  return stops;
}

/** When the journey ends, in minutes by the origin's clock. Never, if a wait is too long. */
function arrivalMinute(landing: number, stops: readonly Stop[], inJuly: boolean): number {
  let now = landing;
  for (const { onward, leastMinutes, shifts } of stops) {
    const shift = inJuly ? shifts.july : shifts.january;
    const ready = (now + leastMinutes + shift + 2 * MINUTES_A_DAY) % MINUTES_A_DAY;
    const next = firstFlightFrom(onward, ready);
    const leaves =
      next < onward.flightsADay ? departureMinute(onward, next) : departureMinute(onward, 0) + MINUTES_A_DAY;
    const wait = leastMinutes + leaves - ready;
    if (wait > LONGEST_CONNECTION_MINUTES) return Number.POSITIVE_INFINITY;
    now += wait + onward.blockMinutes;
  }
  return now;
}

function offerConnections({ legs, carrier }: Routing, shortlist: Shortlist<Connection>): void {
  const [first] = legs;
  if (!first) return;
  const stops = stopsOf(first, legs);
  const isSeasonal = stops.some(({ shifts }) => shifts.january !== shifts.july);
  for (let start = 0; start < first.flightsADay; start++) {
    const minute = departureMinute(first, start);
    const landing = minute + first.blockMinutes;
    const inJanuary = arrivalMinute(landing, stops, false);
    const cost = (isSeasonal ? Math.max(inJanuary, arrivalMinute(landing, stops, true)) : inJanuary) - minute;
    if (cost < shortlist.bar) shortlist.offer({ legs, start, carrier, cost });
  }
}

function quickestConnections(routings: readonly Routing[], nonstopFlights: number): Connection[] {
  const shortlist = new Shortlist<Connection>(
    routings.some(({ legs }) => legs.length === MOST_LEGS)
      ? MOST_FOUR_LEG_CONNECTIONS
      : Math.max(FEWEST_CONNECTIONS, WANTED_FLIGHTS - nonstopFlights),
    CONNECTIONS_A_CARRIER[nonstopFlights > 0 ? 'withNonstops' : 'without'],
  );
  for (const routing of routings) offerConnections(routing, shortlist);
  const slowest = (shortlist.items[0]?.cost ?? 0) * SLOWEST.factor + SLOWEST.slackMinutes;
  return shortlist.items.filter(({ cost }) => cost <= slowest);
}

export function planJourneys(origin: Place, destination: Place): Plan {
  const nonstops: Service[] = [];
  for (const from of origin.airports) {
    for (const to of destination.airports) nonstops.push(...nonstopsBetween(from, to));
  }
  const nonstopFlights = nonstops.reduce((count, service) => count + service.flightsADay, 0);
  const routings = findRoutings(origin, destination, { nonstops: nonstops.length, thorough: false });
  const connections = quickestConnections(routings, nonstopFlights);
  if (nonstopFlights + connections.length > 0 || routings.length === 0) return { nonstops, connections };
  // The few routings found all just miss a daily flight.
  const others = findRoutings(origin, destination, { nonstops: 0, thorough: true });
  return { nonstops, connections: quickestConnections(others, 0) };
}
