import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/bin.ts';

/** The parts of src/, from the top down. A part imports only from the lines below its own. */
const LAYERS = [
  'cli',
  'testing',
  'eval',
  'inspector',
  'http',
  'gds.ts',
  'config.ts scenario mcp',
  'settings',
  'pipeline',
  'tools',
  'session',
  'booking',
  'supply store',
  'errors.ts cache.ts meter.ts',
  'json.ts limits.ts log.ts package.ts prose.ts real-timers.ts sha256.ts thrown.ts wording.ts',
  'pretty-log.ts',
];

const partOf = (path) => path.split('/')[0];
const depthOf = (path) => LAYERS.findIndex((layer) => layer.split(' ').includes(partOf(path)));

const filesIn = (folder) =>
  readdirSync(`${ROOT}${folder}`, { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => {
      const text = readFileSync(`${ROOT}${folder}/${path}`, 'utf8');
      const imports = Array.from(text.matchAll(/(?:from |import ?\(?)'([^']+)'/g), ([, name]) => name);
      return { path: path.replaceAll('\\', '/'), text, imports };
    });

const FILES = filesIn('src');

const importedBy = ({ path, imports }) =>
  imports.filter((name) => name.startsWith('.')).map((name) => posix.join(posix.dirname(path), name));

/** One circle for each import that closes one. An import of types alone counts too. */
function circlesIn(files) {
  const graph = new Map(files.map((file) => [file.path, importedBy(file)]));
  const [circles, seen] = [[], new Set()];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    if (seen.has(path)) return;
    seen.add(path);
    for (const next of graph.get(path) ?? []) visit(next, [...trail, path]);
  };
  for (const path of graph.keys()) visit(path, []);
  return circles;
}

const pathsOf = (files) => files.map(({ path }) => path);

test('imports point down', () => {
  assert.deepEqual(pathsOf(FILES.filter(({ path }) => depthOf(path) === -1)), [], 'give each part a layer');
  const crossing = FILES.flatMap((file) =>
    importedBy(file)
      .map((target) => [file.path, target])
      .filter(([from, to]) => partOf(from) !== partOf(to)),
  );
  assert.ok(crossing.length > 0);
  assert.deepEqual(
    crossing.filter(([from, to]) => depthOf(to) <= depthOf(from)),
    [],
  );
});

test('no file imports itself by way of others', () => {
  const ring = [
    { path: 'a.ts', imports: ['./in/b.ts'] },
    { path: 'in/b.ts', imports: ['../a.ts'] },
  ];
  assert.deepEqual(circlesIn(ring), ['a.ts > in/b.ts > a.ts']);
  for (const folder of ['src', 'scripts', 'soak', 'bench']) assert.deepEqual(circlesIn(filesIn(folder)), []);
});

test('only mcp/ imports an SDK, and only store/ a Valkey client', () => {
  for (const [name, part] of [
    ['@modelcontextprotocol/', 'mcp'],
    ['ioredis', 'store'],
  ]) {
    const users = FILES.filter(({ imports }) => imports.some((imported) => imported.startsWith(name)));
    assert.deepEqual(new Set(pathsOf(users).map(partOf)), new Set([part]));
  }
});

test('supply and the booking rules read no clock, chance or locale', () => {
  const pure = FILES.filter(({ path }) => ['supply', 'booking'].includes(partOf(path)));
  const impurity = /Date\.now|new Date\(\)|Math\.random|randomUUID|toLocale|localeCompare|process\./;
  assert.ok(pure.length > 0);
  assert.deepEqual(pathsOf(pure.filter(({ text }) => impurity.test(text))), []);
});
