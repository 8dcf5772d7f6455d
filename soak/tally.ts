/** Counts by name. It prints as `ok 1,204, SOLD_OUT 31`, the most frequent first. */
export class Tally extends Map {
  add(name, count = 1) {
    this.set(name, (this.get(name) ?? 0) + count);
  }

  toString() {
    const lines = [...this].sort(([, a], [, b]) => b - a);
    return lines.map(([name, count]) => `${name} ${figure(count)}`).join(', ') || 'none';
  }
}

export const figure = (count) => Math.round(count).toLocaleString('en-US');
