import { lazy } from '../../cache.ts';
import { type Airport, distanceKm } from '../places.ts';
import { readTable, words } from '../table.ts';

interface Network {
  name: string;
  /** The longest one-way rentals, along the great circle: within a country, and across a border. */
  km: number;
  abroadKm: number;
}

const DEFAULT_KM = 2500;
const ROADLESS = 'none';

const networks = lazy(() => {
  const rows = readTable('car-roads.tsv', (cell) => {
    const km = Number(cell('km')) || DEFAULT_KM;
    const network: Network = { name: cell('network'), km, abroadKm: Number(cell('abroadKm')) };
    return words(cell('members')).map((member) => [member, network] as const);
  });
  return new Map(rows.flat());
});

function networkOf({ code, region, country }: Airport): Network {
  const listed = networks().get(code) ?? networks().get(region) ?? networks().get(country);
  return listed ?? { name: country, km: DEFAULT_KM, abroadKm: 0 };
}

/** Whether a rented car may be driven from one airport to the other, with no ferry or closed border. */
export function isDrivable(from: Airport, to: Airport): boolean {
  if (from.cityCode === to.cityCode) return true;
  const { name, km, abroadKm } = networkOf(from);
  if (name === ROADLESS || name !== networkOf(to).name) return false;
  return distanceKm(from, to) < (from.country === to.country ? km : abroadKm);
}
