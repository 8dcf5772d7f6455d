import { lazy } from '../../cache.ts';
import type { Airport } from '../places.ts';
import { allAirlines } from './airlines.ts';
import { destinationAt, rowsFrom, type Service, serviceAt, servicesBetween } from './timetable.ts';

/** An airport's services to hubs, which are all that a connection can use. */
export interface Station {
  /** In order of hub. Each is only its row of the timetable until `serviceOf` is asked for it. */
  readonly services: (Service | number)[];
  /** For each service, the number of the hub that it flies to. */
  readonly hubs: readonly number[];
}

const STRIDE = 8;

/** Every carrier's hubs, numbered in the timetable's order. */
const hubNumbers = lazy(() => {
  const codes = new Set(allAirlines().flatMap((airline) => airline.hubs));
  return new Map([...codes].sort().map((code, number) => [code, number]));
});

/** Bounded by the table: at most one entry an airport. */
const stations = new Map<Airport, Station>();

function readStation(airport: Airport): Station {
  const numbers = hubNumbers();
  const services: number[] = [];
  const hubs: number[] = [];
  for (const row of rowsFrom(airport)) {
    const hub = numbers.get(destinationAt(row));
    if (hub === undefined) continue;
    services.push(row);
    hubs.push(hub);
  }
  // The copies drop the spare room that a growing array keeps.
  const station = { services: services.slice(), hubs: hubs.slice() };
  stations.set(airport, station);
  return station;
}

export function stationOf(airport: Airport): Station {
  return stations.get(airport) ?? readStation(airport);
}

export function serviceOf({ services }: Station, index: number): Service {
  const known = services[index];
  if (typeof known === 'object') return known;
  if (known === undefined) throw new RangeError(`A station has no service ${index}`);
  const service = serviceAt(known);
  services[index] = service;
  return service;
}

/** Where the services to a hub start, or would, looking from `start` on. */
export function firstServiceTo({ hubs }: Station, hub: number, start: number): number {
  let index = start;
  while (index + STRIDE < hubs.length && (hubs[index + STRIDE] ?? 0) < hub) index += STRIDE;
  while (index < hubs.length && (hubs[index] ?? 0) < hub) index++;
  return index;
}

/** One for each carrier that flies the route. */
export function nonstopsBetween(origin: Airport, destination: Airport): Service[] {
  const hub = hubNumbers().get(destination.code);
  if (hub === undefined) return servicesBetween(origin, destination);
  const station = stationOf(origin);
  const services: Service[] = [];
  for (let index = firstServiceTo(station, hub, 0); station.hubs[index] === hub; index++)
    services.push(serviceOf(station, index));
  return services;
}
