import { type JsonObject, quote } from './json.ts';
import { SETTINGS, type Settings } from './settings/table.ts';
import { agreesWith, productionWord } from './settings/valkey.ts';

export type Variables = Record<string, string | undefined>;

/** The settings, by the names of their variables. Those that several variables decide have names of their own. */
export type Config = ReturnType<typeof readConfig>;

/** A mistake in how the server was started. Its message is all that the user needs. */
export class UsageError extends Error {}

/** Puts a scenario's name before each line of what is wrong with it. */
export function blame(name: string, { message }: Error): UsageError {
  return new UsageError(message.replace(/^/gm, () => `${name}: `));
}

function valkeyOf(settings: Settings) {
  const { VALKEY_URL: urls = [], VALKEY_KEY_PREFIX: keyPrefix, VALKEY_CLUSTER: cluster } = settings;
  const [url, ...others] = urls;
  const host = url?.host ?? settings.VALKEY_HOST;
  const hosts = [host, ...others.map((other) => other.host)].join(' ');
  const names = { [url ? 'VALKEY_URL' : 'VALKEY_HOST']: hosts, VALKEY_KEY_PREFIX: keyPrefix };
  for (const [name, value] of Object.entries(settings.ALLOW_PRODUCTION_NAMES ? {} : names)) {
    const word = productionWord(value);
    if (word === undefined) continue;
    throw new UsageError(
      `${name} has the word "${word}", and mock data must stay out of production. If it is safe, set ALLOW_PRODUCTION_NAMES=true.`,
    );
  }
  if (host === undefined) {
    if (cluster)
      throw new UsageError('VALKEY_CLUSTER is true, but neither VALKEY_URL nor VALKEY_HOST is set.');
    return undefined;
  }
  if (others.length > 0 && !cluster) {
    throw new UsageError(
      'VALKEY_URL names several servers, which needs VALKEY_CLUSTER=true. Sentinel is not served.',
    );
  }
  if (url && !others.every((other) => agreesWith(url, other))) {
    throw new UsageError(
      'The URLs in VALKEY_URL differ in TLS, user, password or database. They must agree.',
    );
  }
  const db = url?.db ?? settings.VALKEY_DB;
  if (cluster && db !== 0)
    throw new UsageError(`VALKEY_CLUSTER has database 0 only, and VALKEY_DB or the URL names ${db}.`);
  const port = url?.port ?? settings.VALKEY_PORT;
  const password = url?.password ?? settings.VALKEY_PASSWORD;
  return {
    address: { host, port, tls: url?.tls ?? false, username: url?.username, password, db },
    otherSeeds: others.map((other) => ({ host: other.host, port: other.port ?? settings.VALKEY_PORT })),
    cluster,
    keyPrefix,
  };
}

function hasEverySetting(values: JsonObject): values is Settings {
  return Object.keys(SETTINGS).every((name) => name in values);
}

/** Names every variable that is wrong, and not only the first. */
function readSettings(given: Variables): Settings {
  const values: JsonObject = {};
  const problems: string[] = [];
  for (const [name, { read, fallback, expects, isSecret }] of Object.entries(SETTINGS)) {
    const text = given[name] ?? fallback;
    const value = text === undefined ? undefined : read(text);
    if (text === undefined || value !== undefined) values[name] = value;
    else problems.push(`${name} ${isSecret ? '' : `is ${quote(text)}, but `}must be ${expects}.`);
  }
  if (hasEverySetting(values)) return values;
  throw new UsageError(problems.join('\n'));
}

/** An empty variable counts as not set, as `.env` files and compose files leave them. */
export function readConfig(variables: Variables) {
  const given: Variables = {};
  for (const name of Object.keys(SETTINGS)) given[name] = variables[name]?.trim() || undefined;
  const settings = readSettings(given);
  const { PNR_TTL_HOURS, SESSION_TTL_HOURS, MCP_SESSION_TIMEOUT, TRANSPORT_MODE, MCP_TRANSPORT, ...rest } =
    settings;
  const timeoutDecides = MCP_SESSION_TIMEOUT !== undefined && given.SESSION_TTL_HOURS === undefined;
  const transport = (given.TRANSPORT_MODE === undefined && MCP_TRANSPORT) || TRANSPORT_MODE;
  return {
    ...rest,
    transport: transport === 'sse' ? 'http' : transport,
    valkey: valkeyOf(settings),
    pnrTtlMs: PNR_TTL_HOURS,
    sessionTtlMs: timeoutDecides ? MCP_SESSION_TIMEOUT * 1000 : SESSION_TTL_HOURS,
  };
}

/** The whole environment, for a command that this process starts. */
export function processVariables(): Variables {
  return { ...process.env };
}

/** The process's settings. `flags` holds the variables that flags stand for, and beats the environment. */
export function readProcessConfig(flags: Variables): Config {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return readConfig({ ...process.env, ...Object.fromEntries(given) });
}
