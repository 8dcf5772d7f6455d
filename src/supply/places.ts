import { lazy } from '../cache.ts';
import { interned } from './interned.ts';
import { SortedTable } from './sorted-table.ts';
import { oneOf, readTable, words } from './table.ts';

const SIZES = ['large', 'medium', 'small'] as const;

export interface Airport {
  readonly code: string;
  readonly name: string;
  readonly city: string;
  /** The metropolitan code if the airport has one, else its own. */
  readonly cityCode: string;
  /** ISO 3166-1 alpha-2. */
  readonly country: string;
  /** ISO 3166-2, such as `US-CA`. */
  readonly region: string;
  /** `AF`, `AS`, `EU`, `NA`, `OC` or `SA`. */
  readonly continent: string;
  readonly size: (typeof SIZES)[number];
  /** Roughly, millions of passengers a year. */
  readonly traffic: number;
  readonly latitude: number;
  readonly longitude: number;
  readonly timeZone: string;
}

/** What a code in a search stands for: one airport, or all of a city's. */
export interface Place {
  readonly code: string;
  readonly type: 'airport' | 'city';
  readonly name: string;
  readonly city: string;
  readonly cityCode: string;
  readonly country: string;
  readonly timeZone: string;
  /** The main one first. */
  readonly airports: readonly Airport[];
}

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;
const LEAST_TRAFFIC = 0.1;
const MOST_TRAFFIC = 105;

const metros = lazy(
  () =>
    new Map(
      readTable('metros.tsv', (cell) => [
        cell('code'),
        { city: cell('city'), codes: words(cell('airports')) },
      ]),
    ),
);

const cityCodes = lazy(
  () => new Map([...metros()].flatMap(([metro, { codes }]) => codes.map((code) => [code, metro]))),
);

const currentCodes = lazy(
  () => new Map(readTable('airport-codes.tsv', (cell) => [cell('other'), interned(cell('code'))])),
);

/** The code that results give for an airport that has had several: `BSZ` for `FRU`. Any other is returned as it is. */
export function currentCode(code: string): string {
  return currentCodes().get(code) ?? code;
}

/** An airport's codes other than its current one. */
export function otherCodes(code: string): string[] {
  return [...currentCodes()].flatMap(([other, current]) => (current === code ? other : []));
}

const table = lazy(() => new SortedTable('airports.tsv'));
/** Those that have been asked for. Bounded by the table. */
const airports = new Map<string, Airport>();

function parseAirport(row: number): Airport {
  const cells = table().cellsFrom(row);
  const cell = (index: number) => cells[index] ?? '';
  return {
    code: interned(cell(0)),
    name: cell(1),
    city: cell(2),
    cityCode: interned(cityCodes().get(cell(0)) ?? cell(0)),
    country: interned(cell(3)),
    region: interned(cell(4)),
    continent: interned(cell(5)),
    size: oneOf(SIZES, cell(6)),
    traffic: Number(cell(7)),
    latitude: Number(cell(8)),
    longitude: Number(cell(9)),
    timeZone: interned(cell(10)),
  };
}

/** Always the same object for one airport, by any of its codes, so airports compare by identity. */
export function findAirport(code: string): Airport | undefined {
  const known = airports.get(code);
  if (known || code.length !== 3) return known;
  const [airport] = table().rowsStarting(code).map(parseAirport);
  if (!airport) return currentCode(code) === code ? undefined : findAirport(currentCode(code));
  airports.set(airport.code, airport);
  return airport;
}

/** For codes in the data tables, where an unknown one is a bug. */
export function airportOf(code: string): Airport {
  const airport = findAirport(code);
  if (!airport) throw new Error(`A data table names the unknown airport "${code}"`);
  return airport;
}

export const allAirports = lazy((): readonly Airport[] =>
  table()
    .rowsStarting('')
    .map((row) => airportOf(table().codeAt(row, 3))),
);

function airportPlace(airport: Airport): Place {
  const { code, name, city, cityCode, country, timeZone } = airport;
  return { code, type: 'airport', name, city, cityCode, country, timeZone, airports: [airport] };
}

function cityPlace(code: string): Place | undefined {
  const metro = metros().get(code);
  const members = metro?.codes.map(airportOf) ?? [];
  const [main] = members;
  if (!metro || !main) return undefined;
  const { city } = metro;
  const { country, timeZone } = main;
  return { code, type: 'city', name: city, city, cityCode: code, country, timeZone, airports: members };
}

/** A code that names both an airport and its city (IST, BKK, SHA) is the airport. */
export function findPlace(code: string): Place | undefined {
  const airport = findAirport(code);
  return airport ? airportPlace(airport) : cityPlace(code);
}

export const allPlaces = lazy((): readonly Place[] =>
  [...new Set([...metros().keys(), ...allAirports().map(({ code }) => code)])].flatMap(
    (code) => findPlace(code) ?? [],
  ),
);

/** Along the great circle, to the nearest kilometre. */
export function distanceKm(a: Airport, b: Airport): number {
  const north = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const east = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const haversine =
    north * north + Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS) * east * east;
  return Math.round(2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine))));
}

const countryNames = lazy(() => new Map(readTable('countries.tsv', (cell) => [cell('code'), cell('name')])));

export function countryName(country: string): string {
  return countryNames().get(country) ?? country;
}

/** Traffic on a logarithmic scale: about 0.05 for an airstrip, 0.5 for 3 million passengers, 1 for Atlanta. */
export function importance(airport: Airport): number {
  return Math.log(airport.traffic / LEAST_TRAFFIC) / Math.log(MOST_TRAFFIC / LEAST_TRAFFIC);
}

/** It stands for a city where one airport must. A city's own car counter, for one, is on the same roads. */
export function mainAirport(place: Place): Airport {
  return place.airports[0] ?? airportOf(place.code);
}
