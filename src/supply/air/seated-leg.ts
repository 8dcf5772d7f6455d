import { lazy } from '../../cache.ts';
import { airportOf, distanceKm } from '../places.ts';
import { oneOf, readTable, words } from '../table.ts';
import type { Day } from '../time.ts';
import { type Aircraft, BODIES } from './aircraft.ts';
import { type Cabin, type Section, sectionFor } from './cabins.ts';
import type { FlightSelection } from './flight-id.ts';
import { fullerBy } from './inventory.ts';

/** All that a seat map is drawn from. */
export interface CabinPlan extends Section {
  readonly body: Aircraft['body'];
  /** As in `Peak`. */
  readonly fuller: number;
  /** Only on a scenario's own flight, where chance does not decide it. */
  readonly onSale?: number;
}

/** A leg in plain values, as a stored booking keeps it, so that it outlives its place in the timetable. */
export interface SeatedLeg {
  flightNumber: string;
  origin: string;
  destination: string;
  /** The timetabled date of departure, even if the flight has moved since. */
  day: Day;
  /** Its name. */
  aircraft: string;
  /** As flown on this leg. */
  cabin: Cabin;
  /** Missing from what 0.1.0 stored: ask `planOf`. */
  plan?: CabinPlan;
}

export function seatedLegs({ itinerary, cabin }: FlightSelection): SeatedLeg[] {
  return itinerary.map((flight) => {
    const section = sectionFor(flight, cabin);
    return {
      flightNumber: flight.flightNumber,
      origin: flight.origin.code,
      destination: flight.destination.code,
      day: flight.day,
      aircraft: flight.aircraft.name,
      cabin: section.cabin,
      plan: {
        ...section,
        body: flight.aircraft.body,
        fuller: fullerBy(flight),
        ...(flight.own && { onSale: flight.own.cabinSeats }),
      },
    };
  });
}

export function kmOf({ origin, destination }: SeatedLeg): number {
  return distanceKm(airportOf(origin), airportOf(destination));
}

const US_LONG_KM = 1500;
const firstReleaseCabins = lazy(() => readTable('cabins-0.1.0.tsv', (cell) => cell));

function firstReleasePlan(leg: SeatedLeg): CabinPlan {
  const { flightNumber, aircraft, cabin } = leg;
  const isWithinUs = [leg.origin, leg.destination].every((code) => airportOf(code).country === 'US');
  const usRoute = kmOf(leg) < US_LONG_KM ? 'us' : 'us_long';
  const fleet = firstReleaseCabins().filter(
    (cell) => cell('aircraft') === aircraft && words(cell('airlines')).includes(flightNumber.slice(0, 2)),
  );
  const on = (route: string) => fleet.find((cell) => cell('route') === route);
  const cell = (isWithinUs && on(usRoute)) || on('');
  const [firstRow, rows, layout] = cell?.(cabin).split(',') ?? [];
  if (!cell || !layout) throw new Error(`No seat map for ${flightNumber} on the ${aircraft}`);
  return {
    cabin,
    layout,
    firstRow: Number(firstRow),
    rows: Number(rows),
    seats: Number(rows) * layout.replaceAll(' ', '').length,
    body: oneOf(BODIES, cell('body')),
    fuller: 0,
  };
}

/** The cabin as it was when the leg was sold. */
export function planOf(leg: SeatedLeg): CabinPlan {
  return leg.plan ?? firstReleasePlan(leg);
}
