/** Reads the IANA time zone database that the system has, or the one in `TZDIR`, through `zdump`. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Instant, MINUTE } from '../../src/supply/time.ts';

const FOLDER = resolve(process.env.TZDIR || '/usr/share/zoneinfo');

/** An offset, in minutes east of UTC, and when it starts to hold. */
export interface Change {
  readonly start: Instant;
  readonly offset: number;
}

/** zdump takes a zone that it cannot find for UTC, so each file is looked for first. */
function pathOf(name: string): string {
  const path = join(FOLDER, name);
  assert.ok(existsSync(path), `There is no ${path}. Install tzdata, or name its folder in TZDIR.`);
  return path;
}

/** Such as `2026c`. */
export function installedRelease(): string {
  const [, release] = /^# version (\d{4}[a-z]+)/.exec(readFileSync(pathOf('tzdata.zi'), 'utf8')) ?? [];
  assert.ok(release, `tzdata.zi in ${FOLDER} names no release.`);
  return release;
}

/** From `+01` or `-0330`. */
function parseOffset(text: string): number {
  const minutes = Number(text.slice(1, 3)) * 60 + Number(text.slice(3, 5));
  return text.startsWith('-') ? -minutes : minutes;
}

/** The offset at `from`, and each change to it before `to`. */
export function changesOf(zone: string, from: Instant, to: Instant): Change[] {
  const span = `${from / 1000},${to / 1000}`;
  const output = execFileSync('zdump', ['-i', '-t', span, pathOf(zone)], { encoding: 'utf8' });
  const changes: Change[] = [];
  // After the zone's name, a line has the date and time just after a change, and the offset. The first has no date.
  for (const line of output.trim().split('\n').slice(1)) {
    const [date, time = '', text = ''] = line.split('\t');
    const offset = parseOffset(text);
    const start = date === '-' ? from : Date.parse(`${date}T${time.padEnd(5, ':00')}Z`) - offset * MINUTE;
    if (offset !== changes.at(-1)?.offset) changes.push({ start, offset });
  }
  return changes;
}
