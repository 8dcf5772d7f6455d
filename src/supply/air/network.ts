import { lazy } from '../../cache.ts';
import { readPackageFile } from '../../package.ts';
import { type Airport, airportOf, distanceKm } from '../places.ts';
import { type Airline, airlineOf } from './airlines.ts';

/** The nonstop link between two airports. Each of its carriers flies it both ways. */
export interface Route {
  readonly km: number;
  readonly airlines: readonly Airline[];
}

/** Rows start `JFK\tLAX\tAA\t` and are sorted, so the text is its own index and is never parsed whole. */
const table = lazy(() => {
  const text = readPackageFile('data/timetable.tsv');
  return text.slice(text.indexOf('\n', text.indexOf('\n') + 1));
});

/** The position of the line break before the first row that sorts at or after `prefix`. */
function seek(text: string, prefix: string): number {
  let low = 0;
  let high = text.length - 1;
  while (low < high) {
    const middle = text.lastIndexOf('\n', (low + high - 1) >>> 1);
    if (text.slice(middle + 1, middle + 1 + prefix.length) < prefix) low = text.indexOf('\n', middle + 1);
    else high = middle;
  }
  return low;
}

/** The timetable's rows that start with `prefix`. */
export function timetableRows(prefix: string): string[] {
  const text = table();
  const rows: string[] = [];
  let start = seek(text, prefix) + 1;
  while (text.startsWith(prefix, start)) {
    const end = text.indexOf('\n', start);
    rows.push(text.slice(start, end));
    start = end + 1;
  }
  return rows;
}

/** Bounded by the table: at most one entry an airport. */
const routesByOrigin = new Map<Airport, ReadonlyMap<Airport, Route>>();

function readRoutes(origin: Airport): ReadonlyMap<Airport, Route> {
  const routes = new Map<Airport, Route>();
  for (const row of timetableRows(origin.code)) {
    const destination = airportOf(row.slice(4, 7));
    const airline = airlineOf(row.slice(8, 10));
    const known = routes.get(destination);
    routes.set(destination, {
      km: known?.km ?? distanceKm(origin, destination),
      airlines: known ? known.airlines.concat(airline) : [airline],
    });
  }
  routesByOrigin.set(origin, routes);
  return routes;
}

/** An airport's nonstop routes, by the airport at their other end. */
export function routesFrom(origin: Airport): ReadonlyMap<Airport, Route> {
  return routesByOrigin.get(origin) ?? readRoutes(origin);
}
