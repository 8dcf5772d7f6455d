import type { Market } from '../market.ts';
import { MINUTE } from '../time.ts';
import { connectionMinutes } from './connections.ts';
import { flightKey } from './inventory.ts';
import type { Itinerary } from './itineraries.ts';
import type { Flight } from './timetable.ts';

export type Problem = 'cancelled' | 'misconnected';

/** An itinerary as it will now be flown. A moved flight keeps its timetabled `day`, which names it. */
export interface Operation {
  readonly legs: Itinerary;
  readonly problem?: Problem | undefined;
}

function moved(flight: Flight, minutes: number): Flight {
  const shift = minutes * MINUTE;
  return { ...flight, departure: flight.departure + shift, arrival: flight.arrival + shift };
}

function missesConnection(inbound: Flight, outbound: Flight): boolean {
  return outbound.departure - inbound.arrival < connectionMinutes(inbound, outbound) * MINUTE;
}

export function operationOf(itinerary: Itinerary, { disruption }: Market): Operation {
  if (!disruption) return { legs: itinerary };
  const events = itinerary.map((flight) => disruption(flightKey(flight)));
  const legs = itinerary.map((flight, index) => {
    const event = events[index];
    return typeof event === 'number' ? moved(flight, event) : flight;
  });
  if (events.includes('cancelled')) return { legs, problem: 'cancelled' };
  const isBroken = legs.some((leg, index) => {
    const next = legs[index + 1];
    return next !== undefined && missesConnection(leg, next);
  });
  return { legs, problem: isBroken ? 'misconnected' : undefined };
}
