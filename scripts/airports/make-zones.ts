/**
 * Makes data/zones.tsv from Node's time-zone data: `node --import tsx scripts/airports/make-zones.ts`.
 * Zones whose clocks agree throughout share a row.
 */
import { writeFileSync } from 'node:fs';
import { tzOffset } from '@date-fns/tz/tzOffset';
import { packageUrl } from '../../src/package.ts';
import { allAirports } from '../../src/supply/places.ts';
import { DAY, type Instant, MINUTE, TABULATED } from '../../src/supply/time.ts';

/** No zone changes its clocks twice within this. */
const STEP = 14 * DAY;

function changeBetween(zone: string, early: Instant, late: Instant): Instant {
  if (late - early <= MINUTE) return late;
  const middle = early + Math.floor((late - early) / MINUTE / 2) * MINUTE;
  return tzOffset(zone, new Date(middle)) === tzOffset(zone, new Date(early))
    ? changeBetween(zone, middle, late)
    : changeBetween(zone, early, middle);
}

function cellsOf(zone: string): string {
  const starts = [TABULATED.from];
  const offsets = [tzOffset(zone, new Date(TABULATED.from))];
  for (let at = TABULATED.from; at < TABULATED.to; at += STEP) {
    const offset = tzOffset(zone, new Date(at + STEP));
    if (offset === offsets.at(-1)) continue;
    starts.push(changeBetween(zone, at, at + STEP));
    offsets.push(offset);
  }
  return `${starts.map((start) => start / MINUTE).join(' ')}\t${offsets.join(' ')}`;
}

const rows = new Map<string, string[]>();
for (const zone of [...new Set(allAirports().map(({ timeZone }) => timeZone))].sort()) {
  const cells = cellsOf(zone);
  rows.set(cells, [...(rows.get(cells) ?? []), zone]);
}
const lines = [
  `# Made by scripts/airports/make-zones.ts from release ${process.versions.tz} of the IANA time zone database.`,
  '# Each offset, in minutes east of UTC, holds from its start, in minutes since 1970-01-01T00:00Z.',
  'zones\tstarts\toffsets',
  ...[...rows].map(([cells, zones]) => `${zones.join(' ')}\t${cells}`),
];
writeFileSync(packageUrl('data/zones.tsv'), `${lines.join('\n')}\n`);
