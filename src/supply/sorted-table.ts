import { readFileSync } from 'node:fs';
import { packageUrl } from '../package.ts';

const NEWLINE = '\n'.charCodeAt(0);

/**
 * A large table in `data/`, of which a search needs little. Its rows are sorted, so its bytes are its own index,
 * and are never decoded whole. A row is known by where it starts.
 */
export class SortedTable {
  readonly bytes: Buffer;
  readonly #firstRow: number;

  /** The file starts with a line of comment and one of column names. */
  constructor(file: string) {
    this.bytes = readFileSync(packageUrl(`data/${file}`));
    this.#firstRow = this.#after(this.#after(0));
  }

  /** The first row that sorts at or after `prefix`. */
  seek(prefix: string): number {
    let low = this.#firstRow;
    let high = this.bytes.length;
    while (low < high) {
      let middle = (low + high) >>> 1;
      while (this.bytes[middle - 1] !== NEWLINE) middle--;
      if (this.#compare(middle, prefix) < 0) low = this.#after(middle);
      else high = middle;
    }
    return low;
  }

  rowsStarting(prefix: string): number[] {
    const rows: number[] = [];
    let row = this.seek(prefix);
    for (; row < this.bytes.length && this.#compare(row, prefix) === 0; row = this.#after(row))
      rows.push(row);
    return rows;
  }

  /** The ASCII text of a short cell, such as a code. */
  codeAt(start: number, length: number): string {
    let code = '';
    for (let at = start; at < start + length; at++) code += String.fromCharCode(this.bytes[at] ?? 0);
    return code;
  }

  /** From a place in a row to its end. */
  cellsFrom(start: number): string[] {
    return this.bytes.toString('utf8', start, this.#after(start) - 1).split('\t');
  }

  /** Below 0 if the row sorts before `prefix`, and 0 if it starts with it. */
  #compare(row: number, prefix: string): number {
    for (let index = 0; index < prefix.length; index++) {
      const difference = (this.bytes[row + index] ?? 0) - prefix.charCodeAt(index);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  #after(row: number): number {
    return this.bytes.indexOf(NEWLINE, row) + 1;
  }
}
