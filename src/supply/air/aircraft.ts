import { lazy } from '../../cache.ts';
import { oneOf, readTable } from '../table.ts';

export const BODIES = ['turboprop', 'regional', 'narrow', 'wide'] as const;

export interface Aircraft {
  /** IATA type code, such as `738`. */
  readonly code: string;
  readonly name: string;
  readonly body: (typeof BODIES)[number];
  readonly rangeKm: number;
  /** In a typical layout, all cabins together. */
  readonly seats: number;
  /** The economy cabin's seats between the aisles, such as `3-4-3`. */
  readonly abreast: string;
}

const aircraftByCode = lazy(
  () =>
    new Map(
      readTable('aircraft.tsv', (cell): [string, Aircraft] => [
        cell('code'),
        {
          code: cell('code'),
          name: cell('name'),
          body: oneOf(BODIES, cell('body')),
          rangeKm: Number(cell('rangeKm')),
          seats: Number(cell('seats')),
          abreast: cell('abreast'),
        },
      ]),
    ),
);

/** For codes in the data tables, where an unknown one is a bug. */
export function aircraftOf(code: string): Aircraft {
  const aircraft = aircraftByCode().get(code);
  if (!aircraft) throw new Error(`A data table names the unknown aircraft "${code}"`);
  return aircraft;
}
