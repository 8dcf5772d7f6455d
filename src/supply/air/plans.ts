import type { Place } from '../places.ts';
import { MINUTES_A_DAY, offsetAt } from '../time.ts';
import type { Airline } from './airlines.ts';
import { connectionMinutes, LONGEST_CONNECTION_MINUTES } from './connections.ts';
import { routesFrom } from './network.ts';
import { findRoutings, type Routing } from './routings.ts';
import { type Departure, findService, type Service } from './timetable.ts';

/** A first flight, and the services that carry its passengers on. */
export interface Connection {
  readonly first: Service;
  readonly departure: Departure;
  readonly onward: readonly Service[];
  readonly carrier: Airline;
  /** From the first departure to the last arrival, in the worse season. */
  readonly minutes: number;
}

/** What is worth offering between two places. The timetable repeats daily, so it holds for any date. */
export interface Plan {
  readonly nonstops: readonly Service[];
  readonly connections: readonly Connection[];
}

/** Clocks change on different dates in different places, so a connection is judged in both seasons. */
const SEASONS = [Date.UTC(2026, 0, 15), Date.UTC(2026, 6, 15)];

const MOST_ROUTINGS = 24;
const MOST_CONNECTIONS = 30;
const FEWEST_CONNECTIONS = 8;
const DEPARTURES_A_ROUTING = 3;
/** A connection is dropped if it takes this much longer than the quickest. */
const SLOWEST = { factor: 1.4, slackMinutes: 240 };

function nonstopServices(origin: Place, destination: Place): Service[] {
  const services: Service[] = [];
  for (const from of origin.airports) {
    for (const to of destination.airports) {
      for (const airline of routesFrom(from).get(to)?.airlines ?? []) {
        const service = findService(airline, from, to);
        if (service) services.push(service);
      }
    }
  }
  return services;
}

/** The first `count` of a ranked list, except that each carrier's best is taken before any carrier's second. */
function spread<Item extends { carrier: Airline }>(ranked: readonly Item[], count: number): Item[] {
  const carriers = new Set<Airline>();
  const firsts: Item[] = [];
  const others: Item[] = [];
  for (const item of ranked) {
    (carriers.has(item.carrier) ? others : firsts).push(item);
    carriers.add(item.carrier);
  }
  return firsts.concat(others).slice(0, count);
}

/** Minutes from leaving at a local minute of the day to the end of the journey; infinite if a wait is too long. */
function journeyMinutes(first: Service, onward: readonly Service[], minute: number, season: number): number {
  const start = minute - offsetAt(first.origin.timeZone, season);
  let inbound = first;
  let now = start + first.blockMinutes;
  for (const service of onward) {
    const least = connectionMinutes(inbound, service);
    const ready = (now + least + offsetAt(service.origin.timeZone, season) + MINUTES_A_DAY) % MINUTES_A_DAY;
    let spare = MINUTES_A_DAY;
    for (const next of service.departures)
      spare = Math.min(spare, (next.minute - ready + MINUTES_A_DAY) % MINUTES_A_DAY);
    if (least + spare > LONGEST_CONNECTION_MINUTES) return Number.POSITIVE_INFINITY;
    now += least + spare + service.blockMinutes;
    inbound = service;
  }
  return now - start;
}

function quickestConnections({ airports, airlines, carrier }: Routing): Connection[] {
  const services: Service[] = [];
  airlines.forEach((airline, leg) => {
    const from = airports[leg];
    const to = airports[leg + 1];
    const service = from && to && findService(airline, from, to);
    if (service) services.push(service);
  });
  const [first, ...onward] = services;
  if (!first) return [];
  const quickest: Connection[] = [];
  for (const departure of first.departures) {
    let minutes = 0;
    for (const season of SEASONS)
      minutes = Math.max(minutes, journeyMinutes(first, onward, departure.minute, season));
    if (Number.isFinite(minutes)) quickest.push({ first, departure, onward, carrier, minutes });
  }
  return quickest.sort(byMinutes).slice(0, DEPARTURES_A_ROUTING);
}

function byMinutes(a: Connection, b: Connection): number {
  return a.minutes - b.minutes;
}

export function planJourneys(origin: Place, destination: Place): Plan {
  const nonstops = nonstopServices(origin, destination);
  const nonstopFlights = nonstops.reduce((count, service) => count + service.departures.length, 0);
  const wanted = Math.max(FEWEST_CONNECTIONS, MOST_CONNECTIONS - nonstopFlights);
  const routings = spread(
    findRoutings(origin, destination, nonstops.length),
    Math.min(wanted, MOST_ROUTINGS),
  );
  const connections: Connection[] = [];
  for (const routing of routings) connections.push(...quickestConnections(routing));
  connections.sort(byMinutes);
  const slowest = (connections[0]?.minutes ?? 0) * SLOWEST.factor + SLOWEST.slackMinutes;
  return {
    nonstops,
    connections: spread(
      connections.filter(({ minutes }) => minutes <= slowest),
      wanted,
    ),
  };
}
