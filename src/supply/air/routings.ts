import { type Airport, distanceKm, type Place } from '../places.ts';
import { type Airline, arePartners } from './airlines.ts';
import { homeMarket, isCabotage } from './cabotage.ts';
import { serviceOf, startOf, stationOf } from './network.ts';
import { Shortlist } from './shortlist.ts';
import { returnOf, type Service } from './timetable.ts';

/** A way through the network, before any thought of times. */
export interface Routing {
  readonly legs: readonly Service[];
  /** The carrier of the longest leg, whose journey a traveller would say it is. */
  readonly carrier: Airline;
  /** How tiresome it is, in kilometres flown plus the equivalent of its stops. */
  readonly cost: number;
}

/**
 * Tried in order while fewer routings than `unless` are known. A routing may be `factor` times the direct
 * distance plus `slackKm`. With `anyHub`, partners may meet at a third carrier's hub.
 */
const PASSES = [
  { stops: 1, factor: 1.35, slackKm: 500, anyHub: false, unless: Number.POSITIVE_INFINITY },
  { stops: 2, factor: 1.3, slackKm: 500, anyHub: false, unless: 3 },
  { stops: 1, factor: 1.7, slackKm: 1500, anyHub: true, unless: 2 },
  { stops: 2, factor: 1.6, slackKm: 1500, anyHub: true, unless: 2 },
  { stops: 3, factor: 1.4, slackKm: 1500, anyHub: false, unless: 1 },
  { stops: 1, factor: 2.2, slackKm: 3000, anyHub: true, unless: 1 },
  { stops: 2, factor: 2.2, slackKm: 3000, anyHub: true, unless: 1 },
  { stops: 3, factor: 2.2, slackKm: 3000, anyHub: true, unless: 1 },
];

const MOST_ROUTINGS = 14;
const ROUTINGS_A_CARRIER = 2;
/** One nonstop is reason enough to look no further than one stop. */
const ROUTINGS_A_NONSTOP = 3;
const STOP_KM = 900;
/** The likely wait between two daily flights. More flights shorten it. */
const WAIT_KM = 900;
const CHANGE_OF_CARRIER_KM = 500;

/** One pass between two airports. */
interface Search {
  readonly origin: Airport;
  readonly destination: Airport;
  readonly longestKm: number;
  readonly anyHub: boolean;
  /** Both ends are in one market, so that only its own carriers may take part. */
  readonly isInternal: boolean;
  /** The legs chosen so far. */
  readonly legs: Service[];
  readonly found: Shortlist<Routing>;
}

/** Partners at a hub of either, or one network carrier anywhere. Which way the two services fly does not matter. */
function meet(a: Service, b: Service, at: Airport, { anyHub }: Search): boolean {
  if (a.airline === b.airline && a.airline.model === 'network') return true;
  if (!arePartners(a.airline, b.airline)) return false;
  return anyHub || a.airline.hubs.includes(at.code) || b.airline.hubs.includes(at.code);
}

function stopKm(a: Service, b: Service): number {
  const change = a.airline === b.airline ? 0 : CHANGE_OF_CARRIER_KM;
  return STOP_KM + change + Math.round(WAIT_KM / Math.max(a.flightsADay, b.flightsADay));
}

function mayFly({ airline }: Service, { isInternal, origin, destination }: Search): boolean {
  return !isInternal || !isCabotage(airline, origin, destination);
}

/** No city twice, and a domestic journey stays at home. */
function mayStopAt(hub: Airport, { origin, destination, legs, isInternal }: Search): boolean {
  if (hub.cityCode === origin.cityCode || hub.cityCode === destination.cityCode) return false;
  if (isInternal && origin.country === destination.country && hub.country !== origin.country) return false;
  for (const leg of legs) if (leg.destination.cityCode === hub.cityCode) return false;
  return true;
}

function keep(legs: Service[], cost: number, { found }: Search): void {
  // A wider pass meets again what a narrower one found.
  for (const known of found.items) {
    if (known.cost === cost && known.legs.every((leg, index) => leg === legs[index])) return;
  }
  const main = legs.reduce((longest, leg) => (leg.km > longest.km ? leg : longest));
  found.offer({ legs, carrier: main.airline, cost });
}

/** Keeps the legs so far with these two, if they join. `back` is the return of the last leg. */
function join(leg: Service, back: Service, cost: number, search: Search): void {
  const { legs, found } = search;
  const previous = legs.at(-1);
  if (!meet(leg, back, leg.destination, search)) return;
  if (previous && !meet(previous, leg, leg.origin, search)) return;
  const total = cost + stopKm(leg, back) + (previous ? stopKm(previous, leg) : 0);
  if (total < found.bar && mayFly(leg, search) && mayFly(back, search) && mayStopAt(leg.destination, search))
    keep([...legs, leg, returnOf(back)], total, search);
}

/** Adds the last two legs. Every service has a return, so the hubs that both ends fly to are the ways in. */
function finish(at: Airport, km: number, cost: number, search: Search): void {
  const here = stationOf(at);
  const there = stationOf(search.destination);
  for (let out = 0, back = 0; out < here.hubs.length && back < there.hubs.length; ) {
    const order = (here.hubs[out] ?? 0) - (there.hubs[back] ?? 0);
    const moreKm = order === 0 ? (here.kms[out] ?? 0) + (there.kms[back] ?? 0) : 0;
    if (order === 0 && km + moreKm <= search.longestKm && cost + moreKm + STOP_KM < search.found.bar) {
      for (let last = startOf(there, back); last < startOf(there, back + 1); last++) {
        for (let leg = startOf(here, out); leg < startOf(here, out + 1); leg++) {
          const first = here.carriers[leg];
          const second = there.carriers[last];
          if (first && second && arePartners(first, second))
            join(serviceOf(here, leg), serviceOf(there, last), cost + moreKm, search);
        }
      }
    }
    if (order <= 0) out++;
    if (order >= 0) back++;
  }
}

/** Goes on from `at` with so many more stops. `km` and `cost` are of the legs so far. */
function extend(at: Airport, stops: number, km: number, cost: number, search: Search): void {
  if (stops === 1) {
    finish(at, km, cost, search);
    return;
  }
  const { legs, found, destination, longestKm } = search;
  const previous = legs[legs.length - 1];
  const station = stationOf(at);
  for (let index = 0; index < station.services.length; index++) {
    const leg = serviceOf(station, index);
    const hub = leg.destination;
    if (previous && !meet(previous, leg, at, search)) continue;
    const leastKm = leg.km + distanceKm(hub, destination);
    if (km + leastKm > longestKm || cost + leastKm + STOP_KM * stops >= found.bar) continue;
    if (!mayFly(leg, search) || !mayStopAt(hub, search)) continue;
    legs.push(leg);
    extend(hub, stops - 1, km + leg.km, cost + leg.km + (previous ? stopKm(previous, leg) : 0), search);
    legs.pop();
  }
}

/** `nonstops` counts the carriers that need no stop. A `thorough` search makes every pass. */
interface Effort {
  nonstops: number;
  thorough: boolean;
}

/** The ways to connect between two places, least tiresome first. */
export function findRoutings(from: Place, to: Place, { nonstops, thorough }: Effort): readonly Routing[] {
  const found = thorough
    ? new Shortlist<Routing>(2 * MOST_ROUTINGS, MOST_ROUTINGS)
    : new Shortlist<Routing>(MOST_ROUTINGS, ROUTINGS_A_CARRIER);
  for (const { stops, factor, slackKm, anyHub, unless } of PASSES) {
    if (!thorough && found.items.length + ROUTINGS_A_NONSTOP * nonstops >= unless) continue;
    for (const origin of from.airports) {
      for (const destination of to.airports) {
        const longestKm = Math.round(distanceKm(origin, destination) * factor) + slackKm;
        const isInternal = homeMarket(origin.country) === homeMarket(destination.country);
        extend(origin, stops, 0, 0, { origin, destination, longestKm, anyHub, isInternal, legs: [], found });
      }
    }
  }
  return found.items;
}
