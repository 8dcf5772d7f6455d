import { RepeatCache } from '../../cache.ts';
import { hash } from '../hash.ts';
import type { Place } from '../places.ts';
import { parseDay } from '../time.ts';
import type { Cabin } from './cabins.ts';
import { type Connection, offerConnections } from './connection-times.ts';
import { MOST_LEGS } from './connections.ts';
import { journeyOf, sellsCabin } from './journey.ts';
import { nonstopsBetween } from './network.ts';
import { PASSES, REACH, ROUTINGS_A_NONSTOP } from './passes.ts';
import { findRoutings, type Routing, type Wanted } from './routings.ts';
import { Shortlist } from './shortlist.ts';
import { flightOn, type Service } from './timetable.ts';

/** What is worth offering between two places in a cabin. The timetable repeats daily, so it holds for any date. */
export interface Plan {
  readonly origin: Place;
  readonly destination: Place;
  readonly cabin: Cabin;
  readonly nonstops: readonly Service[];
  readonly connections: readonly Connection[];
  /** How many of the passes it took. A filter does not make a longer way round sensible. */
  readonly reach: number;
}

/** Connections fill a search up to this many flights. */
const WANTED_FLIGHTS = 13;
const FEWEST_CONNECTIONS = 4;
/** Ten itineraries of four legs would make a default reply too long for a model. */
export const MOST_FOUR_LEG_CONNECTIONS = 6;
const CONNECTIONS_A_CARRIER = { withNonstops: 2, without: 4 };
const ROUTINGS = { most: 10, aCarrier: 2, thorough: 30, byTransferHub: 12 };
/** A connection is dropped if it takes this much longer than the quickest. */
const SLOWEST = { factor: 1.4, slackMinutes: 240 };

/** Cabins do not change with the date, so any will do. */
const ANY_DAY = parseDay('2027-01-15');

export function offersCabin(legs: readonly Service[], cabin: Cabin): boolean {
  return cabin === 'economy' || sellsCabin(journeyOf(legs.map((leg) => flightOn(leg, 0, ANY_DAY))), cabin);
}

/** How many connections a search lists beside so many nonstop flights. */
export function connectionsWanted(nonstopFlights: number): number {
  return Math.max(FEWEST_CONNECTIONS, WANTED_FLIGHTS - nonstopFlights);
}

export function slowestMinutes(quickest: number): number {
  return quickest * SLOWEST.factor + SLOWEST.slackMinutes;
}

function quickestOf(routings: readonly Routing[], size: number, sizeACarrier: number): Connection[] {
  const shortlist = new Shortlist<Connection>(size, sizeACarrier);
  for (const routing of routings) offerConnections(routing, shortlist);
  return shortlist.items;
}

/** The quickest connections, and then one by each big transfer hub that is on the way. */
function connectionsOf({ found, byTransferHub }: Wanted, nonstopFlights: number): Connection[] {
  const hubRoutings = byTransferHub?.items ?? [];
  const quickest = quickestOf(
    found.items.concat(hubRoutings),
    found.items.some(({ legs }) => legs.length === MOST_LEGS)
      ? MOST_FOUR_LEG_CONNECTIONS
      : connectionsWanted(nonstopFlights),
    CONNECTIONS_A_CARRIER[nonstopFlights > 0 ? 'withNonstops' : 'without'],
  );
  const least = quickest[0]?.cost ?? 0;
  const connections = quickest.filter(({ cost }) => cost <= slowestMinutes(least));
  const missing = hubRoutings.filter((routing) => !connections.some(({ legs }) => legs === routing.legs));
  return connections.concat(quickestOf(missing, ROUTINGS.byTransferHub, 1));
}

function makePlan(origin: Place, destination: Place, cabin: Cabin): Plan {
  const nonstops: Service[] = [];
  if (origin.cityCode === destination.cityCode)
    return { origin, destination, cabin, nonstops, connections: [], reach: 0 };
  const accepts = cabin === 'economy' ? undefined : (legs: readonly Service[]) => offersCabin(legs, cabin);
  let nonstopFlights = 0;
  for (const from of origin.airports) {
    for (const to of destination.airports) {
      for (const service of nonstopsBetween(from, to)) {
        if (accepts && !accepts([service])) continue;
        nonstops.push(service);
        nonstopFlights += service.flightsADay;
      }
    }
  }

  const passes = accepts
    ? PASSES.slice(0, Math.max(REACH.cabin, planFor(origin, destination, 'economy').reach))
    : PASSES;
  const found = new Shortlist<Routing>(ROUTINGS.most, ROUTINGS.aCarrier);
  const byTransferHub = new Shortlist<Routing>(ROUTINGS.byTransferHub, 1);
  const wanted = { accepts, found, byTransferHub };
  let reach = 0;
  for (const pass of passes) {
    const known = found.items.length + byTransferHub.items.length;
    if (known + ROUTINGS_A_NONSTOP * nonstops.length >= pass.unless) break;
    findRoutings(origin, destination, pass, wanted);
    reach++;
  }
  // Where there is no way at all, a filter or a cabin need not look again.
  if (found.items.length + byTransferHub.items.length === 0)
    return { origin, destination, cabin, nonstops, connections: [], reach: 0 };
  const connections = connectionsOf(wanted, nonstopFlights);
  if (nonstopFlights + connections.length > 0)
    return { origin, destination, cabin, nonstops, connections, reach };

  // The few routings found all just miss a daily flight.
  const others = { accepts, found: new Shortlist<Routing>(ROUTINGS.thorough, ROUTINGS.thorough / 2) };
  for (const pass of passes) findRoutings(origin, destination, pass, others);
  return {
    origin,
    destination,
    cabin,
    nonstops,
    connections: connectionsOf(others, 0),
    reach: passes.length,
  };
}

const plans = new RepeatCache<Plan>(256);

/** A plan is kept once it has been asked for twice, as by a search over several dates. */
export function planFor(origin: Place, destination: Place, cabin: Cabin): Plan {
  const key = origin.code + destination.code + cabin;
  return plans.remember(hash(key), key, () => makePlan(origin, destination, cabin));
}
