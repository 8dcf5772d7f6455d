import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blame, processVariables } from '../config.ts';
import { VERSION } from '../package.ts';
import { sha256 } from '../sha256.ts';
import { type AgentSource, unlessAborted } from './agents/agent.ts';
import { commandAgent } from './agents/command-agent.ts';
import { agentEnvironment } from './agents/environment.ts';
import { functionAgent } from './agents/function-agent.ts';
import type { Settings } from './options.ts';
import { writeReports } from './output/files.ts';
import type { ResultsHead, Trial } from './results.ts';
import { type Identity, RunFolder } from './run-folder.ts';
import { BrokenCommand, type Observer, runTrials, type Slot } from './schedule.ts';
import { type Selected, select, telltalesOf } from './selection.ts';
import { summarise } from './summary.ts';
import type { Server } from './trial.ts';

export { readOptions } from './options.ts';

/** What the command and `evaluate` each bring to the engine. */
export interface Host<Result> {
  connect(settings: Settings): Promise<Server>;
  observer: Observer;
  /** `trials` can be read only until this settles. */
  conclude(head: ResultsHead, trials: Iterable<Trial>): Result | Promise<Result>;
}

/** How long a stopped run waits for its server, after the agents' own time to end. */
const STOPPING_MS = 5000;

/** Digests, since a command line may hold a key. */
function identityOf(
  { agent, trials, url, variables = {} }: Settings,
  selected: readonly Selected[],
): Identity {
  const digest = (value: unknown) => sha256(JSON.stringify(value));
  return {
    scenarios: digest(selected.map(({ name, order }) => [name, order])),
    'number of trials': String(trials),
    agent: digest(typeof agent === 'string' ? agent : null),
    server: digest(url ?? variables),
    release: VERSION,
  };
}

function agentsOf({ agent }: Settings, selected: readonly Selected[], observer: Observer): AgentSource {
  if (typeof agent !== 'string') return functionAgent(agent);
  const { inherited, withheld } = agentEnvironment(processVariables(), telltalesOf(selected));
  for (const name of withheld) observer.warn(`The agent does not get ${name}, which names a scenario.`);
  return commandAgent(agent, inherited);
}

/** A user's scenario may give a booking that cannot be made. That must show before any agent is paid for. */
async function tryOut(selected: readonly Selected[], server: Server): Promise<void> {
  for (const { name, path, order } of selected.filter(({ isBuiltIn }) => !isBuiltIn)) {
    const session = await server.createSession(order).catch((error) => {
      throw blame(path ?? name, error);
    });
    await session.close();
  }
}

async function runIn<Result>(
  folder: RunFolder,
  server: Server,
  selected: readonly Selected[],
  settings: Settings & { signal: AbortSignal },
  { observer, conclude }: Host<Result>,
): Promise<Result> {
  const { trials: trialsEach, minPassRate, seed, out, resume } = settings;
  const { startedAt, baseline } = await folder.begin(
    identityOf(settings, selected),
    resume,
    settings.baseline,
  );
  if (baseline && !baseline.scenarios.some((before) => selected.some(({ name }) => name === before.name))) {
    observer.warn(`The baseline ${baseline.path} has none of these scenarios, so nothing is compared.`);
  }
  const all = selected.flatMap((scenario, place) =>
    Array.from(
      { length: trialsEach },
      (_, at): Slot => ({ index: place * trialsEach + at, scenario, trial: at + 1 }),
    ),
  );
  const outcomes = all.map(({ index }) => folder.trial(index)?.passed);
  const slots = all.filter(({ index }) => outcomes[index] === undefined);
  const [planned, kept] = [all.length, all.length - slots.length];
  const trials = {
    *[Symbol.iterator]() {
      for (const { index } of all) yield* [folder.trial(index)].filter((trial) => trial !== undefined);
    },
  };
  const report = async () => {
    const finishedAt = new Date().toISOString();
    const run = { release: VERSION, startedAt, finishedAt, trialsEach, planned, minPassRate, seed };
    const head = summarise(run, selected, trials, baseline);
    if (out) await writeReports(out, head, trials);
    return head;
  };

  const agents = agentsOf(settings, selected, observer);
  try {
    observer.began({ planned, kept, passed: outcomes.filter(Boolean).length });
    const isUntriedCommand = typeof settings.agent === 'string' && kept === 0;
    await runTrials({ ...settings, server, agents, slots, folder, observer, isUntriedCommand });
  } catch (error) {
    if (error instanceof BrokenCommand) folder.forget();
    else await report();
    throw error;
  } finally {
    agents.close();
  }
  return conclude(await report(), trials);
}

/** The one engine. It rejects only if the run could not be made: a failing agent is a result. */
export async function runEvaluation<Result>(settings: Settings, host: Host<Result>): Promise<Result> {
  const { signal = new AbortController().signal } = settings;
  const selected = await select(settings);
  const server = await host.connect(settings);
  const out = settings.out ?? mkdtempSync(join(tmpdir(), 'gds-run-'));
  let folder: RunFolder | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const giveUpSoon = () => {
    deadline = setTimeout(() => server.close(), STOPPING_MS);
  };
  signal.addEventListener('abort', giveUpSoon);
  try {
    for (const warning of [...server.warnings, ...selected.flatMap(({ warnings }) => warnings)]) {
      host.observer.warn(warning);
    }
    await unlessAborted(tryOut(selected, server), signal);
    folder = new RunFolder(out);
    return await runIn(folder, server, selected, { ...settings, signal }, host);
  } finally {
    signal.removeEventListener('abort', giveUpSoon);
    clearTimeout(deadline);
    folder?.close();
    if (!settings.out) rmSync(out, { recursive: true, force: true });
    await server.close();
  }
}
