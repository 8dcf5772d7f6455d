import { tzOffset } from '@date-fns/tz/tzOffset';
import { Cache, lazy } from '../cache.ts';
import { readTable, words } from './table.ts';

/** A calendar date, as days since 1970-01-01. */
export type Day = number;
/** A moment, as milliseconds since 1970-01-01T00:00Z. */
export type Instant = number;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const MINUTES_A_DAY = 1440;

/** The world is defined for travel that starts from 1970 to the end of 2099. */
export const LAST_DAY: Day = Date.UTC(2099, 11, 31) / DAY;

const isoDates = new Cache<Day, string>(2048);

export function formatDay(day: Day): string {
  const known = isoDates.get(day);
  if (known) return known;
  const date = new Date(day * DAY).toISOString().slice(0, 10);
  isoDates.set(day, date);
  return date;
}

/** Reads a valid `YYYY-MM-DD`, or the local date that starts an ISO 8601 time. */
export function parseDay(iso: string): Day {
  return Date.parse(iso.slice(0, 10)) / DAY;
}

/** 0 is Sunday. */
export function weekday(day: Day): number {
  return (day + 4) % 7;
}

export const MONTH_NAMES = words(
  'January February March April May June July August September October November December',
);

/** 1 is January. */
export function month(day: Day): number {
  return Number(formatDay(day).slice(5, 7));
}

/** Whole years of age on a date. Someone born on 29 February turns a year older on 1 March. */
export function ageOn(dateOfBirth: string, day: Day): number {
  const date = formatDay(day);
  const years = Number(date.slice(0, 4)) - Number(dateOfBirth.slice(0, 4));
  return date.slice(5) < dateOfBirth.slice(5) ? years - 1 : years;
}

/**
 * The years that data/zones.tsv covers. `Intl` answers for the others: it takes 20 ms to start, microseconds a
 * call, and its rules for the future differ between releases of Node.
 */
export const TABULATED = { from: Date.UTC(2024, 0, 1), to: Date.UTC(2101, 0, 1) };

/** Each offset holds from its start, in minutes since 1970, until the next. */
interface Offsets {
  readonly starts: readonly number[];
  readonly offsets: readonly number[];
}

const zoneRows = lazy(() =>
  readTable('zones.tsv', (cell) => ({
    zones: ` ${cell('zones')} `,
    offsets: lazy(() => ({
      starts: words(cell('starts')).map(Number),
      offsets: words(cell('offsets')).map(Number),
    })),
  })),
);

/** The zones that have been asked for. Bounded by the table. */
const offsetsByZone = new Map<string, Offsets>();

function readOffsets(zone: string): Offsets | undefined {
  const offsets = zoneRows()
    .find(({ zones }) => zones.includes(` ${zone} `))
    ?.offsets();
  if (offsets) offsetsByZone.set(zone, offsets);
  return offsets;
}

/** Minutes east of UTC. */
export function offsetAt(zone: string, instant: Instant): number {
  const row =
    instant >= TABULATED.from && instant < TABULATED.to && (offsetsByZone.get(zone) ?? readOffsets(zone));
  if (!row) return Math.round(tzOffset(zone, new Date(instant)));
  const { starts, offsets } = row;
  const minute = Math.floor(instant / MINUTE);
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1;
    if ((starts[middle] ?? 0) <= minute) low = middle;
    else high = middle - 1;
  }
  return offsets[low] ?? 0;
}

/**
 * The moment at which a zone's clocks show `minute` past midnight on `day`. A time that occurs twice is
 * the first; one that the clocks skip moves forward by the gap.
 */
export function instantAt(zone: string, day: Day, minute: number): Instant {
  const wall = day * DAY + minute * MINUTE;
  const before = offsetAt(zone, wall - DAY);
  const early = wall - before * MINUTE;
  const after = offsetAt(zone, early);
  if (after === before) return early;
  const late = wall - after * MINUTE;
  return offsetAt(zone, late) === after ? late : early;
}

export function localDay(zone: string, instant: Instant): Day {
  return Math.floor((instant + offsetAt(zone, instant) * MINUTE) / DAY);
}

/** `08:30`, from minutes past midnight. */
export function clockTime(minutes: number): string {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

// A search writes fifty times, so their parts are kept: `T08:30:00` by minute, and `-04:00` by offset.
const timeTexts = new Array<string>(MINUTES_A_DAY);
const offsetTexts = new Array<string>(2 * MINUTES_A_DAY);

/** ISO 8601 in a zone's local time, to the minute, with its offset: `2027-06-15T08:30:00-04:00`. */
export function formatLocal(zone: string, instant: Instant): string {
  const offset = offsetAt(zone, instant);
  const minutes = Math.floor(instant / MINUTE) + offset;
  const day = Math.floor(minutes / MINUTES_A_DAY);
  const minute = minutes - day * MINUTES_A_DAY;
  timeTexts[minute] ??= `T${clockTime(minute)}:00`;
  offsetTexts[MINUTES_A_DAY + offset] ??= (offset < 0 ? '-' : '+') + clockTime(Math.abs(offset));
  return formatDay(day) + timeTexts[minute] + offsetTexts[MINUTES_A_DAY + offset];
}

/** Whether an ISO 8601 time ends in an offset or `Z`. */
export function hasOffset(time: string): boolean {
  return /(Z|[+-]\d\d:\d\d)$/.test(time);
}

/** Both times have offsets. */
export function minutesBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / MINUTE;
}
