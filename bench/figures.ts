export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** Milliseconds. */
export async function timeOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Measures each contender in turn, round after round, so that a slow spell of the machine falls on all. */
export async function alternate(rounds, contenders) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const order = Object.entries(contenders);
    for (const [name, measure] of round % 2 ? order.reverse() : order) results[name].push(await measure());
  }
  return results;
}

/** The median of the ratios within each round. */
export const ratio = (ours, theirs) => median(ours.map((value, round) => value / theirs[round]));

const number = (value) => (value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3));

/** A line of the table. `goal` has `least` or `most`, or neither for a figure that is only reported. */
export function row(figure, value, unit, { least, most } = {}, detail = '') {
  const goal = (least && `≥ ${least}`) || (most && `≤ ${most}`) || '';
  return {
    figure,
    measured: `${number(value)} ${unit}`,
    goal,
    holds: !(value < least || value > most),
    detail,
  };
}

export const versus = (ours, theirs, unit) =>
  `${number(median(ours))} against ${number(median(theirs))} ${unit}`;
