import { Cache } from '../../cache.ts';
import { hash } from '../hash.ts';
import { type Airport, distanceKm } from '../places.ts';
import { type Day, type Instant, instantAt, localDay, MINUTE } from '../time.ts';
import { type Aircraft, aircraftOf } from './aircraft.ts';
import { type Airline, findAirline } from './airlines.ts';
import { blockMinutes } from './block-time.ts';
import { timetableRows } from './network.ts';

/** A flight number on one date. */
export interface Flight {
  /** Such as `AA100`. */
  readonly flightNumber: string;
  readonly airline: Airline;
  readonly origin: Airport;
  readonly destination: Airport;
  /** The local date of departure. */
  readonly day: Day;
  /** The scheduled local minute of the day. */
  readonly minute: number;
  readonly departure: Instant;
  readonly arrival: Instant;
  readonly km: number;
  readonly aircraft: Aircraft;
  /** Of the flight number, for cheap seeded draws. */
  readonly hash: number;
}

/** A flight number and the local time at which it leaves every day. */
export type Departure = Pick<Flight, 'flightNumber' | 'minute' | 'hash'>;

/** One carrier's daily flights on a route, in one direction. */
export interface Service extends Pick<Flight, 'airline' | 'origin' | 'destination' | 'km' | 'aircraft'> {
  readonly blockMinutes: number;
  /** Earliest first. */
  readonly departures: readonly Departure[];
}

const services = new Cache<number, Service>(4096);

function readService(airline: Airline, origin: Airport, destination: Airport): Service | undefined {
  const [row] = timetableRows(`${origin.code}\t${destination.code}\t${airline.code}`);
  if (row === undefined) return undefined;
  const [, , , type = '', first, times = ''] = row.split('\t');
  const aircraft = aircraftOf(type);
  return {
    airline,
    origin,
    destination,
    km: distanceKm(origin, destination),
    aircraft,
    blockMinutes: blockMinutes(origin, destination, aircraft),
    departures: times.split(' ').map((time, index) => {
      const flightNumber = airline.code + (Number(first) + 2 * index);
      const minute = Number(time.slice(0, 2)) * 60 + Number(time.slice(2));
      return { flightNumber, minute, hash: hash(flightNumber) };
    }),
  };
}

export function findService(airline: Airline, origin: Airport, destination: Airport): Service | undefined {
  // A number is a much cheaper key than joined text. It can collide, so a hit is checked.
  const key = hash(airline.code, hash(origin.code, hash(destination.code))) >>> 2;
  const known = services.get(key);
  if (known?.airline === airline && known.origin === origin && known.destination === destination)
    return known;
  const service = readService(airline, origin, destination);
  if (service) services.set(key, service);
  return service;
}

export function flightOn(service: Service, { flightNumber, minute, hash }: Departure, day: Day): Flight {
  const { airline, origin, destination, km, aircraft } = service;
  const departure = instantAt(origin.timeZone, day, minute);
  const arrival = departure + service.blockMinutes * MINUTE;
  return { flightNumber, airline, origin, destination, day, minute, departure, arrival, km, aircraft, hash };
}

/** The service's first flight that leaves at or after an instant. */
export function nextFlight(service: Service, earliest: Instant): Flight {
  const zone = service.origin.timeZone;
  for (let day = localDay(zone, earliest); ; day++) {
    const departure = service.departures.find(({ minute }) => instantAt(zone, day, minute) >= earliest);
    if (departure) return flightOn(service, departure, day);
  }
}

export function findFlight(
  flightNumber: string,
  origin: Airport,
  destination: Airport,
  day: Day,
): Flight | undefined {
  const airline = findAirline(flightNumber.slice(0, 2));
  const service = airline && findService(airline, origin, destination);
  const departure = service?.departures.find((candidate) => candidate.flightNumber === flightNumber);
  return service && departure && flightOn(service, departure, day);
}
