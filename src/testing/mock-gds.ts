import { fileURLToPath } from 'node:url';
import type * as z from 'zod';
import type { scenario } from '../scenario/file/schema.ts';
import { type ConnectOptions, MockGdsError, Remote } from './remote.ts';
import { readOrder } from './server-side.ts';
import { type Opened, TestSession } from './test-session.ts';

/** A scenario; a built-in one or a file with some keys replaced; a built-in one's name; or a YAML or JSON file. */
export type ScenarioInput = (z.input<typeof scenario> & { scenario?: string }) | string | URL;

/** Only the server finds that a given booking cannot be made, and it knows of no file. */
function namingFile(file: string, error: unknown): unknown {
  if (!(error instanceof MockGdsError) || error.status !== 400) return error;
  const { status, message, code, field } = error;
  return new MockGdsError(status, JSON.stringify({ error: `${file}: ${message}`, code, field }));
}

/** A server, in this process or elsewhere. The two are steered through the same routes. */
export class MockGds implements AsyncDisposable {
  readonly url: string;
  readonly #remote: Remote;
  readonly #stop: (() => Promise<void>) | undefined;
  readonly #open = new Set<TestSession>();
  #closed: Promise<void> | undefined;

  constructor(url: string, options: ConnectOptions, stop?: () => Promise<void>) {
    this.url = url;
    this.#remote = new Remote(url, options);
    this.#stop = stop;
  }

  /** A world of its own, which neither sees nor is seen by any other session. */
  async createSession(given: ScenarioInput = {}): Promise<TestSession> {
    if (this.#closed) throw new Error('This mock GDS has been closed.');
    const { order, file } = await readOrder(given instanceof URL ? fileURLToPath(given.href) : given);
    const opened = await this.#remote.ask<Opened>('POST', '/sessions', order).catch((error) => {
      throw file === undefined ? error : namingFile(file, error);
    });
    const session: TestSession = new TestSession(this.#remote, opened, () => this.#open.delete(session));
    this.#open.add(session);
    return session;
  }

  /** Ends the sessions that are still open, and stops the server if it is in this process. */
  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    // A session that cannot be ended now will expire, and must not keep the rest from closing.
    for (const session of [...this.#open]) await session.close().catch(() => {});
    this.#remote.close();
    await this.#stop?.();
  }
}
