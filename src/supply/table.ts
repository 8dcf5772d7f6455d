import { readPackageFile } from '../package.ts';

/**
 * Reads a tab-separated table in `data/`. Its first line names the columns; blank lines and lines that
 * start with `#` are comments. `parseRow` gets a function that gives the row's cell in a column.
 */
export function readTable<Row>(file: string, parseRow: (cell: (column: string) => string) => Row): Row[] {
  const [header = '', ...lines] = readPackageFile(`data/${file}`)
    .split(/\r?\n/)
    .filter((line) => line !== '' && !line.startsWith('#'));
  const columns = new Map(header.split('\t').map((name, index) => [name, index]));
  return lines.map((line) => {
    const cells = line.split('\t');
    return parseRow((column) => {
      const index = columns.get(column);
      if (index === undefined) throw new Error(`data/${file} has no column "${column}"`);
      return cells[index] ?? '';
    });
  });
}

/** A cell that lists codes or words, separated by spaces. */
export function words(cell: string): string[] {
  return cell === '' ? [] : cell.split(' ');
}

/** A cell that must be one of a few values. */
export function oneOf<Value extends string>(values: readonly Value[], cell: string): Value {
  const value = values.find((candidate) => candidate === cell);
  if (value === undefined) throw new Error(`"${cell}" in a data table is not one of ${values.join(', ')}`);
  return value;
}
