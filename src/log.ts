import type { Writable } from 'node:stream';
import { pino } from 'pino';

export const LOG_LEVELS = ['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace'] as const;

/** The part of pino that we use, written out because the fixture's published types reach it and must not need pino. */
export type Log = Record<
  'error' | 'warn' | 'info' | 'debug',
  (fieldsOrMessage: unknown, message?: string) => void
>;

const ignore = () => {};
export const NO_LOG: Log = { error: ignore, warn: ignore, info: ignore, debug: ignore };

/** If nobody reads the log, lines past this backlog are dropped rather than hoarded. */
const MOST_UNREAD_BYTES = 4 * 1024 * 1024;

/** Logs to `output`, which must never be stdout: that belongs to the protocol. */
export async function createLog(
  { LOG_LEVEL, LOG_PRETTY }: { LOG_LEVEL: (typeof LOG_LEVELS)[number]; LOG_PRETTY: boolean },
  output: Writable,
): Promise<Log> {
  if (LOG_LEVEL === 'silent') return NO_LOG;
  const prettify = LOG_PRETTY && (await import('./pretty-log.ts')).prettify;
  // The lines of one turn of the event loop go out in one write: under load, a write costs more than a search.
  let lines = '';
  const flush = () => {
    if (output.writableLength < MOST_UNREAD_BYTES) output.write(lines);
    lines = '';
  };
  const write = (line: string) => {
    if (lines === '') setImmediate(flush);
    lines += prettify ? prettify(line) : line;
  };
  return pino<never>({ level: LOG_LEVEL, base: null }, { write });
}
