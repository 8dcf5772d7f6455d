import { LIMITS } from '../limits.ts';
import { LOG_LEVELS } from '../log.ts';
import { INPUT_MODES } from '../session/state.ts';
import { TOOLSETS } from '../tools/tool.ts';
import { baseUrl, hostHeader, hostName, origin, proxyRange, token } from './network.ts';
import {
  boolean,
  hoursInMs,
  instant,
  integer,
  listOf,
  MOST_HOURS,
  oneOf,
  optionalSetting,
  type Setting,
  setting,
  text,
} from './types.ts';
import { keyPrefix, valkeyUrls } from './valkey.ts';

/** Every environment variable. `--help` and docs/settings.md are written from this table. */
export const SETTINGS = {
  MOCK_NOW: optionalSetting(instant, 'Freezes the clock at this instant'),
  MOCK_DATA_SEED: setting(
    text,
    'fixed',
    'Decides prices and availability; `random` draws a seed and logs it',
  ),
  MOCK_RESPONSE_DELAY: setting(integer(0, 600_000), '0', 'Milliseconds added to every tool call'),
  INPUT_MODE: setting(
    oneOf(INPUT_MODES),
    'lenient',
    '`lenient` mends arguments that have one meaning; `strict` refuses them',
  ),
  HINTS: setting(boolean, 'true', 'Errors, notes and instructions say what to do, as well as what is wrong'),
  TOOLSETS: setting(listOf(oneOf([...TOOLSETS, 'all'])), 'all', 'The tools that are served'),

  PNR_TTL_HOURS: setting(hoursInMs, '1', 'How long a booking lives after its last change'),
  PNR_SCOPE: setting(
    oneOf(['global', 'session']),
    'global',
    'Who may use a PNR: any session that knows it, or only its own',
  ),
  SESSION_TTL_HOURS: setting(hoursInMs, '24', 'How long an idle session lives'),
  MCP_SESSION_TIMEOUT: optionalSetting(
    integer(1, MOST_HOURS * 3600),
    'The same in seconds, if `SESSION_TTL_HOURS` is not set',
  ),
  MAX_SESSIONS: setting(integer(1, 100_000_000), '100000', 'The most sessions that may be live at once'),
  EMBEDDED_STORE_MB: setting(
    integer(1, 65_536),
    String(LIMITS.embeddedStoreBytes / 2 ** 20),
    'The memory that the embedded store may take, in MiB',
  ),

  VALKEY_URL: optionalSetting(
    valkeyUrls,
    'Keeps sessions in this Valkey. With neither this nor `VALKEY_HOST`, they are kept in memory',
  ),
  VALKEY_HOST: optionalSetting(hostName, 'The same by host, without TLS, if `VALKEY_URL` is not set'),
  VALKEY_PORT: setting(integer(1, 65_535), '6379', 'Its port, unless the URL has one'),
  VALKEY_PASSWORD: optionalSetting(text, 'Its password, unless the URL has one'),
  VALKEY_DB: setting(integer(0, 99_999), '0', 'Its database, unless the URL has one'),
  VALKEY_KEY_PREFIX: setting(keyPrefix, 'gds:', 'Starts every key'),
  VALKEY_CLUSTER: setting(boolean, 'false', 'The address is a node of a cluster'),
  ALLOW_PRODUCTION_NAMES: setting(
    boolean,
    'false',
    'Accepts a Valkey host or key prefix with the word prod, production or live',
  ),

  TRANSPORT_MODE: setting(oneOf(['stdio', 'http', 'both']), 'stdio', 'Where MCP is served'),
  MCP_TRANSPORT: optionalSetting(
    oneOf(['stdio', 'http', 'both', 'sse']),
    'The same, if `TRANSPORT_MODE` is not set; `sse` means `http`',
  ),
  HTTP_HOST: setting(hostName, '127.0.0.1', 'The address to listen on'),
  HTTP_PORT: setting(integer(0, 65_535), '3000', 'The port to listen on; 0 picks a free one'),
  HTTP_REQUEST_TIMEOUT_MS: setting(
    integer(100, 600_000),
    '10000',
    'How long a client may take to send a request',
  ),
  PUBLIC_URL: optionalSetting(baseUrl, 'The base of the URLs that the server hands out'),
  AUTH_TOKEN: optionalSetting(
    token,
    'A bearer token that all but `/health`, preflights and static files need',
  ),
  ADMIN_TOKEN: optionalSetting(token, "Opens the inspector's list of sessions, and through it every session"),
  ALLOWED_HOSTS: optionalSetting(
    listOf(hostHeader),
    'The Host headers that are served. By default the loopback names on a loopback address, and else any',
  ),
  TRUST_PROXY: optionalSetting(listOf(proxyRange), 'The peers whose forwarding headers are believed'),
  CORS_ENABLED: setting(boolean, 'true', 'Sends CORS headers on the MCP endpoints and `/health`'),
  CORS_ORIGINS: setting(listOf(origin), '*', 'The origins that may call them; any other gets 403'),
  CORS_MAX_AGE: setting(integer(0, 31_536_000), '86400', 'Seconds for which a browser may keep a preflight'),
  RATE_LIMIT_ENABLED: setting(boolean, 'true', 'Limits HTTP requests by client address'),
  RATE_LIMIT_PER_MINUTE: setting(integer(1, 1e12), '100', 'Requests that a client may make in one window'),
  RATE_LIMIT_WINDOW_SECONDS: setting(integer(1, 86_400), '60', 'The length of that window'),

  LOG_LEVEL: setting(oneOf(LOG_LEVELS), 'info', 'What is logged, always to stderr'),
  LOG_PRETTY: setting(boolean, 'false', 'Logs lines for people instead of JSON'),
};

/** The value of every variable. */
export type Settings = {
  [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name] extends Setting<infer Value> ? Value : never;
};
