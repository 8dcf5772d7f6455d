import { lazy } from '../../cache.ts';
import { interned } from '../interned.ts';
import { oneOf, readTable, words } from '../table.ts';
import { type Aircraft, aircraftOf } from './aircraft.ts';

const MODELS = ['network', 'low_cost', 'regional'] as const;

export interface Airline {
  /** Its place in the table. */
  readonly index: number;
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
  readonly agreements: readonly string[];
  /** The code of the carrier that it has merged into, which flies its routes and honours its tickets. */
  readonly successor?: string | undefined;
}

export const allAirlines = lazy((): readonly Airline[] => {
  let index = 0;
  return readTable('airlines.tsv', (cell) => ({
    index: index++,
    code: interned(cell('code')),
    name: cell('name'),
    country: interned(cell('country')),
    alliance: cell('alliance') || undefined,
    ticketPrefix: cell('ticketPrefix'),
    model: oneOf(MODELS, cell('model')),
    hubs: words(cell('hubs')).map(interned),
    fleet: words(cell('fleet')).map(aircraftOf),
    agreements: words(cell('partners')),
    successor: cell('successor') || undefined,
  }));
});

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

/** A search for a merged carrier finds the flights of its successor too. */
export function withSuccessors(codes: readonly string[]): string[] {
  return [...new Set(codes.flatMap((code) => [code, findAirline(code)?.successor ?? code]))];
}

function lists({ agreements }: Airline, { code, alliance }: Airline): boolean {
  return agreements.includes(code) || (alliance !== undefined && agreements.includes(alliance));
}

/** Whether one ticket can join the flights of both. A carrier is its own partner. */
export function arePartners(a: Airline, b: Airline): boolean {
  if (a === b) return true;
  if (a.successor) return arePartners(airlineOf(a.successor), b);
  if (b.successor) return arePartners(a, airlineOf(b.successor));
  return (a.alliance !== undefined && a.alliance === b.alliance) || lists(a, b) || lists(b, a);
}
