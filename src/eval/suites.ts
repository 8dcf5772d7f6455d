import { UsageError } from '../config.ts';
import { familyIn, familyNames } from '../scenario/families/index.ts';
import { builtInNames, toScenario } from '../scenario/file/library.ts';
import { sha256 } from '../sha256.ts';

const SEEDS_IN_A_SUITE = 10;

/** A search, an ambiguous city, a cancellation, a trip with a hotel and a car, and a fault. */
const SMOKE = ['cheapest-nonstop', 'which-london', 'cancel-the-right-one', 'whole-trip', 'brief-outage'];

/** 1 to 10 by default, 11 to 20 for the seed 1, and so on. Any other text stands for a number. */
function variantsOf(family: string, seed = '0'): string[] {
  const block = /^\d{1,7}$/.test(seed) ? Number(seed) : Number.parseInt(sha256(seed).slice(0, 6), 16);
  return Array.from(
    { length: SEEDS_IN_A_SUITE },
    (_, at) => `${family}/${block * SEEDS_IN_A_SUITE + at + 1}`,
  );
}

const hard = (seed?: string) => familyNames().flatMap((family) => variantsOf(family, seed));

const SUITES = new Map<string, (seed?: string) => string[]>([
  ['smoke', () => [...SMOKE]],
  ['core', () => [...builtInNames()]],
  ['hard', hard],
  ['all', (seed) => [...builtInNames(), ...hard(seed)]],
]);

/** The words that stand for scenarios of ours, but for single variants. */
export function knownNames(): string[] {
  return [...SUITES.keys(), ...familyNames(), ...builtInNames()];
}

export function familyOf(name: string): string | undefined {
  // With nothing after the slash, it is a folder.
  return name.endsWith('/') ? undefined : familyIn(name)?.name;
}

/** The scenarios that a suite, a family or a name stands for. Nothing if the word is none of those. */
export function scenariosNamed(word: string, seed?: string): string[] | undefined {
  if (builtInNames().includes(word) || familyOf(word)) return [word];
  return familyNames().includes(word) ? variantsOf(word, seed) : SUITES.get(word)?.(seed);
}

export interface ListedScenario {
  /** As `createSession` and `evaluate` take it. */
  name: string;
  /** Of a generated scenario. */
  family: string | undefined;
  description: string | undefined;
}

export function describeSuite(word: string, seed?: string): ListedScenario[] {
  const names = scenariosNamed(word, seed);
  if (!names)
    throw new UsageError(`"${word}" is not a suite. The suites are: ${[...SUITES.keys()].join(', ')}.`);
  return names.map((name) => ({
    name,
    family: familyOf(name),
    description: toScenario({ scenario: name }).description,
  }));
}
