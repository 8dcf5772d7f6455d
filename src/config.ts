import type * as z from 'zod';
import { quote } from './json.ts';
import { SETTINGS } from './settings.ts';

export type Variables = Record<string, string | undefined>;

/** The settings, by the names of their variables, but with lifetimes in milliseconds. */
export type Config = ReturnType<typeof readConfig>;

/** A mistake in how the server was started. Its message is all that the user needs. */
export class UsageError extends Error {}

function describe({ path, message }: z.core.$ZodIssue, given: Variables): string {
  const name = String(path[0]);
  return `${name} is ${quote(given[name])}, but ${message}.`;
}

/** An empty variable counts as not set, as `.env` files and compose files leave them. */
export function readConfig(variables: Variables) {
  const given: Variables = {};
  for (const name of Object.keys(SETTINGS.shape)) given[name] = variables[name]?.trim() || undefined;
  const { data, error } = SETTINGS.safeParse(given);
  if (error) throw new UsageError(error.issues.map((issue) => describe(issue, given)).join('\n'));

  const { PNR_TTL_HOURS, SESSION_TTL_HOURS, MCP_SESSION_TIMEOUT, ...rest } = data;
  const timeoutDecides = MCP_SESSION_TIMEOUT !== undefined && given.SESSION_TTL_HOURS === undefined;
  return {
    ...rest,
    pnrTtlMs: PNR_TTL_HOURS,
    sessionTtlMs: timeoutDecides ? MCP_SESSION_TIMEOUT * 1000 : SESSION_TTL_HOURS,
  };
}

/** The process's settings. `flags` holds the variables that flags stand for, and beats the environment. */
export function readProcessConfig(flags: Variables): Config {
  return readConfig({ ...process.env, ...flags });
}
