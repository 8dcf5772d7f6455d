import { lazy } from '../../cache.ts';
import { type Airport, distanceKm, type Place } from '../places.ts';
import { type Airline, allAirlines, arePartners } from './airlines.ts';
import { isCabotage } from './cabotage.ts';
import { type Route, routesFrom } from './network.ts';

/** A way through the network, before any thought of times. */
export interface Routing {
  readonly airports: readonly Airport[];
  /** One for each leg. */
  readonly airlines: readonly Airline[];
  /** The carrier of the longest leg, whose journey a traveller would say it is. */
  readonly carrier: Airline;
  /** How tiresome it is, in kilometres flown plus the equivalent of its stops and changes of carrier. */
  readonly cost: number;
}

/** Airports in order, and the routes between them. */
interface Path {
  airports: Airport[];
  routes: Route[];
  km: number;
}

/**
 * Tried in order while fewer routings than `unless` are known. A path may be `factor` times the direct
 * distance plus `slackKm`.
 */
const SEARCHES = [
  { stops: 1, factor: 1.35, slackKm: 500, unless: Number.POSITIVE_INFINITY },
  { stops: 2, factor: 1.3, slackKm: 500, unless: 3 },
  { stops: 1, factor: 1.7, slackKm: 1500, unless: 2 },
  { stops: 2, factor: 1.7, slackKm: 1500, unless: 2 },
  { stops: 3, factor: 1.5, slackKm: 1500, unless: 1 },
  { stops: 1, factor: 2.2, slackKm: 4000, unless: 1 },
  { stops: 2, factor: 2.2, slackKm: 4000, unless: 1 },
  { stops: 3, factor: 2.2, slackKm: 4000, unless: 1 },
];

/** One nonstop is reason enough to look no further than one stop. */
const ROUTINGS_A_NONSTOP = 3;
const STOP_KM = 1200;
const CHANGE_OF_CARRIER_KM = 500;

const hubs = lazy(() => new Set(allAirlines().flatMap((airline) => airline.hubs)));

/** The hubs one flight from `end` that are on the way to `other`. */
function gateways(end: Airport, other: Airport, longestKm: number): [Airport, Route][] {
  const found: [Airport, Route][] = [];
  routesFrom(end).forEach((route, hub) => {
    if (hubs().has(hub.code) && route.km + distanceKm(hub, other) <= longestKm) found.push([hub, route]);
  });
  return found;
}

function oneStopPaths(origin: Airport, destination: Airport, longestKm: number): Path[] {
  const paths: Path[] = [];
  const inbound = routesFrom(destination);
  routesFrom(origin).forEach((first, hub) => {
    const last = inbound.get(hub);
    if (!last || first.km + last.km > longestKm || !hubs().has(hub.code)) return;
    paths.push({ airports: [origin, hub, destination], routes: [first, last], km: first.km + last.km });
  });
  return paths;
}

function findPaths(origin: Airport, destination: Airport, stops: number, longestKm: number): Path[] {
  if (stops === 1) return oneStopPaths(origin, destination, longestKm);
  const paths: Path[] = [];
  const lastHubs = gateways(destination, origin, longestKm);
  for (const [firstHub, first] of gateways(origin, destination, longestKm)) {
    const onward = routesFrom(firstHub);
    for (const [lastHub, last] of lastHubs) {
      const add = (between: Airport[], routes: Route[], km: number) =>
        paths.push({
          airports: [origin, ...between, destination],
          routes: [first, ...routes, last],
          km: first.km + km + last.km,
        });
      const spareKm = longestKm - first.km - last.km;
      const middle = onward.get(lastHub);
      if (stops === 2 && middle && middle.km <= spareKm) add([firstHub, lastHub], [middle], middle.km);
      if (stops === 3)
        for (const path of oneStopPaths(firstHub, lastHub, spareKm)) add(path.airports, path.routes, path.km);
    }
  }
  return paths;
}

/** No city twice, and a domestic journey stays at home. */
function isSensible({ airports }: Path, origin: Airport, destination: Airport): boolean {
  return airports.every(
    (airport, index) =>
      airports.findIndex((other) => other.cityCode === airport.cityCode) === index &&
      (origin.country !== destination.country || airport.country === origin.country),
  );
}

/** Adds each way of flying a path's remaining legs on partners that meet at a hub of either. */
function assignCarriers(
  path: Path,
  chosen: Airline[],
  ends: readonly [Airport, Airport],
  routings: Routing[],
): void {
  const route = path.routes[chosen.length];
  const at = path.airports[chosen.length];
  const previous = chosen.at(-1);
  if (!route || !at) {
    routings.push(routingOf(path, chosen));
    return;
  }
  // A carrier that flies the next leg itself does not hand its passengers to a partner.
  const candidates =
    previous?.hubs.includes(at.code) && route.airlines.includes(previous) ? [previous] : route.airlines;
  for (const airline of candidates) {
    if (
      previous &&
      !(arePartners(previous, airline) && (airline.hubs.includes(at.code) || previous.hubs.includes(at.code)))
    )
      continue;
    if (!isCabotage(airline, ends[0], ends[1])) assignCarriers(path, [...chosen, airline], ends, routings);
  }
}

function routingOf({ airports, routes, km }: Path, airlines: Airline[]): Routing {
  let cost = km + STOP_KM * (routes.length - 1);
  let longestKm = 0;
  const carrier = airlines.reduce((main, airline, leg) => {
    if (leg > 0 && airline !== airlines[leg - 1]) cost += CHANGE_OF_CARRIER_KM;
    const legKm = routes[leg]?.km ?? 0;
    longestKm = Math.max(longestKm, legKm, routes[0]?.km ?? 0);
    return legKm === longestKm ? airline : main;
  });
  return { airports, airlines, carrier, cost };
}

/** The ways to connect between two places, least tiresome first. `nonstops` counts the carriers that need none. */
export function findRoutings(origin: Place, destination: Place, nonstops: number): Routing[] {
  const routings: Routing[] = [];
  const searchedKm = new Map<string, number>();
  for (const { stops, factor, slackKm, unless } of SEARCHES) {
    if (routings.length + ROUTINGS_A_NONSTOP * nonstops >= unless) continue;
    for (const from of origin.airports) {
      for (const to of destination.airports) {
        const search = from.code + to.code + stops;
        const shortestKm = searchedKm.get(search) ?? 0;
        const longestKm = distanceKm(from, to) * factor + slackKm;
        searchedKm.set(search, longestKm);
        for (const path of findPaths(from, to, stops, longestKm)) {
          if (path.km > shortestKm && isSensible(path, from, to))
            assignCarriers(path, [], [from, to], routings);
        }
      }
    }
  }
  return routings.sort((a, b) => a.cost - b.cost);
}
