import { SEGMENT_SHAPES, type Segment } from '../../booking/booking.ts';
import { folded } from '../../booking/passengers.ts';
import { isObject, type JsonObject, keysOf } from '../../json.ts';
import { currentCode, findAirport } from '../../supply/places.ts';
import { statesPhone } from '../words/details.ts';

// A pattern is a part of what it matches: the fields that matter, each a value, a range or a choice.

/** A date, and as much of a time as is wanted. Group 1 is its offset. */
export const TIME = /^\d{4}-[01]\d-[0-3]\d(?:T[0-2]\d(?::[0-5]\d(?::[0-5]\d)?(Z|[+-]\d\d:\d\d)?)?)?$/;

export const PLACE_FIELD = /^(origin|destination|cityCode|\w+LocationCode)$/;

function cityOf(code: string): string {
  return findAirport(code)?.cityCode ?? code;
}

/**
 * Below, at or above zero; or NaN for things that differ and have no order. A local time is compared as far as
 * the pattern goes, so a date stands for that whole day. A flag that is absent is false.
 */
function compare(wanted: unknown, actual: unknown): number {
  if (typeof wanted === 'number' && typeof actual === 'number') return actual - wanted;
  if (typeof wanted !== 'string' || typeof actual !== 'string')
    return wanted === (actual ?? false) ? 0 : Number.NaN;
  const time = TIME.exec(wanted);
  if (!time) return folded(wanted) === folded(actual) ? 0 : Number.NaN;
  if (time[1]) return Date.parse(actual) - Date.parse(wanted);
  if (actual.startsWith(wanted)) return 0;
  return actual < wanted ? -1 : 1;
}

/**
 * Gives each pattern an item of its own, for as many patterns as can have one. Returns the item's index by
 * pattern. A pattern that was served first gives way if another item suits it too.
 */
export function assign<Pattern, Item>(
  patterns: readonly Pattern[],
  items: readonly Item[],
  fits: (pattern: Pattern, item: Item) => boolean,
): Map<number, number> {
  const suited = patterns.map((pattern) =>
    items.flatMap((item, index) => (fits(pattern, item) ? [index] : [])),
  );
  const takenBy = new Map<number, number>();
  const place = (pattern: number, tried: Set<number>): boolean =>
    (suited[pattern] ?? []).some((item) => {
      if (tried.has(item)) return false;
      tried.add(item);
      const rival = takenBy.get(item);
      if (rival !== undefined && !place(rival, tried)) return false;
      takenBy.set(item, pattern);
      return true;
    });
  for (const pattern of patterns.keys()) place(pattern, new Set());
  return new Map(Array.from(takenBy, ([item, pattern]) => [pattern, item]));
}

/** Text is compared loosely, but a dot or a hyphen makes another address, and a phone has many spellings. */
function isSame(wanted: unknown, actual: unknown, field: string): boolean {
  if (typeof wanted !== 'string' || typeof actual !== 'string') return compare(wanted, actual) === 0;
  if (field === 'contactEmail') return wanted.toLowerCase() === actual.toLowerCase();
  if (compare(wanted, actual) === 0) return true;
  if (field === 'contactPhone') return statesPhone(wanted, actual);
  if (!PLACE_FIELD.test(field)) return false;
  // A city's code stands for any of its airports, and for a hotel an airport's code stands for its city.
  const code = currentCode(folded(wanted));
  return code === currentCode(actual) || (field === 'cityCode' ? cityOf(code) : code) === cityOf(actual);
}

const OPERATORS = new Map<string, (operand: unknown, actual: unknown, field: string) => boolean>([
  ['min', (least, actual) => compare(least, actual) >= 0],
  ['max', (most, actual) => compare(most, actual) <= 0],
  [
    'oneOf',
    (choices, actual, field) => Array.isArray(choices) && choices.some((one) => matches(one, actual, field)),
  ],
  ['not', (pattern, actual, field) => !matches(pattern, actual, field)],
  // An empty list would otherwise pass "every seat is by a window".
  [
    'every',
    (pattern, actual, field) =>
      Array.isArray(actual) && actual.length > 0 && actual.every((item) => matches(pattern, item, field)),
  ],
]);

function holds(key: string, part: unknown, actual: unknown, field: string): boolean {
  return OPERATORS.get(key)?.(part, actual, field) ?? (isObject(actual) && matches(part, actual[key], key));
}

export function matches(pattern: unknown, actual: unknown, field = ''): boolean {
  if (Array.isArray(pattern)) {
    const fits = (part: unknown, item: unknown) => matches(part, item, field);
    return Array.isArray(actual) && assign(pattern, actual, fits).size === pattern.length;
  }
  if (!isObject(pattern)) return isSame(pattern, actual, field);
  const parts = Object.entries(pattern).filter(([, part]) => part !== undefined);
  return parts.length > 0
    ? parts.every(([key, part]) => holds(key, part, actual, field))
    : actual !== undefined;
}

/** The fields in which an object departs from a pattern. Those of its `not` all do, if together they match. */
export function mismatches(pattern: JsonObject, actual: JsonObject): string[] {
  return Object.entries(pattern).flatMap(([key, part]) => {
    if (holds(key, part, actual, '')) return [];
    return key === 'not' && isObject(part) ? Object.keys(part) : key;
  });
}

/** Whether a pattern is of a segment's type and matches its fields, whatever its status. */
export function describes(
  pattern: JsonObject,
  { segment, fields }: { segment: Segment; fields: JsonObject },
): boolean {
  return typesOf(pattern).includes(segment.type) && matches(pattern, fields);
}

/** The types of segment that have all of a pattern's fields. */
export function typesOf({ type, ref: _ref, not, ...fields }: JsonObject): Segment['type'][] {
  const names = Object.keys({ ...fields, ...(isObject(not) && not) }).filter((name) => name !== 'ref');
  return keysOf(SEGMENT_SHAPES).filter(
    (name) =>
      (type === undefined || matches(type, name)) && names.every((field) => field in SEGMENT_SHAPES[name]),
  );
}
