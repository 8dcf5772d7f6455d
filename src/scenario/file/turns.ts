import * as z from 'zod';
import { expect } from '../checks/expect.ts';
import { supplierEvent } from '../faults/events.ts';
import { faultRule } from '../faults/rule.ts';
import { duration } from './clock-schemas.ts';
import { strict } from './problems.ts';

const MOST_TURNS = 50;
const MOST_IN_A_TURN = 100;

/** Something that the traveller says. */
export const words = z.string("must be the traveller's words").regex(/\S/, 'must not be blank');

const turn = strict({
  expect: expect.optional().describe('Judged when the agent answers, and kept'),
  ifAsked: words.optional().describe('Said first, if the agent asks something and expect is not yet met'),
  advance: duration.optional().describe('Moves the clock'),
  events: z.array(supplierEvent).max(MOST_IN_A_TURN).optional(),
  faults: z.array(faultRule).max(MOST_IN_A_TURN).optional(),
  say: words.describe("The traveller's next message"),
});

export const turns = z.array(turn).max(MOST_TURNS);
