import { isDeepStrictEqual } from 'node:util';
import { folded } from '../../booking/passengers.ts';
import { isObject, type JsonObject } from '../../json.ts';
import { findPlace } from '../../supply/places.ts';
import { DAY, parseDay } from '../../supply/time.ts';
import { valuesNamed } from './call-patterns.ts';
import { matches, PLACE_FIELD, TIME } from './patterns.ts';

// Parts of a pattern that rule each other out. Where that cannot be shown, the pattern is let through.

/** Whether a date and time are on the calendar and the clock. */
export function isRealTime(text: string): boolean {
  const day = Date.parse(text.slice(0, 10));
  const isRealDay = !Number.isNaN(day) && new Date(day).toISOString().startsWith(text.slice(0, 10));
  return isRealDay && Number(text.slice(11, 13)) < 24;
}

/** Values that a written one stands for: the ends of a time's span, or the airports of a city. */
export function instancesOf(value: unknown, field: string): unknown[] {
  if (typeof value !== 'string') return [value];
  if (PLACE_FIELD.test(field))
    return [value, ...(findPlace(folded(value))?.airports ?? []).map(({ code }) => code)];
  if (!TIME.test(value)) return [value];
  return ['0000-00-00T00:00:00', '0000-00-00T23:59:59'].map((end) => value + end.slice(value.length));
}

/** Whether all that matches one pattern matches another. */
export function implies(pattern: unknown, other: unknown, field: string): boolean {
  if (isDeepStrictEqual(pattern, other)) return true;
  if (pattern === undefined) return false;
  if (Array.isArray(other))
    return (
      Array.isArray(pattern) && other.length === 1 && pattern.some((item) => implies(item, other[0], field))
    );
  if (Array.isArray(pattern)) return false;
  const named = valuesNamed(pattern).flatMap((value) => instancesOf(value, field));
  if (named.length > 0) return named.every((value) => matches(other, value, field));
  if (!isObject(pattern) || !isObject(other)) return false;
  return Object.entries(other).every(([key, part]) => {
    if (key === 'min' || key === 'max')
      return pattern[key] !== undefined && implies(pattern[key], { [key]: part }, field);
    return key === 'not' ? implies(part, pattern.not, field) : implies(pattern[key], part, key);
  });
}

/** The first or last day that a pattern allows, in days; NaN if it sets none. */
function dayBound(pattern: unknown, end: 'min' | 'max'): number {
  const named = valuesNamed(pattern);
  const dates = named.length > 0 ? named : [isObject(pattern) ? pattern[end] : undefined];
  return Math[end](...dates.map((date) => parseDay(String(date))));
}

/** The fewest days from a start to its end. A flight east over the date line can land on the day before. */
const SPANS = [
  ['checkInDate', 'checkOutDate', 1],
  ['pickupDate', 'dropoffDate', -1],
  ['departureTime', 'arrivalTime', -1],
] as const;

/** Why an object's fields cannot all match at once, if they cannot. */
export function clashIn(pattern: JsonObject): string | undefined {
  const { origin, destination, nights, stops, legs, flightNumber, airlineCode, not, ...others } = pattern;
  for (const [start, end, fewestDays] of SPANS) {
    if (dayBound(others[end], 'max') - dayBound(others[start], 'min') < fewestDays)
      return `${end} is not after ${start}`;
  }
  const { checkInDate, checkOutDate } = others;
  if (typeof checkInDate === 'string' && typeof checkOutDate === 'string' && nights !== undefined) {
    const stay = (Date.parse(checkOutDate) - Date.parse(checkInDate)) / DAY;
    if (!matches(nights, stay)) return `its dates are ${stay} night(s) apart`;
  }
  const [from, to] = [origin, destination].map((code) => typeof code === 'string' && findPlace(folded(code)));
  if (from && to && from.cityCode === to.cityCode) return `origin and destination are both in ${from.city}`;
  const mostStops = isObject(stops) ? stops.max : stops;
  if (Array.isArray(legs) && typeof mostStops === 'number' && legs.length > mostStops + 1)
    return `${legs.length} legs need ${legs.length - 1} stop(s)`;
  if (
    typeof flightNumber === 'string' &&
    airlineCode &&
    !matches(airlineCode, folded(flightNumber).slice(0, 2))
  )
    return `${flightNumber} is not a flight of that airlineCode`;
  return not !== undefined && implies(pattern, not, '')
    ? 'its not rules out all that the rest allows'
    : undefined;
}
