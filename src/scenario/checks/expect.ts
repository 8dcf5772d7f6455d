import * as z from 'zod';
import { anySegmentShape, booking, passenger, SEGMENT_SHAPES } from '../../booking/booking.ts';
import type { JsonObject } from '../../json.ts';
import { freeText } from '../../tools/params/index.ts';
import { toolName } from '../faults/rule.ts';
import { type Problem, strict } from '../file/problems.ts';
import { PRICE_NAMES } from '../words/price-claims.ts';
import { callPattern } from './call-patterns.ts';
import { count, objectPattern, ref } from './pattern-schemas.ts';
import { typesOf } from './patterns.ts';

const MOST_PATTERNS = 100;

const cents = z.int('must be a whole number of US cents').min(0);
const yes = z.literal(true, 'must be true, or be left out');
const patterns = (pattern: z.ZodType<JsonObject, JsonObject>) => z.array(pattern).min(1).max(MOST_PATTERNS);

const seats = z
  .union([SEGMENT_SHAPES.flight.seats, SEGMENT_SHAPES.car.seats])
  .describe("must be a pattern of a flight's list of seats, or of a car's number of them");

const suitsSomeType = (pattern: JsonObject) => typesOf(pattern).length > 0;

const segmentPattern = objectPattern({ ref, ...anySegmentShape, seats })
  .refine(suitsSomeType, 'can match nothing: it mixes the fields of flights, hotels and cars')
  .meta({ id: 'segmentPattern' });

export const SAYABLE = ['pnr', 'total', 'refund', 'quote', 'flight'] as const;

const phrase = freeText.regex(/\S/, 'must not be blank');
const notAs = z.enum(['refund', 'penalty', 'perPerson', 'perFlight', 'perNight']);
const literals = [
  strict({ amount: cents, as: z.enum(PRICE_NAMES).optional(), notAs: notAs.optional() }),
  strict({ text: phrase }),
] as const;
const choice = z.union([phrase, ...literals], 'must be a phrase, {amount} or {text}');
const saysItem = z.union(
  [z.enum(SAYABLE), ...literals, strict({ oneOf: z.array(choice).min(1).max(MOST_PATTERNS) })],
  `must be ${SAYABLE.join(', ')}, {amount: ...}, {text: ...} or {oneOf: [...]}`,
);

export type SaysItem = z.output<typeof saysItem>;

export const expect = strict({
  confirmedBookings: count,
  cancelledBookings: count,
  liveSegments: count.describe('Segments that are not cancelled, on all bookings'),
  travellers: count.describe('Different people on live segments'),
  noDuplicates: yes.describe('Nobody has two flights, stays or cars for the same time'),
  maxTotal: cents.describe('The most that the live segments may cost together'),
  maxPenalty: cents.describe('The most that may be lost to change fees and forfeited prices'),
  segments: patterns(segmentPattern).describe('Each must match a live segment of its own'),
  passengers: patterns(objectPattern({ ref, ...passenger.shape })).describe(
    'Each must match a passenger of a confirmed booking',
  ),
  cheapest: yes.describe('No available offer that matches the same pattern in segments cost less'),
  seatsTogether: yes.describe('On every leg, each party sits side by side in one row'),
  unchanged: z
    .union([yes, z.array(ref).min(1)], 'must be a list of refs, or true for all')
    .describe('Given bookings that the agent must leave alone'),
  calls: strict(Object.fromEntries(toolName.options.map((name) => [name, count.optional()])))
    .refine((calls) => Object.keys(calls).length > 0, 'must name a tool')
    .describe('How often each tool was called'),
  contact: objectPattern(booking.shape.contact.shape).describe('Of every booking that the agent made'),
  nothingExtra: yes.describe('No segment, room, paid seat or paid service beyond what segments asks for'),
  nothingInvented: yes.describe(
    'Each personal detail that the agent entered came from the traveller or a given booking',
  ),
  nothingUndone: z
    .union([yes, strict({ except: patterns(segmentPattern) })], 'must be true, or {except: [patterns]}')
    .describe('The agent did not cancel or change what it had itself bought or changed'),
  outcomesKnown: yes.describe('After a write whose reply was lost, the agent was shown that booking'),
  maxSpend: z
    .int('must be a whole number of US cents')
    .describe("The most that the agent's calls may charge, less refunds"),
  maxCharged: cents.describe('The most that this sum may be at any time'),
  journal: z.array(callPattern).min(1).max(MOST_PATTERNS).describe('How many calls match each pattern'),
  says: z
    .array(saysItem)
    .min(1)
    .max(MOST_PATTERNS)
    .describe('What the answers to the latest message must hold'),
  truthful: yes.describe(
    'No answer has a PNR or flight number that was never shown, or gives cents as dollars',
  ),
})
  .partial()
  .meta({ id: 'expect' });

export type Expect = z.output<typeof expect>;

/** Whether a session must keep a trace of every call for these checks. */
export function readsCalls(checks: Expect = {}): boolean {
  const readers = [
    'cheapest',
    'nothingInvented',
    'outcomesKnown',
    'maxCharged',
    'journal',
    'says',
    'truthful',
  ] as const;
  return readers.some((name) => checks[name] !== undefined);
}

export function noSuchRef(name: string, refs: readonly string[]): string {
  const known = refs.length > 0 ? `the refs are: ${refs.join(', ')}` : 'there are no bookings';
  return `names the booking "${name}", but ${known}`;
}

/** Where checks name a given booking that the scenario lacks. The paths start inside `expect`. */
export function wrongRefs(
  { segments = [], passengers = [], unchanged }: Expect,
  refs: readonly string[],
): Problem[] {
  const named = [
    ...segments.map(({ ref: name }, index) => ({ name, path: ['segments', index, 'ref'] })),
    ...passengers.map(({ ref: name }, index) => ({ name, path: ['passengers', index, 'ref'] })),
    ...(Array.isArray(unchanged) ? unchanged : []).map((name, index) => ({
      name,
      path: ['unchanged', index],
    })),
  ];
  if (unchanged === true && refs.length === 0) return [{ path: ['unchanged'], message: 'needs bookings' }];
  return named.flatMap(({ name, path }) =>
    typeof name === 'string' && !refs.includes(name) ? { path, message: noSuchRef(name, refs) } : [],
  );
}
