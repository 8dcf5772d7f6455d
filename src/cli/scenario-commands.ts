import { basename } from 'node:path';
import { blame, type Config, readProcessConfig, UsageError } from '../config.ts';
import { GdsError } from '../errors.ts';
import { USUAL_OUT } from '../eval/options.ts';
import { isFolder, scenarioFilesIn } from '../eval/scenario-folders.ts';
import { createGds } from '../gds.ts';
import { NO_LOG } from '../log.ts';
import { builtInNames, describeBuiltIns, toScenario } from '../scenario/file/library.ts';
import { openScenario } from '../scenario/file/open.ts';
import { hasChecks } from '../scenario/file/schema.ts';
import { withLines } from '../scenario/file/yaml.ts';
import { Steering } from '../scenario/steering.ts';
import type { Sessions } from '../session/sessions.ts';
import { sha256 } from '../sha256.ts';
import { misuse, readFlags, warn } from './flags.ts';

// What the command line does with scenarios.

async function blamingFile<Result>(nameOrPath: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof GdsError ? blame(nameOrPath, error) : error;
  }
}

export type LoadedScenario = Awaited<ReturnType<typeof loadScenario>>;

/** Reads a scenario. Its `identity` comes from its data as written, so comments and layout do not change it. */
export function loadScenario(config: Config, nameOrPath: string) {
  return blamingFile(nameOrPath, async () => {
    const located = openScenario(nameOrPath);
    const { data, warnings } = located;
    for (const warning of warnings) warn(`${nameOrPath}: ${warning}`);
    const scenario = await withLines(located, () => toScenario(data, config.MOCK_NOW));
    const start = (sessions: Sessions) =>
      blamingFile(nameOrPath, () => withLines(located, () => Steering.start(sessions, scenario)));
    return {
      scenario,
      start,
      identity: { name: basename(nameOrPath), sha256: sha256(JSON.stringify(data)) },
    };
  });
}

export function scenariosCommand(args: string[]): number {
  const [extra] = readFlags(args, {}, 'scenarios').positionals;
  if (extra !== undefined) throw misuse(`scenarios lists them all. To see one, run: check ${extra}`);
  const scenarios = describeBuiltIns();
  const width = Math.max(...scenarios.map(({ name }) => name.length));
  for (const { name, description } of scenarios)
    process.stdout.write(`${name.padEnd(width)}  ${description}\n`);
  return 0;
}

/** The scenario as it was understood. It is set up once in memory, to show that its bookings can be made. */
export async function checkScenario(config: Config, nameOrPath: string) {
  const gds = await createGds({ ...config, valkey: undefined }, NO_LOG);
  try {
    const { scenario, start } = await loadScenario(config, nameOrPath);
    await start(gds.sessions);
    return scenario;
  } finally {
    await gds.close();
  }
}

/** The scenarios that a word stands for. As in `eval`, a built-in name comes before a folder's. */
function scenariosAt(word: string): string[] {
  return isFolder(word) && !builtInNames().includes(word) ? scenarioFilesIn(word, USUAL_OUT) : [word];
}

/** One scenario is printed whole. Several, or those of a folder, get a line each, and a bad one does not stop the rest. */
export async function checkCommand(args: string[]): Promise<number> {
  const words = readFlags(args, {}, 'check').positionals;
  if (words.length === 0)
    throw misuse('check needs one or more files, folders or built-in names: check <file>...');
  const config = readProcessConfig({});
  let exitCode = 0;
  const goingOn = (work: () => Promise<void>) =>
    work().catch((error) => {
      if (!(error instanceof UsageError)) throw error;
      warn(error.message);
      exitCode = 2;
    });
  const check = async (file: string) => {
    const scenario = await checkScenario(config, file);
    if (!hasChecks(scenario)) warn(`${file} has no checks under expect, so its verdict never passes.`);
    const isAlone = words.length === 1 && words[0] === file;
    process.stdout.write(isAlone ? `${JSON.stringify(scenario, null, 2)}\n` : `${file}: ok\n`);
  };
  for (const word of words) {
    await goingOn(async () => {
      for (const file of scenariosAt(word)) await goingOn(() => check(file));
    });
  }
  return exitCode;
}
