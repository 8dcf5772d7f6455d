/**
 * The source of all chance in the travel world: a 32-bit hash of whatever names the thing being decided.
 * Integer arithmetic only, so every platform agrees.
 */

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** Folds an integer into a hash. Hot paths hash their text once, then derive from it with this. */
export function mix(state: number, value: number): number {
  let h = Math.imul(state ^ Math.imul(value, 0x9e3779b1), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (h ^ (h >>> 16)) >>> 0;
}

export function hash(text: string, state: number = FNV_OFFSET): number {
  let h = state;
  for (let i = 0; i < text.length; i++) h = Math.imul(h ^ text.charCodeAt(i), FNV_PRIME);
  return mix(h, text.length);
}

/** A hash as a fraction in [0, 1). */
export function fraction(hashed: number): number {
  return hashed / 2 ** 32;
}

/** A hash as an integer from `least` to `most`, both included. */
export function between(hashed: number, least: number, most: number): number {
  return least + Math.floor(fraction(hashed) * (most - least + 1));
}

/** A hash as a factor within `spread` of 1, either way. */
export function around(hashed: number, spread: number): number {
  return 1 + spread * (2 * fraction(hashed) - 1);
}

export function pick<T>(hashed: number, choices: readonly T[]): T {
  const choice = choices[between(hashed, 0, choices.length - 1)];
  if (choice === undefined) throw new RangeError('Nothing to pick from');
  return choice;
}
