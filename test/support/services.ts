import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * A loopback port that was free a moment ago. It is below the range that the system hands out by itself, so
 * no other connection takes it before a server starts, or while one restarts.
 */
export async function freePort() {
  for (;;) {
    const port = randomInt(10_000, 32_768);
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
}

/** The path of a program, if it is installed. Debian keeps nginx in /usr/sbin, off a user's PATH. */
export function findBinary(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test's `skip` option, for one that needs all of these programs. CI must not skip, so there it throws. */
export function skipWithout(...binaries) {
  const missing = binaries.filter((name) => !findBinary(name));
  if (missing.length === 0) return false;
  const message = `needs ${missing.join(' and ')} to be installed`;
  if (process.env.CI) throw new Error(`CI ${message}`);
  return message;
}

/** Runs `check` until it stops throwing, and answers its result. */
export async function eventually(check, patienceMs = 20_000) {
  const deadline = performance.now() + patienceMs;
  for (;;) {
    // Judged first, so that a process which stalls during a check still gets another.
    const isLast = performance.now() > deadline;
    try {
      return await check();
    } catch (error) {
      if (isLast) throw error;
      await sleep(20);
    }
  }
}
