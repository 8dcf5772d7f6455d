import { lazy } from '../../cache.ts';
import { type Airport, airportOf, distanceKm } from '../places.ts';
import { allAirlines } from './airlines.ts';
import {
  carrierAt,
  destinationAt,
  mostRows,
  rowsFrom,
  type Service,
  serviceAt,
  servicesBetween,
} from './timetable.ts';

/** An airport's routes to hubs, which are all that a connection can use: those from `first` up to `end`. */
export interface Station {
  readonly first: number;
  readonly end: number;
}

/** Every carrier's hubs, numbered in the timetable's order. */
const hubCodes = lazy(() => [...new Set(allAirlines().flatMap((airline) => airline.hubs))].sort());
const hubNumbers = lazy(() => new Map(hubCodes().map((code, number) => [code, number])));

/**
 * A search passes over thousands of routes on their length or carrier alone, and its time goes in waiting for
 * memory. So routes and their legs are numbers in a few small columns, to which a station is added when first used.
 */
export const network = lazy(() => {
  const size = mostRows();
  return {
    /** By hub, once a station has a route to it. */
    airports: new Array<Airport | undefined>(hubCodes().length),
    // By route. A station's are in order of hub.
    hubs: new Uint16Array(size),
    kms: new Uint16Array(size),
    /** A route's legs, one for each carrier, run from here up to those of the next route. */
    starts: new Uint32Array(size + 1),
    // By leg.
    /** `Airline.index`. */
    carriers: new Uint16Array(size),
    /** 1 if it goes to a hub of its own carrier. */
    goesHome: new Uint8Array(size),
    rows: new Uint32Array(size),
    count: { routes: 0, legs: 0 },
  };
});

export type Network = ReturnType<typeof network>;

/** Bounded by the table: at most one entry an airport. */
const stations = new Map<Airport, Station>();

function readStation(airport: Airport): Station {
  const { airports, hubs, kms, starts, carriers, goesHome, rows, count } = network();
  const first = count.routes;
  for (const row of rowsFrom(airport)) {
    const code = destinationAt(row);
    const hub = hubNumbers().get(code);
    if (hub === undefined) continue;
    if (count.routes === first || hub !== hubs[count.routes - 1]) {
      airports[hub] ??= airportOf(code);
      hubs[count.routes] = hub;
      kms[count.routes++] = distanceKm(airport, airports[hub]);
    }
    const carrier = carrierAt(row);
    carriers[count.legs] = carrier.index;
    goesHome[count.legs] = carrier.hubs.includes(code) ? 1 : 0;
    rows[count.legs++] = row;
    starts[count.routes] = count.legs;
  }
  const station = { first, end: count.routes };
  stations.set(airport, station);
  return station;
}

export function stationOf(airport: Airport): Station {
  return stations.get(airport) ?? readStation(airport);
}

export function serviceOf(leg: number): Service {
  return serviceAt(network().rows[leg] ?? 0);
}

/** Further than any journey goes. */
const NO_ROUTE_KM = 0xffff;

/** A station's routes and their lengths, by the hub's number. */
export interface RoutesByHub {
  readonly routes: Uint32Array;
  readonly kms: Uint16Array;
}

/** Memory outside the heap is slow to get and to collect, so every search writes in the same. */
const byHub = lazy(() => ({
  routes: new Uint32Array(hubCodes().length),
  kms: new Uint16Array(hubCodes().length),
}));

/** It holds until the next call. */
export function routesByHub({ first, end }: Station): RoutesByHub {
  const { hubs, kms } = network();
  const found = byHub();
  found.kms.fill(NO_ROUTE_KM);
  for (let route = first; route < end; route++) {
    const hub = hubs[route] ?? 0;
    found.routes[hub] = route;
    found.kms[hub] = kms[route] ?? NO_ROUTE_KM;
  }
  return found;
}

/** One for each carrier that flies the route. */
export function nonstopsBetween(origin: Airport, destination: Airport): Service[] {
  const hub = hubNumbers().get(destination.code);
  if (hub === undefined) return servicesBetween(origin, destination);
  const { first, end } = stationOf(origin);
  const { hubs, starts } = network();
  const services: Service[] = [];
  for (let route = first; route < end; route++) {
    if (hubs[route] !== hub) continue;
    for (let leg = starts[route] ?? 0; leg < (starts[route + 1] ?? 0); leg++) services.push(serviceOf(leg));
  }
  return services;
}
