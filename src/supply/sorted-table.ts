import { readFileSync } from 'node:fs';
import { packageUrl } from '../package.ts';

/**
 * A large table in `data/`, of which a search needs little. Its rows are sorted, so its text is its own index.
 * A row is known by where it starts.
 */
export class SortedTable {
  /** A character for each byte, which needs no decoding. */
  readonly text: string;
  readonly #firstRow: number;

  /** The file starts with a line of comment and one of column names. */
  constructor(file: string) {
    this.text = readFileSync(packageUrl(`data/${file}`), 'latin1');
    this.#firstRow = this.#after(this.#after(0));
  }

  /** The first row that sorts at or after `prefix`. */
  seek(prefix: string): number {
    const { text } = this;
    let low = this.#firstRow;
    let high = text.length;
    while (low < high) {
      const middle = text.lastIndexOf('\n', ((low + high) >>> 1) - 1) + 1;
      if (text.slice(middle, middle + prefix.length) < prefix) low = this.#after(middle);
      else high = middle;
    }
    return low;
  }

  rowsStarting(prefix: string): number[] {
    const { text } = this;
    const rows: number[] = [];
    for (
      let row = this.seek(prefix);
      row < text.length && text.startsWith(prefix, row);
      row = this.#after(row)
    )
      rows.push(row);
    return rows;
  }

  cells(row: number): string[] {
    return Buffer.from(this.text.slice(row, this.#after(row) - 1), 'latin1')
      .toString()
      .split('\t');
  }

  #after(row: number): number {
    return this.text.indexOf('\n', row) + 1;
  }
}
