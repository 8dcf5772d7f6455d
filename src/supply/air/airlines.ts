import { lazy } from '../../cache.ts';
import { oneOf, readTable, words } from '../table.ts';
import { type Aircraft, aircraftOf } from './aircraft.ts';

const MODELS = ['network', 'low_cost', 'regional'] as const;

export interface Airline {
  readonly code: string;
  readonly name: string;
  readonly country: string;
  readonly alliance?: string | undefined;
  /** The three digits that start its ticket numbers. */
  readonly ticketPrefix: string;
  readonly model: (typeof MODELS)[number];
  /** The airports at which it sells connections, the main one first. */
  readonly hubs: readonly string[];
  readonly fleet: readonly Aircraft[];
  /** Carriers and alliances that it lists as partners. They may list it instead: ask `arePartners`. */
  readonly agreements: ReadonlySet<string>;
}

export const allAirlines = lazy((): readonly Airline[] =>
  readTable('airlines.tsv', (cell) => ({
    code: cell('code'),
    name: cell('name'),
    country: cell('country'),
    alliance: cell('alliance') || undefined,
    ticketPrefix: cell('ticketPrefix'),
    model: oneOf(MODELS, cell('model')),
    hubs: words(cell('hubs')),
    fleet: words(cell('fleet')).map(aircraftOf),
    agreements: new Set(words(cell('partners'))),
  })),
);

const airlinesByCode = lazy(() => new Map(allAirlines().map((airline) => [airline.code, airline])));

export function findAirline(code: string): Airline | undefined {
  return airlinesByCode().get(code);
}

/** For codes in the data tables, where an unknown one is a bug. */
export function airlineOf(code: string): Airline {
  const airline = findAirline(code);
  if (!airline) throw new Error(`A data table names the unknown airline "${code}"`);
  return airline;
}

function lists(airline: Airline, other: Airline): boolean {
  return airline.agreements.has(other.code) || airline.agreements.has(other.alliance ?? '');
}

/** Whether one ticket can join the flights of both. A carrier is its own partner. */
export function arePartners(a: Airline, b: Airline): boolean {
  return a === b || (a.alliance !== undefined && a.alliance === b.alliance) || lists(a, b) || lists(b, a);
}
