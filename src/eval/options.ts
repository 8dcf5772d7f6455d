import * as z from 'zod';
import { UsageError, type Variables } from '../config.ts';
import type { JsonObject } from '../json.ts';
import type { Agent } from './agents/agent.ts';
import type { Trial } from './results.ts';

export interface EvaluateOptions {
  /** A function, or a shell command as `--agent` takes. */
  agent: Agent | string;
  /** Suites, families, built-in names, files, folders and whole scenarios. By default `core`. */
  scenarios?: string | URL | readonly (string | URL | JsonObject)[] | undefined;
  /** Of each scenario. By default 1. */
  trials?: number | undefined;
  /** By default 4. */
  concurrency?: number | undefined;
  /** Seconds for one answer. By default 300. */
  timeout?: number | undefined;
  /** Below it the result is not `ok`. By default 1, or 0 with a baseline. */
  minPassRate?: number | undefined;
  /** The path of an earlier results.json. */
  baseline?: string | undefined;
  /** The folder for the reports. Without it none are written. */
  out?: string | undefined;
  /** Keeps the finished trials in `out`. */
  resume?: boolean | undefined;
  /** Other variants of the generated scenarios. */
  seed?: string | number | undefined;
  /** A server that is already running. By default the run starts its own. */
  url?: string | URL | undefined;
  /** That server's `AUTH_TOKEN`. */
  token?: string | undefined;
  /** A certificate to trust for it, in PEM. */
  ca?: string | undefined;
  /** Settings of the run's own server, by the names of their variables. */
  variables?: Variables | undefined;
  /** Stops the run. The result then has the trials that had finished. */
  signal?: AbortSignal | undefined;
  /** Is told of each trial as it finishes. */
  onTrial?: ((trial: Trial) => void) | undefined;
}

/** The command's folder for its reports, unless `--out` names another. */
export const USUAL_OUT = 'gds-eval';

const isFunction = (value: unknown) => typeof value === 'function';
const isReference = (value: unknown) => typeof value === 'object' && value !== null;
const text = z.string('must be text').min(1, 'must not be empty');

function whole(most: number) {
  const rule = `must be a whole number from 1 to ${most}`;
  return z.int(rule).min(1, rule).max(most, rule);
}

const SECONDS = 'must be a number of seconds, above 0 and up to 86400';
const RATE = 'must be a number from 0 to 1, such as 0.9';

const SHAPE = {
  agent: z.custom<Agent | string>(
    (agent) => isFunction(agent) || (typeof agent === 'string' && agent.trim() !== ''),
    'must be the command, or the function, that answers the traveller',
  ),
  scenarios: z
    .custom<EvaluateOptions['scenarios']>(
      (given) => [given].flat().every((one) => typeof one === 'string' || isReference(one)),
      'must be names, paths or scenarios',
    )
    .optional(),
  trials: whole(1000).default(1),
  concurrency: whole(256).default(4),
  timeout: z.number(SECONDS).positive(SECONDS).max(86_400, SECONDS).default(300),
  minPassRate: z.number(RATE).min(0, RATE).max(1, RATE).optional(),
  baseline: text.optional(),
  out: text.optional(),
  resume: z.boolean('must be true or false').default(false),
  seed: z.union([text, z.int().transform(String)], 'must be text or a whole number').optional(),
  url: z.coerce
    .string()
    .pipe(z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }))
    .optional(),
  token: text.optional(),
  ca: text.optional(),
  variables: z.custom<Variables>(isReference, 'must be an object').optional(),
  signal: z.custom<AbortSignal>(isReference, 'must be an AbortSignal').optional(),
  onTrial: z.custom<(trial: Trial) => void>(isFunction, 'must be a function').optional(),
} satisfies Record<keyof EvaluateOptions, z.ZodType>;

export type Settings = ReturnType<typeof readOptions>;

/** `nameOf` spells an option as the user wrote it. */
export function readOptions(options: object, nameOf = (option: string) => option) {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(SHAPE, name));
  if (unknown) {
    throw new UsageError(`"${unknown}" is not an option. The options are: ${Object.keys(SHAPE).join(', ')}.`);
  }
  const { data, error } = z.object(SHAPE).safeParse(options);
  if (error) {
    const lines = error.issues.map(({ path, message }) => `${nameOf(String(path[0]))} ${message}.`);
    throw new UsageError([...new Set(lines)].join('\n'));
  }
  const needs = (option: string, other: string) =>
    new UsageError(`${nameOf(option)} needs ${nameOf(other)}.`);
  if (data.resume && !data.out) throw needs('resume', 'out');
  if (data.token && !data.url) throw needs('token', 'url');
  if (data.url && data.variables) throw new UsageError('variables cannot change the server at url.');
  return { ...data, minPassRate: data.minPassRate ?? (data.baseline ? 0 : 1) };
}
