import { existsSync } from 'node:fs';
import { basename, parse, relative, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { closest, distance } from 'fastest-levenshtein';
import { blame, UsageError } from '../config.ts';
import { GdsError } from '../errors.ts';
import { isObject } from '../json.ts';
import { toScenario } from '../scenario/file/library.ts';
import { openObject, openScenario } from '../scenario/file/open.ts';
import { hasChecks } from '../scenario/file/schema.ts';
import { type Located, withLines } from '../scenario/file/yaml.ts';
import type { Settings } from './options.ts';
import { isFolder, scenarioFilesIn } from './scenario-folders.ts';
import { familyOf, knownNames, scenariosNamed } from './suites.ts';

/** One scenario of a run. */
export interface Selected {
  /** No other in the run has it. */
  name: string;
  family?: string | undefined;
  description: string | undefined;
  /** The body of `POST /sessions`. */
  order: unknown;
  isBuiltIn: boolean;
  path?: string | undefined;
  warnings: string[];
}

async function read(label: string, open: () => Located) {
  try {
    const located = open();
    const scenario = await withLines(located, () => toScenario(located.data));
    const { task, description } = scenario;
    if (!task?.trim()) throw new UsageError(`${label} has no task, so there is nothing to ask the agent.`);
    if (!hasChecks(scenario)) {
      throw new UsageError(`${label} has no checks under expect, so no agent could pass it.`);
    }
    const { data: order, warnings } = located;
    const ownName = isObject(order) && typeof order.name === 'string' ? order.name : '';
    return { name: ownName, description, order, warnings: warnings.map((warning) => `${label}: ${warning}`) };
  } catch (error) {
    throw error instanceof GdsError ? blame(label, error) : error;
  }
}

async function builtIn(name: string): Promise<Selected> {
  const family = familyOf(name);
  // A generated one is sent whole, so that it is solved once and not for each trial.
  const scenario = await read(name, () => (family ? openScenario(name) : openObject({ scenario: name })));
  return { ...scenario, name, family, isBuiltIn: true };
}

async function fromFile(file: string): Promise<Selected> {
  const scenario = await read(file, () => openScenario(resolve(file)));
  const path = relative('.', file).replaceAll('\\', '/');
  return { ...scenario, name: scenario.name || parse(file).name, path, isBuiltIn: false };
}

function filesAt(path: string, out: string | undefined): string[] {
  if (!existsSync(path)) {
    const nearest = closest(path, knownNames());
    const advice =
      distance(path, nearest) <= 2 ? `Did you mean ${nearest}?` : 'The suites are smoke, core, hard and all.';
    throw new UsageError(`"${path}" is not a suite, a built-in scenario, a file or a folder. ${advice}`);
  }
  return isFolder(path) ? scenarioFilesIn(path, out) : [path];
}

/** A file whose name another scenario has goes by its path. */
function withOwnNames(all: readonly Selected[]): Selected[] {
  const shares = (one: Selected, among: readonly Selected[]) =>
    among.some((other) => other !== one && other.name === one.name);
  const named = all.map((one) => (one.path && shares(one, all) ? { ...one, name: one.path } : one));
  const twin = named.find((one) => shares(one, named));
  if (twin) throw new UsageError(`Two scenarios are named "${twin.name}". Give each a name of its own.`);
  return named;
}

/** Reads and checks each scenario, in the order given. One that is named twice is run once. */
export async function select(
  settings: Pick<Settings, 'scenarios' | 'seed' | 'out' | 'signal'>,
): Promise<Selected[]> {
  const { scenarios = 'core', seed, out, signal } = settings;
  const found = new Map<unknown, Selected>();
  for (const [index, given] of [scenarios].flat().entries()) {
    // A URL made under Jest is no instance of this side's class.
    const word =
      typeof given === 'string' ? given : typeof given.href === 'string' && fileURLToPath(given.href);
    const names = typeof given === 'string' ? scenariosNamed(given, seed) : undefined;
    if (names) {
      for (const name of names) {
        // Generating a suite takes seconds, in which a Ctrl-C must be heard.
        await setImmediate();
        signal?.throwIfAborted();
        found.set(name, await builtIn(name));
      }
    } else if (word === false) {
      const label = `scenario-${index + 1}`;
      const scenario = await read(label, () => openObject(given));
      found.set(given, { ...scenario, name: scenario.name || label, isBuiltIn: false });
    } else {
      for (const file of filesAt(word, out)) found.set(resolve(file), await fromFile(file));
    }
  }
  if (found.size === 0) throw new UsageError('There is no scenario to run.');
  return withOwnNames([...found.values()]);
}

/** The words by which an agent could tell which scenarios are being run. */
export function telltalesOf(selected: readonly Selected[]): string[] {
  return selected.flatMap(({ name, family, path }) => {
    // A user's name may be an everyday word, such as `test`, which other variables hold for reasons of their own.
    const isDistinct = /[^a-z]/i.test(name);
    return [isDistinct && name, family, path && basename(path)].flatMap((word) => word || []);
  });
}
