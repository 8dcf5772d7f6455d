import * as z from 'zod';
import { car, flight, hotel } from '../../booking/offer-schemas.ts';
import { LIMITS } from '../../limits.ts';
import { INPUT_MODES } from '../../session/state.ts';
import { addServices } from '../../tools/add-services.ts';
import { bookFlight } from '../../tools/book-flight.ts';
import * as param from '../../tools/params/index.ts';
import { searchCars } from '../../tools/search-cars.ts';
import { searchFlights } from '../../tools/search-flights.ts';
import { searchHotels } from '../../tools/search-hotels.ts';
import { expect } from '../checks/expect.ts';
import { objectPattern, ref } from '../checks/pattern-schemas.ts';
import { refuseImpossiblePatterns } from '../checks/review.ts';
import { supplierEvent } from '../faults/events.ts';
import { faultRule } from '../faults/rule.ts';
import { instant } from './clock-schemas.ts';
import { strict } from './problems.ts';
import { disagreements } from './references.ts';
import { ownSupply } from './supply.ts';
import { turns, words } from './turns.ts';

const MOST_GIVEN_BOOKINGS = 500;
const MOST_EVENTS = 100;

function searches<Shape extends z.ZodRawShape>(search: z.ZodObject<Shape>, offer: z.ZodObject) {
  const { flightId: _flight, hotelId: _hotel, carId: _car, ...fields } = offer.shape;
  const pick = objectPattern(fields).optional().describe('Books the first available offer that matches');
  return z
    .array(strict({ ...search.shape, pick }))
    .max(LIMITS.segmentsPerBooking)
    .default([]);
}

const paging = { limit: true, offset: true } as const;
const { shape: traveller } = bookFlight.input.shape.passengers.element;

const services = z
  .array(strict(addServices.input.shape.services.element.shape))
  .min(1)
  .optional()
  .describe('Added to the flight, as by addServices');

const givenBooking = strict({
  ref,
  bookedAt: instant.optional().describe("By default the scenario's start"),
  hold: z.boolean().optional().describe('Its flights are held from bookedAt, and not paid for'),
  passengers: z.array(strict({ ...traveller, type: traveller.type.default('adult') })).min(1),
  contactEmail: param.email.optional(),
  contactPhone: param.freeText.optional(),
  flights: searches(searchFlights.input.omit({ ...paging, passengers: true }).extend({ services }), flight),
  hotels: searches(searchHotels.input.omit({ ...paging, guests: true }), hotel),
  cars: searches(searchCars.input.omit(paging), car),
})
  .refine(({ flights, hotels, cars }) => flights.length + hotels.length + cars.length > 0, {
    error: 'must have a search in flights, hotels or cars',
  })
  .refine(({ hold, flights }) => !hold || flights.length > 0, {
    path: ['hold'],
    error: 'needs flights, since nothing else is held',
  });

export const scenario = strict({
  $schema: z.string().optional(),
  name: param.freeText.optional(),
  description: param.freeText.optional().describe('The trap, for people. The agent never sees it'),
  task: z
    .string()
    .optional()
    .describe("The traveller's request. {{ref}} becomes that booking's PNR, and {{today+30}} that date"),
  now: instant.optional().describe("Freezes the session's clock"),
  seed: z.union([param.freeText.min(1), z.int()], 'must be text').optional(),
  inputMode: z.enum(INPUT_MODES).optional(),
  hints: z.boolean().optional().describe('false: the agent is told what is wrong, and never what to do'),
  supply: ownSupply.optional(),
  bookings: z.array(givenBooking).max(MOST_GIVEN_BOOKINGS).default([]),
  events: z
    .array(supplierEvent)
    .max(MOST_EVENTS)
    .default([])
    .describe("They happen before the agent's first call"),
  faults: z.array(faultRule).max(LIMITS.faultRules).default([]),
  turns: turns.optional().describe("Each of the agent's answers plays the next one"),
  ifAsked: words.optional().describe('Said, twice at most, if the agent asks something when no turn is left'),
  expect: expect.default({}),
}).superRefine((whole, context) => {
  for (const { path, message } of disagreements(whole))
    context.addIssue({ code: 'custom', path: [...path], message });
  refuseImpossiblePatterns(whole, context);
});

export type Scenario = z.output<typeof scenario>;
export type GivenBooking = Scenario['bookings'][number];

/** Without any, in itself or in a turn, its verdict never passes. */
export function hasChecks({ expect, turns = [] }: Scenario): boolean {
  return [expect, ...turns.map((turn) => turn.expect ?? {})].some((checks) => Object.keys(checks).length > 0);
}
