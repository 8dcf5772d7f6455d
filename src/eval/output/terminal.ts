import type { ResultsHead, Trial } from '../results.ts';
import { changesOf, failuresOf, headline, oneLine, passKLine, printable, tableOf } from './sentences.ts';

/** CI services also obey `##[…]` and `##vso[…]`, anywhere in a line of the log. */
export function forTerminal(text: string): string {
  return printable(text).replace(/##(vso)?\[/g, '##$1\\u005b');
}

function aligned(rows: readonly string[][]): string[] {
  const widthOf = (column: number) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  const pad = (cell: string, column: number) =>
    cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join('  '));
}

/** What a run ends with, line by line. The figures come last, where they stay on the screen. */
export function* closingLines(head: ResultsHead, trials: Iterable<Trial>): Generator<string> {
  const { summary, baseline, problems } = head;
  for (const { title, reasons } of failuresOf(trials)) {
    yield* ['', `Failed: ${title}`, ...reasons.map((reason) => `  ${reason}`)];
  }
  if (summary.trials > 0) yield* ['', ...aligned(tableOf(head))];
  if (baseline)
    yield* ['', `Against ${oneLine(baseline.path)}:`, ...changesOf(head).map((line) => `  ${line}`)];
  yield* ['', headline(summary)];
  const passK = passKLine(summary);
  if (passK) yield passK;
  yield* problems.map(oneLine);
}
