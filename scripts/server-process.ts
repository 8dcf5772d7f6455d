import { type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Runs a command that serves HTTP on a free loopback port, for as long as `use` takes. It must then stop cleanly. */
export async function withServer<Result>(
  [program = '', ...args]: readonly string[],
  { cwd, env }: Pick<SpawnOptions, 'cwd' | 'env'>,
  use: (url: URL) => Promise<Result>,
): Promise<Result> {
  const child = spawn(program, args, {
    cwd,
    env: { ...env, HTTP_HOST: '127.0.0.1', HTTP_PORT: '0' },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const log: string[] = [];
  const ended = once(child, 'close');
  const listening = new Promise<URL>((resolve) => {
    createInterface(child.stderr).on('line', (line) => {
      log.push(line);
      const url = /"url":"([^"]+)"/.exec(line)?.[1];
      if (url) resolve(new URL(url));
    });
  });
  try {
    const url = await Promise.race([listening, ended]);
    if (!(url instanceof URL)) throw new Error(`The server did not start:\n${log.join('\n')}`);
    const result = await use(url);
    child.kill('SIGTERM');
    const [code] = await ended;
    if (code !== 0) throw new Error(`The server ended with code ${code}:\n${log.join('\n')}`);
    return result;
  } finally {
    child.kill('SIGKILL');
  }
}
