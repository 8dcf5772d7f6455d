/**
 * Makes data/zones.tsv from the system's time zone database: `node --import tsx scripts/airports/make-zones.ts`.
 * Zones whose clocks agree throughout share a row. With `--check` it writes nothing, and fails if the two disagree.
 */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { packageUrl, readPackageFile } from '../../src/package.ts';
import { allAirports } from '../../src/supply/places.ts';
import { readTable, words } from '../../src/supply/table.ts';
import { type Instant, MINUTE, TABULATED } from '../../src/supply/time.ts';
import { type Change, changesOf, installedRelease } from './tzdata.ts';

const TABLE = 'data/zones.tsv';

const release = installedRelease();
const { madeFrom, tabulated } = readZones();
assert.ok(
  release >= madeFrom,
  `${TABLE} is from tzdata ${madeFrom}, and this system has ${release}. Upgrade it.`,
);

const zones = [...new Set(allAirports().map(({ timeZone }) => timeZone))].sort();
const installed = new Map(zones.map((zone) => [zone, changesOf(zone, TABULATED.from, TABULATED.to)]));

function cellsOf(changes: Change[] = [], before: Instant = TABULATED.to): string {
  const kept = changes.filter(({ start }) => start < before);
  return `${kept.map(({ start }) => start / MINUTE).join(' ')}\t${kept.map(({ offset }) => offset).join(' ')}`;
}

function writeTable(): void {
  const rows = new Map<string, string[]>();
  for (const [zone, changes] of installed) {
    const cells = cellsOf(changes);
    rows.set(cells, [...(rows.get(cells) ?? []), zone]);
  }
  const lines = [
    `# Made by scripts/airports/make-zones.ts from release ${release} of the IANA time zone database.`,
    '# Each offset, in minutes east of UTC, holds from its start, in minutes since 1970-01-01T00:00Z.',
    'zones\tstarts\toffsets',
    ...[...rows].map(([cells, names]) => `${names.join(' ')}\t${cells}`),
  ];
  writeFileSync(packageUrl(TABLE), `${lines.join('\n')}\n`);
}

function readZones(): { madeFrom: string; tabulated: Map<string, Change[]> } {
  const [heading = ''] = readPackageFile(TABLE).split('\n', 1);
  const entries = readTable('zones.tsv', (cell) => {
    const offsets = words(cell('offsets'));
    const changes = words(cell('starts')).map((start, at) => ({
      start: Number(start) * MINUTE,
      offset: Number(offsets[at]),
    }));
    return words(cell('zones')).map((name): [string, Change[]] => [name, changes]);
  }).flat();
  return { madeFrom: /release (\w+)/.exec(heading)?.[1] ?? '', tabulated: new Map(entries) };
}

/**
 * The table changes only with the minor version, while governments change their rules all year. So a later release
 * must agree only about the years before the table's own, and its other differences are listed.
 */
function checkTable(): void {
  const differing = (before: Instant) =>
    zones.filter((zone) => cellsOf(tabulated.get(zone), before) !== cellsOf(installed.get(zone), before));
  const settled = madeFrom === release ? TABULATED.to : Date.UTC(Number.parseInt(madeFrom, 10), 0, 1);
  const wrong = differing(settled);
  assert.ok(wrong.length === 0, `tzdata ${release} disagrees with ${TABLE} about ${wrong.join(', ')}.`);
  console.log(`${TABLE} agrees with tzdata ${release} before ${new Date(settled).getUTCFullYear()}.`);
  const later = differing(TABULATED.to);
  if (later.length > 0)
    console.log(`It was made from ${madeFrom}, and later differs in ${later.join(', ')}.`);
}

if (process.argv.includes('--check')) checkTable();
else writeTable();
