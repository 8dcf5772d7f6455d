import { constants } from 'node:os';
import { processVariables, UsageError, type Variables } from '../config.ts';
import { readOptions, USUAL_OUT } from '../eval/options.ts';
import { REPORT_NAMES } from '../eval/output/files.ts';
import { closingLines, forTerminal } from '../eval/output/terminal.ts';
import { runEvaluation } from '../eval/run.ts';
import { NAME } from '../package.ts';
import { connectForTrials } from '../testing/trial-server.ts';
import { messageOf } from '../thrown.ts';
import { Progress } from './eval-progress.ts';
import { misuse, readFlags } from './flags.ts';

const FLAGS = {
  agent: { type: 'string' },
  trials: { type: 'string' },
  concurrency: { type: 'string' },
  timeout: { type: 'string' },
  'min-pass-rate': { type: 'string' },
  baseline: { type: 'string' },
  out: { type: 'string' },
  resume: { type: 'boolean' },
  seed: { type: 'string' },
  url: { type: 'string' },
  token: { type: 'string' },
} as const;

/** The settings that shape what an agent meets. The rest, such as a port or a Valkey, are for a server that is served. */
const WORLD_SETTINGS = [
  'MOCK_NOW',
  'MOCK_DATA_SEED',
  'MOCK_RESPONSE_DELAY',
  'INPUT_MODE',
  'HINTS',
  'TOOLSETS',
];

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** `npx` passes on a Ctrl-C that the terminal has also sent to us, which is no second one. */
const SAME_KEYPRESS_MS = 500;

const flagOf = (option: string) => `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
const numberIn = (text: string | undefined) =>
  text === undefined ? undefined : Number(text.trim() || Number.NaN);

function readSettings(args: string[], environment: Variables) {
  const { values, positionals } = readFlags(args, FLAGS, 'eval');
  const { 'min-pass-rate': minPassRate, trials, concurrency, timeout, out = USUAL_OUT, ...rest } = values;
  if (!rest.agent?.trim()) throw misuse("eval needs your agent's command: --agent 'node my-agent.js'");
  const server =
    rest.url === undefined
      ? { variables: Object.fromEntries(WORLD_SETTINGS.map((name) => [name, environment[name]])) }
      : { token: rest.token ?? (environment.AUTH_TOKEN?.trim() || undefined) };
  const options = {
    ...rest,
    ...server,
    out,
    scenarios: positionals.length > 0 ? positionals : undefined,
    trials: numberIn(trials),
    concurrency: numberIn(concurrency),
    timeout: numberIn(timeout),
    minPassRate: numberIn(minPassRate),
  };
  return readOptions(options, flagOf);
}

/** The first signal stops the run in good order, and a second exits at once. `exitCode` is then the shell's usual one. */
function stopOnSignals(progress: Progress) {
  const stopping = new AbortController();
  const state: { signal: AbortSignal; exitCode?: number } = { signal: stopping.signal };
  let firstAt = 0;
  for (const name of STOP_SIGNALS) {
    process.on(name, () => {
      if (state.exitCode === undefined) {
        firstAt = performance.now();
        state.exitCode = 128 + constants.signals[name];
        progress.warn('Stopping. The finished trials are kept, and --resume runs the rest.');
        stopping.abort();
      } else if (performance.now() - firstAt > SAME_KEYPRESS_MS) process.exit(state.exitCode);
    });
  }
  return state;
}

export async function evalCommand(args: string[]): Promise<number> {
  const environment = processVariables();
  const settings = readSettings(args, environment);
  // An agent can see its parent's command line, which names the scenarios and may hold a token.
  process.title = `${NAME} eval`;
  const progress = new Progress(environment);
  const stop = stopOnSignals(progress);
  const print = (line: string) => process.stdout.write(`${forTerminal(line)}\n`);
  try {
    return await runEvaluation(
      { ...settings, signal: stop.signal },
      {
        connect: connectForTrials,
        observer: progress,
        conclude(head, trials) {
          progress.close();
          for (const line of closingLines(head, trials)) print(line);
          print(`Wrote ${REPORT_NAMES.join(', ')} in ${settings.out}`);
          return stop.exitCode ?? (head.ok ? 0 : 1);
        },
      },
    );
  } catch (error) {
    if (stop.exitCode !== undefined) return stop.exitCode;
    // Exit code 1 is the agent's failure, so nothing else may end with it.
    const why = messageOf(error);
    throw new UsageError(
      forTerminal(error instanceof UsageError ? why : `The run could not be made: ${why}`),
    );
  } finally {
    progress.close();
  }
}
