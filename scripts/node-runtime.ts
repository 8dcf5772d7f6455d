/** Other versions of Node, from conda-forge, and tools from npm. They are kept apart from the project's own. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const NODE_VERSIONS: Record<number, string> = { 20: '20.20.2', 22: '22.22.3', 24: '24.16.0' };

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'gds-mock-mcp');

/** Runs the command that fills a folder of the user's cache, unless it has done so before, and returns the folder. */
function installOnce(name: string, commandFor: (prefix: string) => string[]): string {
  const prefix = join(CACHE, name);
  const finished = join(prefix, 'installed');
  if (existsSync(finished)) return prefix;
  rmSync(prefix, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  const [program = '', ...args] = commandFor(prefix);
  const { error, status } = spawnSync(program, args, { cwd: CACHE, stdio: 'inherit' });
  if (error) throw new Error(`Installing ${name} needs ${program} on the PATH.`, { cause: error });
  if (status !== 0) throw new Error(`${program} could not install ${name}.`);
  writeFileSync(finished, '');
  return prefix;
}

/** The folder of one version of an npm package. */
export function installPackage(name: string, version: string): string {
  const spec = `${name}@${version}`;
  const npm = ['npm', 'install', '--no-audit', '--no-fund', '--loglevel=error'];
  const prefix = installOnce(spec.replace('/', '+'), (folder) => [...npm, '--prefix', folder, spec]);
  return join(prefix, 'node_modules', name);
}

/**
 * The path of a Node of this major version: the one that is running, if it will do. With its folder first on PATH,
 * npm and its scripts use it too.
 */
export function installNode(major: number): string {
  if (Number.parseInt(process.versions.node, 10) === major) return process.execPath;
  const version = NODE_VERSIONS[major];
  if (!version) throw new Error(`Pin a version of Node ${major} in scripts/node-runtime.ts.`);
  const micromamba = [
    'micromamba',
    'create',
    '--yes',
    '--quiet',
    '--override-channels',
    '--channel=conda-forge',
  ];
  const prefix = installOnce(`nodejs-${version}`, (folder) => [
    ...micromamba,
    '--prefix',
    folder,
    `nodejs=${version}`,
  ]);
  return join(prefix, 'bin', 'node');
}
