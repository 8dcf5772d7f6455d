import { lazy } from '../../cache.ts';
import type { OwnFare } from '../own/fare.ts';
import { type Airport, airportOf, distanceKm } from '../places.ts';
import { SortedTable } from '../sorted-table.ts';
import { DAY, type Day, type Instant, instantAt, MINUTE, offsetAt } from '../time.ts';
import { type Aircraft, aircraftOf } from './aircraft.ts';
import { type Airline, airlineOf, findAirline } from './airlines.ts';
import { blockMinutes } from './block-time.ts';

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
  /** Only on a scenario's own flight, which is sold alone and at this one fare. */
  readonly own?: OwnFare;
}

/** One carrier's daily flights on a route, in one direction: a row of the timetable. */
export interface Service extends Pick<Flight, 'airline' | 'origin' | 'destination' | 'km' | 'aircraft'> {
  readonly blockMinutes: number;
  /** Of the day's first flight. The others rise by two. */
  readonly number: number;
  readonly flightsADay: number;
  /** Where its times are in the table. An array for each service would double the heap. */
  readonly timesAt: number;
  /** Known once `returnOf` has been asked. */
  back: Service | undefined;
}

/**
 * Rows read `JFK LAX AA 32Q 1 0700 0830`, with tabs up to the times. One that goes around closed airspace ends
 * with another tab and the extra kilometres. These are places within a row.
 */
const COLUMNS = { destination: 4, airline: 8, aircraft: 11, number: 15 };
const TIME_WIDTH = 5;
const SHORTEST_ROW = 22;
/** Of one carrier on one route. */
const MOST_FLIGHTS_A_DAY = 60;
const ZERO = '0'.charCodeAt(0);

const table = lazy(() => new SortedTable('timetable.tsv'));

export function mostRows(): number {
  return Math.ceil(table().bytes.length / SHORTEST_ROW);
}

/** A row is parsed only when a search needs it. */
const parsedRows = lazy(() => new Array<Service | undefined>(mostRows()));

function parseService(row: number): Service {
  const origin = airportOf(table().codeAt(row, 3));
  const destination = airportOf(destinationAt(row));
  const [aircraftCode = '', number = '', times = '', detourKm = 0] = table().cellsFrom(
    row + COLUMNS.aircraft,
  );
  const aircraft = aircraftOf(aircraftCode);
  const km = distanceKm(origin, destination);
  return {
    airline: carrierAt(row),
    origin,
    destination,
    km,
    aircraft,
    blockMinutes: blockMinutes(origin, destination, aircraft, km, Number(detourKm)),
    number: Number(number),
    flightsADay: Math.ceil(times.length / TIME_WIDTH),
    timesAt: row + COLUMNS.number + number.length + 1,
    back: undefined,
  };
}

/** `row` is where it starts in the table. */
export function serviceAt(row: number): Service {
  const parsed = parsedRows();
  const slot = Math.floor(row / SHORTEST_ROW);
  parsed[slot] ??= parseService(row);
  return parsed[slot];
}

/** In order of destination and then carrier. */
export function rowsFrom({ code }: Airport): number[] {
  return table().rowsStarting(code);
}

export function destinationAt(row: number): string {
  return table().codeAt(row + COLUMNS.destination, 3);
}

export function carrierAt(row: number): Airline {
  return airlineOf(table().codeAt(row + COLUMNS.airline, 2));
}

export function servicesBetween(origin: Airport, destination: Airport): Service[] {
  return table().rowsStarting(`${origin.code}\t${destination.code}`).map(serviceAt);
}

/** The same carrier's service the other way, which every service has. */
export function returnOf(service: Service): Service {
  const { origin, destination, airline } = service;
  service.back ??= serviceAt(table().seek(`${destination.code}\t${origin.code}\t${airline.code}`));
  return service.back;
}

function twoDigitsAt(bytes: Buffer, at: number): number {
  return ((bytes[at] ?? ZERO) - ZERO) * 10 + (bytes[at + 1] ?? ZERO) - ZERO;
}

/** The local minute of the day at which a service's flight leaves. The day's flights count from 0. */
export function departureMinute({ timesAt }: Service, index: number): number {
  const { bytes } = table();
  const at = timesAt + index * TIME_WIDTH;
  return twoDigitsAt(bytes, at) * 60 + twoDigitsAt(bytes, at + 2);
}

/** Which of a service's flights is the first at or after a local minute; `flightsADay` if none is left. */
export function firstFlightFrom(service: Service, minute: number): number {
  let index = 0;
  while (index < service.flightsADay && departureMinute(service, index) < minute) index++;
  return index;
}

export function flightOn(service: Service, index: number, day: Day): Flight {
  const { airline, origin, destination, km, aircraft } = service;
  const flightNumber = airline.code + (service.number + 2 * index);
  const minute = departureMinute(service, index);
  const departure = instantAt(origin.timeZone, day, minute);
  const arrival = departure + service.blockMinutes * MINUTE;
  return { flightNumber, airline, origin, destination, day, minute, departure, arrival, km, aircraft };
}

/** The service's first flight at or after the local time of an instant. */
export function nextFlight(service: Service, earliest: Instant): Flight {
  const wall = earliest + offsetAt(service.origin.timeZone, earliest) * MINUTE;
  const day = Math.floor(wall / DAY);
  const index = firstFlightFrom(service, (wall - day * DAY) / MINUTE);
  return index < service.flightsADay ? flightOn(service, index, day) : flightOn(service, 0, day + 1);
}

/** Bounded by the table: at most one entry a carrier. */
const carrierRows = new Map<Airline, number[]>();

function rowsOf(airline: Airline): number[] {
  const known = carrierRows.get(airline);
  if (known) return known;
  const { bytes } = table();
  const cell = `\t${airline.code}\t`;
  const rows: number[] = [];
  for (let at = bytes.indexOf(cell); at !== -1; at = bytes.indexOf(cell, at + 1))
    rows.push(at + 1 - COLUMNS.airline);
  carrierRows.set(airline, rows);
  return rows;
}

/** The one leg that a number such as `BA117` names on a local date of departure. Leading zeros do not matter. */
export function flightByNumber(flightNumber: string, day: Day): Flight | undefined {
  const [, code = '', digits] = /^([A-Z0-9]{2})(\d{1,4})$/.exec(flightNumber) ?? [];
  const airline = findAirline(code);
  if (!airline) return undefined;
  for (const row of rowsOf(airline)) {
    const first = Number.parseInt(table().codeAt(row + COLUMNS.number, 4), 10);
    const index = (Number(digits) - first) / 2;
    if (!Number.isInteger(index) || index < 0 || index >= MOST_FLIGHTS_A_DAY) continue;
    const service = serviceAt(row);
    if (index < service.flightsADay) return flightOn(service, index, day);
  }
  return undefined;
}

export function findFlight(
  flightNumber: string,
  origin: Airport,
  destination: Airport,
  day: Day,
): Flight | undefined {
  for (const service of servicesBetween(origin, destination)) {
    for (let index = 0; index < service.flightsADay; index++) {
      if (service.airline.code + (service.number + 2 * index) === flightNumber)
        return flightOn(service, index, day);
    }
  }
  return undefined;
}
