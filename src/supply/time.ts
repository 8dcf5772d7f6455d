import { tzOffset } from '@date-fns/tz/tzOffset';
import { Cache } from '../cache.ts';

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
  return isoDates.remember(day, () => new Date(day * DAY).toISOString().slice(0, 10));
}

/** Reads a valid `YYYY-MM-DD`, or the local date that starts an ISO 8601 time. */
export function parseDay(iso: string): Day {
  return Date.parse(iso.slice(0, 10)) / DAY;
}

/** 0 is Sunday. */
export function weekday(day: Day): number {
  return (day + 4) % 7;
}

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

/** The offsets over one span of time. No zone changes its clocks twice within a span. */
interface Span {
  before: number;
  after: number;
  change: Instant;
}

const SPAN = 16 * DAY;
const spansByZone = new Map<string, Cache<number, Span>>();

function measureSpan(zone: string, start: Instant): Span {
  const offset = (instant: Instant) => Math.round(tzOffset(zone, new Date(instant)));
  const before = offset(start);
  const after = offset(start + SPAN);
  let early = start;
  let late = start + SPAN;
  while (before !== after && late - early > MINUTE) {
    const middle = early + Math.floor((late - early) / MINUTE / 2) * MINUTE;
    if (offset(middle) === before) early = middle;
    else late = middle;
  }
  return { before, after, change: late };
}

/** Minutes east of UTC. `Intl` is slow, so it is asked once for each zone and span. */
export function offsetAt(zone: string, instant: Instant): number {
  let spans = spansByZone.get(zone);
  if (!spans) {
    spans = new Cache(128);
    spansByZone.set(zone, spans);
  }
  const index = Math.floor(instant / SPAN);
  const span = spans.get(index) ?? spans.remember(index, () => measureSpan(zone, index * SPAN));
  return instant < span.change ? span.before : span.after;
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

const CLOCK_FACES = Array.from({ length: MINUTES_A_DAY }, (_, minute) =>
  [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':'),
);

/** ISO 8601 in a zone's local time, to the minute, with its offset: `2027-06-15T08:30:00-04:00`. */
export function formatLocal(zone: string, instant: Instant): string {
  const offset = offsetAt(zone, instant);
  const minutes = Math.floor(instant / MINUTE) + offset;
  const day = Math.floor(minutes / MINUTES_A_DAY);
  const time = CLOCK_FACES[minutes - day * MINUTES_A_DAY];
  return `${formatDay(day)}T${time}:00${offset < 0 ? '-' : '+'}${CLOCK_FACES[Math.abs(offset)]}`;
}
