import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOptions } from './bin.ts';
import { temporaryFolder } from './folders.ts';

/** An agent passes it by doing nothing, and fails it by any call of listBookings. */
export const idleScenario = (task, more = {}) => ({ task, expect: { calls: { listBookings: 0 } }, ...more });

/** A user's folder, with `<name>.json` for each scenario, in which the built command is run. */
export function project(t, scenarios = {}) {
  const folder = temporaryFolder(t, 'eval-test-');
  const path = (name) => join(folder, name);
  const write = (name, text) => writeFileSync(path(name), text);
  const read = (name) => readFileSync(path(name), 'utf8');
  const lines = (name) => (existsSync(path(name)) ? read(name).split('\n').filter(Boolean) : []);
  for (const [name, scenario] of Object.entries(scenarios)) write(`${name}.json`, JSON.stringify(scenario));
  const files = Object.keys(scenarios).map((name) => `${name}.json`);

  function start(flags, variables = {}) {
    const { command, args, env } = binOptions(variables, ['eval', ...flags]);
    const child = spawn(command, args, { env, cwd: folder });
    t.after(() => child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    return { child, exited: once(child, 'close').then(([code]) => ({ code, ...output })) };
  }

  const run = (flags, variables = {}) => start(flags, variables).exited;
  return {
    folder,
    files,
    path,
    write,
    read,
    lines,
    start,
    run,
    results: () => JSON.parse(read('gds-eval/results.json')),
  };
}
