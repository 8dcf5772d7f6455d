import { type Airport, distanceKm, type Place } from '../places.ts';
import { type Airline, allAirlines } from './airlines.ts';
import { journeyBar } from './borders.ts';
import { homeMarket } from './cabotage.ts';
import { sellThrough } from './carrier-rules.ts';
import {
  type Network,
  network,
  type RoutesByHub,
  routesByHub,
  type Station,
  serviceOf,
  stationOf,
} from './network.ts';
import { longestKm, type Pass } from './passes.ts';
import type { Shortlist } from './shortlist.ts';
import { returnOf, type Service } from './timetable.ts';
import { isTransferHub, isTransferHubOf } from './transfer-hubs.ts';
import { mayBeTicketed, mayStopAt } from './transit.ts';

/** A way through the network, before any thought of times. */
export interface Routing {
  readonly legs: readonly Service[];
  /** The carrier of the longest leg, whose journey a traveller would say it is. */
  readonly carrier: Airline;
  /** How tiresome it is, in kilometres flown plus the equivalent of its stops. */
  readonly cost: number;
}

/** Which routings are wanted, and where they go. */
export interface Wanted {
  /** Every leg must be on one of these. */
  readonly airlines?: readonly string[] | undefined;
  readonly accepts?: ((legs: readonly Service[]) => boolean) | undefined;
  readonly found: Shortlist<Routing>;
  /** Takes the journeys by a transfer hub instead of `found`, so that shorter ways cannot crowd them out. */
  readonly byTransferHub?: Shortlist<Routing> | undefined;
}

const STOP_KM = 900;
/** The likely wait between two daily flights. More flights shorten it. */
const WAIT_KM = 900;
const CHANGE_OF_CARRIER_KM = 500;

/** One pass between two airports. */
interface Search {
  readonly network: Network;
  readonly airlines: readonly Airline[];
  readonly wanted: Wanted;
  readonly origin: Airport;
  readonly destination: Airport;
  /** Every service has a return, so the destination's routes to hubs are the ways in. */
  readonly waysIn: RoutesByHub;
  readonly longestKm: number;
  readonly anyHub: boolean;
  /** The market that both ends are in, if they share one: only its own carriers may take part. */
  readonly market: string | undefined;
  /** The legs chosen so far. */
  readonly legs: Service[];
}

/** Partners at a hub of either, or one network carrier at any hub. */
function meet(a: Airline, b: Airline, isAtHome: boolean, { anyHub }: Search): boolean {
  return (isAtHome || anyHub || (a === b && a.model === 'network')) && sellThrough(a, b);
}

/** Whether a carrier may fly the next leg after those chosen so far. */
function mayGoOn(airline: Airline, search: Search): boolean {
  const previous = search.legs.at(-1);
  if (!previous) return sellThrough(airline, airline) && mayFly(airline, search);
  if (!sellThrough(previous.airline, airline)) return false;
  const { code } = previous.destination;
  const isAtHome = previous.airline.hubs.includes(code) || airline.hubs.includes(code);
  return meet(previous.airline, airline, isAtHome, search) && mayFly(airline, search);
}

function stopKm(a: Service, b: Service): number {
  const change = a.airline === b.airline ? 0 : CHANGE_OF_CARRIER_KM;
  return STOP_KM + change + Math.round(WAIT_KM / Math.max(a.flightsADay, b.flightsADay));
}

function mayFly({ code, country }: Airline, { wanted: { airlines }, market }: Search): boolean {
  return (!airlines || airlines.includes(code)) && (!market || homeMarket(country) === market);
}

/** A wider pass meets again what a narrower one found. */
function isKnown(legs: readonly Service[], cost: number, { items }: Shortlist<Routing>): boolean {
  return items.some((known) => known.cost === cost && known.legs.every((leg, index) => leg === legs[index]));
}

/** Keeps the legs so far with these two, if they earn a place. `back` is the return of the last leg. */
function join(leg: Service, back: Service, costSoFar: number, search: Search): void {
  const { found, byTransferHub, accepts } = search.wanted;
  const previous = search.legs.at(-1);
  const cost = costSoFar + stopKm(leg, back) + (previous ? stopKm(previous, leg) : 0);
  let main = back.km > leg.km ? back : leg;
  for (const earlier of search.legs) if (earlier.km >= main.km) main = earlier;
  const carrier = main.airline;
  const isByTransferHub =
    !previous && leg.airline === back.airline && isTransferHubOf(carrier, leg.destination);
  const shortlist = (isByTransferHub && byTransferHub) || found;
  if (!shortlist.admits(carrier, cost)) return;
  const legs = previous ? [...search.legs, leg, returnOf(back)] : [leg, returnOf(back)];
  if (!isKnown(legs, cost, shortlist) && mayBeTicketed(legs) && (!accepts || accepts(legs)))
    shortlist.offer({ legs, carrier, cost });
}

/** Tries each carrier on a route out with each on the way in from the same hub. */
function pairUp(out: number, back: number, cost: number, search: Search): void {
  const { starts, carriers, goesHome } = search.network;
  for (let leg = starts[out] ?? 0; leg < (starts[out + 1] ?? 0); leg++) {
    const first = search.airlines[carriers[leg] ?? 0];
    if (!first || !mayGoOn(first, search)) continue;
    for (let last = starts[back] ?? 0; last < (starts[back + 1] ?? 0); last++) {
      const second = search.airlines[carriers[last] ?? 0];
      const isAtHome = goesHome[leg] === 1 || goesHome[last] === 1;
      if (second && meet(first, second, isAtHome, search) && mayFly(second, search))
        join(serviceOf(leg), serviceOf(last), cost, search);
    }
  }
}

/** Adds the last two legs, by each hub that both `here` and the destination fly to. */
function finish(here: Station, km: number, cost: number, search: Search): void {
  const { waysIn, wanted } = search;
  const { airports, hubs, kms } = search.network;
  const stopsKm = km === 0 ? STOP_KM : 2 * STOP_KM;
  const kmLeft = search.longestKm - km;
  for (let out = here.first; out < here.end; out++) {
    const hub = hubs[out] ?? 0;
    const moreKm = (kms[out] ?? 0) + (waysIn.kms[hub] ?? 0);
    if (moreKm > kmLeft) continue;
    if (cost + moreKm + stopsKm < wanted.found.bar || (km === 0 && isTransferHub(airports[hub])))
      pairUp(out, waysIn.routes[hub] ?? 0, cost + moreKm, search);
  }
}

/** Goes on from `at` with so many more stops. `km` and `cost` are of the legs so far. */
function extend(at: Airport, stops: number, km: number, cost: number, search: Search): void {
  const station = stationOf(at);
  if (stops === 1) {
    finish(station, km, cost, search);
    return;
  }
  const { legs, origin, destination, wanted } = search;
  const { airports, hubs, kms, starts, carriers } = search.network;
  const previous = legs.at(-1);
  for (let route = station.first; route < station.end; route++) {
    const hub = airports[hubs[route] ?? 0];
    const legKm = kms[route] ?? 0;
    if (!hub || km + legKm > search.longestKm || hub.cityCode === destination.cityCode) continue;
    const leastKm = legKm + distanceKm(hub, destination);
    if (km + leastKm > search.longestKm || cost + leastKm + STOP_KM * stops >= wanted.found.bar) continue;
    if (!mayStopAt(hub, origin, destination)) continue;
    for (let index = starts[route] ?? 0; index < (starts[route + 1] ?? 0); index++) {
      const airline = search.airlines[carriers[index] ?? 0];
      if (!airline || !mayGoOn(airline, search)) continue;
      const leg = serviceOf(index);
      legs.push(leg);
      extend(hub, stops - 1, km + legKm, cost + legKm + (previous ? stopKm(previous, leg) : 0), search);
      legs.pop();
    }
  }
}

/** Adds to the wanted shortlists the ways between two places that one pass finds. */
export function findRoutings(from: Place, to: Place, pass: Pass, wanted: Wanted): void {
  for (const destination of to.airports) {
    const waysIn = routesByHub(stationOf(destination));
    for (const origin of from.airports) {
      if (journeyBar(origin, destination)) continue;
      const market = homeMarket(origin.country);
      extend(origin, pass.stops, 0, 0, {
        network: network(),
        airlines: allAirlines(),
        wanted,
        origin,
        destination,
        waysIn,
        longestKm: longestKm(pass, distanceKm(origin, destination)),
        anyHub: pass.anyHub,
        market: market === homeMarket(destination.country) ? market : undefined,
        legs: [],
      });
    }
  }
}
