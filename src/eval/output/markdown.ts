import type { ResultsHead, Trial } from '../results.ts';
import { changesOf, failuresOf, headline, oneLine, passKLine, tableOf } from './sentences.ts';

/** GitHub refuses a job summary over 1 MiB, and nobody reads that much. */
const MOST_FAILURE_CHARACTERS = 200_000;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** One line that renders as written. The empty comment keeps an address, a mention or a number from being linked. */
function text(line: string): string {
  return line
    .replace(/[&<>\\`*_[\]|~$#!]/g, (mark) => ENTITIES[mark] ?? `\\${mark}`)
    .replace(/[@#]|:(?=\/\/)|www(?=\.)/gi, '$&<!---->')
    .replace(/^(\d*)([-+.)=])/, '$1\\$2');
}

const list = (lines: readonly string[]) => lines.map((line) => `- ${text(line)}\n`).join('');

function table([headings = [], ...rows]: string[][]): string {
  const rule = headings.map((_, column) => (column === 0 ? '---' : '---:'));
  return [headings, rule, ...rows.map((row) => row.map(text))]
    .map((row) => `| ${row.join(' | ')} |\n`)
    .join('');
}

export function* markdown(head: ResultsHead, trials: Iterable<Trial>): Generator<string> {
  const { ok, summary, problems, baseline } = head;
  yield `# Evaluation ${ok ? 'passed' : 'failed'}\n\n${headline(summary)}\n\n`;
  const passK = passKLine(summary);
  if (passK) yield `${passK}\n\n`;
  if (!ok) yield `${list(problems.map(oneLine))}\n`;
  yield table(tableOf(head));
  if (baseline) yield `\n## Against the baseline\n\n${list(changesOf(head))}`;
  if (summary.passed < summary.trials) yield '\n## Failures\n';
  let characters = 0;
  for (const { title, reasons } of failuresOf(trials)) {
    const section = `\n### ${text(title)}\n\n${list(reasons)}`;
    characters += section.length;
    if (characters > MOST_FAILURE_CHARACTERS) return yield '\nThe other failures are in `results.json`.\n';
    yield section;
  }
}
