import type * as z from 'zod';
import { hash } from '../../supply/hash.ts';
import { type Day, formatDay, parseDay } from '../../supply/time.ts';
import type { scenario } from '../file/schema.ts';
import { Dice } from './parts/dice.ts';

/** A scenario as it would be written in a file. */
export type Written = z.input<typeof scenario>;

export interface Generated<Constraints> {
  scenario: Written;
  /** What the traveller says, as data, and never the answer. Only the tests' reference agents read it. */
  constraints: Constraints;
}

export interface Family<Constraints = unknown> {
  name: string;
  /** The trap, in a line. */
  description: string;
  generate(seed: number): Generated<Constraints>;
}

/** Draws one scenario, or gives up on a draw that came out too easy or impossible. `today` is the date in UTC. */
type Draw<Constraints> = (dice: Dice, today: Day, seed: number) => Generated<Constraints> | undefined;

/** A family that keeps one draw in twenty runs out once in 10^22 seeds. */
const MOST_DRAWS = 1000;
const FIRST_DAY = parseDay('2030-01-07');

/** Seeds take a family's stories in turn, so that a few seeds meet them all. */
export function storyOf<Stories extends readonly [unknown, ...unknown[]]>(
  seed: number,
  stories: Stories,
): Stories[number] {
  return stories[seed % stories.length] ?? stories[0];
}

/** Makes a family, which draws until a draw is kept. It sets `name`, `description`, `now`, `seed` and `hints`. */
export function family<Constraints>(
  name: string,
  description: string,
  draw: Draw<Constraints>,
): Family<Constraints> {
  function generate(seed: number) {
    const variant = `${name}/${seed}`;
    const dice = new Dice(variant);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const today = FIRST_DAY + dice.int(0, 600);
      // At these hours it is the same date from Los Angeles to Vienna.
      const now = `${formatDay(today)}T${dice.int(13, 17)}:00:00Z`;
      const drawn = draw(dice, today, seed);
      if (!drawn) continue;
      // An agent can read its session's seed, which therefore must not name the family.
      const head = { name: variant, description, now, seed: hash(variant).toString(36), hints: false };
      return { ...drawn, scenario: { ...head, ...drawn.scenario } };
    }
    throw new Error(`No draw of ${variant} was kept`);
  }
  return { name, description, generate };
}
