import { lazy } from '../../cache.ts';
import type { Airport } from '../places.ts';
import { allAirlines } from './airlines.ts';
import { type Service, servicesBetween, servicesFrom } from './timetable.ts';

/** An airport's services to hubs, which are all that a connection can use. */
export interface Station {
  /** In order of hub. */
  readonly services: readonly Service[];
  /** For each service, the number of the hub that it flies to. */
  readonly hubs: readonly number[];
}

/** Every carrier's hubs, numbered in the timetable's order. */
const hubNumbers = lazy(() => {
  const codes = new Set(allAirlines().flatMap((airline) => airline.hubs));
  return new Map([...codes].sort().map((code, number) => [code, number]));
});

/** Bounded by the table: at most one entry an airport. */
const stations = new Map<Airport, Station>();

function readStation(airport: Airport): Station {
  const numbers = hubNumbers();
  // The copy drops the spare room that a growing array keeps.
  const services = servicesFrom(airport, (code) => numbers.has(code)).slice();
  const hubs = services.map(({ destination }) => numbers.get(destination.code) ?? 0);
  const station = { services, hubs };
  stations.set(airport, station);
  return station;
}

export function stationOf(airport: Airport): Station {
  return stations.get(airport) ?? readStation(airport);
}

/** One for each carrier that flies the route. */
export function nonstopsBetween(origin: Airport, destination: Airport): Service[] {
  const hub = hubNumbers().get(destination.code);
  if (hub === undefined) return servicesBetween(origin, destination);
  const { services, hubs } = stationOf(origin);
  return hubs.includes(hub) ? services.slice(hubs.indexOf(hub), hubs.lastIndexOf(hub) + 1) : [];
}
