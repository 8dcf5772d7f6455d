import { escaped } from '../../prose.ts';
import type { ResultsHead, ScenarioResult, Score, Tally, Trial } from '../results.ts';
import { total } from '../statistics.ts';

// The sentences that the reports share. What an agent wrote is in them as it came, for each format to escape.

/** Controls but tab and newline, marks that reorder or break a line, and what XML cannot hold. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out each character that a terminal would obey or a parser refuse, as in `\u001b`. */
export function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, escaped);
}

const LONGEST_LINE = 600;

export function oneLine(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return printable(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line);
}

/** Only a perfect rate reads as 100%. */
export function percent(rate: number): string {
  return `${Math.min(Math.round(rate * 1000), rate < 1 ? 999 : 1000) / 10}%`;
}

export function fraction({ passed, trials }: Tally): string {
  return `${passed}/${trials}`;
}

export function headline({ trials, passed, passRate, errors, interval: { low, high } }: Score): string {
  if (trials === 0) return 'No trial finished.';
  const apart = errors > 0 ? ` ${errors} ended in an error, such as a crash or a timeout.` : '';
  return `Passed ${passed} of ${trials}: ${percent(passRate)} (95% interval ${percent(low)} to ${percent(high)}).${apart}`;
}

/** The first few values of k, and the last. Nothing after one trial of each scenario, since pass^1 is then the pass rate. */
export function passKLine({ passK }: Score): string | undefined {
  const rates = Object.entries(passK);
  if (rates.length < 2) return undefined;
  return rates
    .filter((_, index) => index < 5 || index === rates.length - 1)
    .map(([k, rate]) => `pass^${k} ${percent(rate)}`)
    .join(', ');
}

const STDERR_LINES = 12;

/** Why a trial failed, a line each. After an error the checks only show that the work was cut short. */
export function reasonsOf({ passed, error, checks }: Trial): string[] {
  if (passed) return [];
  if (error) {
    const stderr = error.stderr?.split('\n').filter((line) => line.trim()) ?? [];
    return [`${error.kind}: ${error.message}`, ...stderr.slice(-STDERR_LINES).map((line) => `| ${line}`)];
  }
  const failed = checks.filter((check) => !check.passed).map(({ name, detail }) => `${name}: ${detail}`);
  return failed.length > 0 ? failed : ['No check was judged.'];
}

/** The failures in order. Trials of one scenario that fail alike are told once. */
export function* failuresOf(trials: Iterable<Trial>): Generator<{ title: string; reasons: string[] }> {
  let scenario = '';
  const alike = new Map<string, number[]>();
  function* flush() {
    for (const [reasons, numbers] of alike) {
      const title = `${oneLine(scenario)}, trial${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
      yield { title, reasons: reasons.split('\n') };
    }
    alike.clear();
  }
  for (const trial of trials) {
    if (trial.scenario !== scenario) yield* flush();
    scenario = trial.scenario;
    const reasons = reasonsOf(trial).map(oneLine).join('\n');
    if (reasons) alike.set(reasons, [...(alike.get(reasons) ?? []), trial.trial]);
  }
  yield* flush();
}

/** Headings, and then a row for each written scenario and each family. */
export function tableOf({ scenarios, families, baseline }: ResultsHead): string[][] {
  const rows = [...scenarios.filter(({ family }) => !family), ...families].map((line) => {
    const members = scenarios.filter(({ name, family }) => (family ?? name) === line.name);
    const before = members.flatMap((member) => member.baseline ?? []);
    const cells = [
      oneLine(line.name),
      fraction(line),
      percent(line.passed / line.trials),
      String(line.errors),
    ];
    return baseline ? [...cells, before.length > 0 ? fraction(total(before)) : 'new'] : cells;
  });
  return [['Scenario', 'Passed', 'Rate', 'Errors', ...(baseline ? ['Baseline'] : [])], ...rows];
}

/** What got better and worse, a line each. Empty without a baseline. */
export function changesOf({ scenarios, baseline }: ResultsHead): string[] {
  if (!baseline) return [];
  const lines = (wanted: ScenarioResult['change'], label: string) =>
    scenarios.flatMap((line) =>
      line.change === wanted && line.baseline
        ? `${label}: ${line.name}, from ${fraction(line.baseline)} to ${fraction(line)}`
        : [],
    );
  const changes = [
    ...lines('regressed', 'Regressed'),
    ...lines('worse', 'Worse'),
    ...lines('better', 'Better'),
  ];
  const same = baseline.trials > 0 ? 'Nothing got better or worse.' : 'It has none of these scenarios.';
  const missing = baseline.missing.length > 0 ? [`Not run here: ${baseline.missing.join(', ')}`] : [];
  return [...(changes.length > 0 ? changes : [same]), ...missing].map(oneLine);
}
