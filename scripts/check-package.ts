/** Installs the package as users do, from a tarball and from git, and books a trip and runs `eval` on each. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as z from 'zod';
import { NAME, readPackageFile, VERSION } from '../src/package.ts';
import { SETTINGS } from '../src/settings/table.ts';
import { installNode } from './node-runtime.ts';
import { checkContents } from './package/contents.ts';
import { checkEval } from './package/eval.ts';
import { CONSUMER, install, pass, ROOT, run, tool } from './package/steps.ts';
import { checkTestRunners } from './package/test-runners.ts';

/** The version that the image ships. */
const LTS_NODE = 24;

const manifest = JSON.parse(readPackageFile('package.json'));
const scratch = mkdtempSync(join(tmpdir(), 'gds-package-'));

/** The registry's limits on the fields that we use, and its rule that the package names its server. */
function checkServerJson(): void {
  const version = z.literal(VERSION);
  const setting = z.object({ name: z.enum(Object.keys(SETTINGS)) });
  const onNpm = z.object({ identifier: z.literal(NAME), version, environmentVariables: z.array(setting) });
  z.object({
    name: z.literal(
      z
        .string()
        .regex(/^[a-z\d.-]+\/[\w.-]+$/i)
        .parse(manifest.mcpName),
    ),
    description: z.string().min(1).max(100),
    version,
    packages: z.tuple([onNpm]),
  }).parse(JSON.parse(readPackageFile('server.json')));
  pass('server.json agrees with package.json and the settings');
}

function checkLockFile(): void {
  const hosts = readPackageFile('package-lock.json').match(/"resolved": "[^"]*"/g);
  assert.equal(hosts?.[0], undefined, 'The lock file must not tie a package to one registry');
  pass('the lock file names no registry');
}

function packTarball(): string {
  run(ROOT, ['npm', 'pack', '--pack-destination', scratch]);
  const tarball = join(scratch, `${NAME}-${VERSION}.tgz`);
  run(ROOT, [tool('publint'), 'run', tarball, '--strict']);
  pass(`publint --strict, on a tarball of ${(statSync(tarball).size / 1e6).toFixed(1)} MB`);
  return tarball;
}

/** A repository of the working tree, so that what is not yet committed is checked too. It has no dist/. */
function makeGitUrl(): string {
  const repository = join(scratch, 'repository');
  const paths = run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split(
    '\0',
  );
  for (const path of paths) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  const settings = ['user.name=check', 'user.email=check@example.com', 'commit.gpgSign=false'];
  run(repository, ['git', 'init']);
  run(repository, ['git', 'add', '--all']);
  run(repository, ['git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Check']);
  return `git+${pathToFileURL(repository)}`;
}

function bookTrips(folder: string, source: string, node: string): void {
  const bin = join(folder, 'node_modules/.bin', NAME);
  run(ROOT, ['node', '--import', 'tsx', join(CONSUMER, 'bin.ts'), bin, folder], node);
  run(folder, ['node', 'trip.mjs'], node);
  const version = run(folder, ['node', '--version'], node).trim();
  pass(`${source}: the trip on Node ${version}, through the bin and from JavaScript`);
}

function bookFromTypeScript(folder: string, source: string): void {
  install(folder, `@types/node@${manifest.devDependencies['@types/node']}`);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    outDir: 'out',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['trip.mts'] }));
  run(folder, [tool('tsc')]);
  run(folder, ['node', 'out/trip.mjs']);
  pass(`${source}: the trip from TypeScript, strict, without skipLibCheck and without zod`);
}

function checkInstall(source: string, spec: string, nodes: string[]): void {
  const folder = join(scratch, `from ${source}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  install(folder, spec);
  checkContents(folder, source);
  for (const file of ['trip.mjs', 'trip.mts']) cpSync(join(CONSUMER, file), join(folder, file));
  for (const node of nodes) bookTrips(folder, source, node);
  checkEval(folder, source);
  bookFromTypeScript(folder, source);
}

try {
  checkServerJson();
  checkLockFile();
  const tarball = packTarball();
  checkInstall('tarball', tarball, [process.execPath, installNode(LTS_NODE)]);
  checkTestRunners(join(scratch, 'runners'), tarball, installNode(LTS_NODE));
  checkInstall('git', makeGitUrl(), [process.execPath]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
