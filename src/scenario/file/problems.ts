import * as z from 'zod';
import { GdsError } from '../../errors.ts';
import { formatPath, nestsDeeperThan, quote, valueAt } from '../../json.ts';
import { LIMITS } from '../../limits.ts';
import { explainIssue } from '../../pipeline/input.ts';

export interface Problem {
  path: readonly PropertyKey[];
  /** A whole sentence. */
  message: string;
  /** Where it is in a file, from 1. */
  line?: number | undefined;
}

const MOST_PROBLEMS = 20;

/** What is wrong with a scenario, a fault rule or another order to a test session. */
export class Problems extends GdsError {
  readonly list: readonly Problem[];

  /** `file` goes before each line of the message. */
  constructor(problems: readonly Problem[], file?: string) {
    const list = problems.slice(0, MOST_PROBLEMS);
    const lines = list.map(({ line, message }) => (line ? `line ${line}: ${message}` : message));
    const text = lines.map((line) => (file === undefined ? line : `${file}: ${line}`)).join('\n');
    super('INVALID_ARGUMENT', text, { field: formatPath(list[0]?.path ?? []) || undefined });
    this.list = list;
  }
}

/** An object in which an unknown key is an error, so that a misspelt check is never skipped. */
export function strict<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = `is not a known key. The keys here are: ${Object.keys(shape).join(', ')}`;
  return z.strictObject(shape, { error: ({ code }) => (code === 'unrecognized_keys' ? known : undefined) });
}

/** A list or an object that suits the form of just one option of a union is faulted as that option would fault it. */
export function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isInside = ({ path, code }: z.core.$ZodIssue) => path.length > 0 || code === 'unrecognized_keys';
  const [meant, ...others] = issue.errors.filter((issues) => issues.some(isInside));
  if (!meant || others.length > 0) return [issue];
  return meant.flatMap((inner) => innermost({ ...inner, path: [...issue.path, ...inner.path] }));
}

function problemsOf(issue: z.core.$ZodIssue, given: unknown): Problem[] {
  if (issue.code === 'unrecognized_keys') {
    const paths = issue.keys.map((key) => [...issue.path, key]);
    return paths.map((path) => ({ path, message: `${quote(formatPath(path))} ${issue.message}.` }));
  }
  const { path, code, message } = issue;
  const name = formatPath(path) || 'The top level';
  const value = valueAt(given, path);
  if (code === 'custom') return [{ path, message: `${name} ${message}.` }];
  if (value === undefined) return [{ path, message: `${name} is required, and ${message}.` }];
  if (value === null) return [{ path, message: `${name} is empty, but ${message}.` }];
  const hint = code === 'invalid_type' && issue.expected === 'string' && typeof value === 'number';
  return [
    { path, message: `${name} is ${quote(value)}, but ${message}${hint ? ': put it in quotes' : ''}.` },
  ];
}

export function tooDeep(): Problems {
  return new Problems([
    { path: [], message: `It passes the limit of ${LIMITS.nestingLevels} levels of nesting.` },
  ]);
}

export function assertShallow(data: unknown): void {
  if (nestsDeeperThan(data, LIMITS.nestingLevels)) throw tooDeep();
}

/** Validates an order, or throws all its problems. */
export function understand<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  assertShallow(given);
  const { data, error } = schema.safeParse(given, { error: explainIssue });
  if (error) throw new Problems(error.issues.flatMap(innermost).flatMap((issue) => problemsOf(issue, given)));
  return data;
}
