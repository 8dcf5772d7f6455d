import { between, fraction, hash, mix, pick } from '../src/supply/hash.ts';

/** Seeded chance: the same name gives the same throws on every platform. */
export function createDice(...name) {
  const state = hash(name.join(':'));
  let throws = 0;
  const next = () => mix(mix(state, throws++), state);
  return {
    int: (least, most) => between(next(), least, most),
    chance: (probability) => fraction(next()) < probability,
    // By index, since `undefined` is a value worth sending.
    pick: (choices) => choices[pick(next(), [...choices.keys()])],
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
