import type { ComponentChildren } from 'preact';
import { count, facts } from '../../../inspector/format.ts';
import type { Tone } from '../../../inspector/parts/panel.tsx';
import { passKLine, percent } from '../../output/sentences.ts';
import type { ResultsHead, Score } from '../../results.ts';
import { total } from '../../statistics.ts';
import { Interval, Meter } from './meter.tsx';

interface FigureProps {
  title: string;
  value: string;
  tone?: Tone | undefined;
  note: string;
  children?: ComponentChildren;
}

function Figure({ title, value, tone, note, children }: FigureProps) {
  return (
    <section class="panel figure" aria-label={title}>
      <h2 class="muted">{title}</h2>
      <strong class={tone}>{value}</strong>
      {children}
      <small>{note}</small>
    </section>
  );
}

function Reliability({ summary }: { summary: Score }) {
  const [k, rate] = Object.entries(summary.passK).at(-1) ?? [];
  const note = passKLine(summary);
  if (rate === undefined || note === undefined) return null;
  return (
    <Figure title={`All of ${k} trials pass`} value={percent(rate)} note={note}>
      <Interval rate={rate} low={0} high={rate} />
    </Figure>
  );
}

/** Like with like: only the scenarios that both runs have. */
function Gain({ head: { baseline, scenarios } }: { head: ResultsHead }) {
  if (!baseline || baseline.trials === 0) return null;
  const shared = scenarios.filter((scenario) => scenario.baseline);
  const [before, now] = [baseline.passRate, total(shared).passRate];
  const points = Math.round((now - before) * 1000) / 10;
  return (
    <Figure
      title="Against the baseline"
      value={points === 0 ? 'None' : `${points > 0 ? '+' : '−'}${Math.abs(points)} points`}
      tone={points === 0 ? undefined : points > 0 ? 'good' : 'bad'}
      note={`From ${percent(before)} to ${percent(now)}, on ${count(shared.length, 'shared scenario')}`}
    >
      <Interval rate={now} low={Math.min(before, now)} high={Math.max(before, now)} />
    </Figure>
  );
}

export function Figures({ head }: { head: ResultsHead }) {
  const { trials, passed, errors, passRate, interval } = head.summary;
  if (trials === 0) return null;
  return (
    <div class="figures">
      <Figure
        title="Pass rate"
        value={percent(passRate)}
        note={`95% interval ${percent(interval.low)} to ${percent(interval.high)}`}
      >
        <Interval rate={passRate} {...interval} />
      </Figure>
      <Figure
        title="Trials passed"
        value={`${passed.toLocaleString('en-US')} of ${trials.toLocaleString('en-US')}`}
        note={facts(`${trials - passed - errors} failed a check`, `${errors} ended in an error`)}
      >
        <Meter {...head.summary} />
      </Figure>
      <Reliability summary={head.summary} />
      <Gain head={head} />
    </div>
  );
}
