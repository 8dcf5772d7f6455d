import { lazy } from '../../cache.ts';
import { readTable, words } from '../table.ts';

/** A tax or a compulsory fee on a stay. */
export interface Levy {
  code: string;
  name: string;
  /** Of the base price. */
  share: number;
  /** Cents for each room and night. */
  nightly: number;
  leastStars: number;
}

const leviesByPlace = lazy(() => {
  const levies = new Map<string, Levy[]>();
  const rows = readTable('hotel-taxes.tsv', (cell) => ({
    places: words(cell('places')),
    levy: {
      code: cell('code'),
      name: cell('name'),
      share: Number(cell('percent')) / 100,
      nightly: Math.round(Number(cell('nightly')) * 100),
      leastStars: Number(cell('stars')),
    },
  }));
  for (const { places, levy } of rows) {
    for (const place of places) levies.set(place, [...(levies.get(place) ?? []), levy]);
  }
  return levies;
});

/** `places` go from the narrowest to the widest. Of levies with one code, the narrowest place's applies. */
export function leviesIn(places: readonly string[]): Levy[] {
  const levies = [...places, '*'].flatMap((place) => leviesByPlace().get(place) ?? []);
  return levies
    .filter((levy) => levy === levies.find(({ code }) => code === levy.code))
    .filter(({ share, nightly }) => share > 0 || nightly > 0);
}
