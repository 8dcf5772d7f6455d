import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NAME } from '../../src/package.ts';
import { pass } from './steps.ts';

const MOST_BYTES = 7_000_000;

/** A file that fits none of these has no business in the package. */
const SHIPPED = [
  /^(package\.json|(README|CHANGELOG|CONTRIBUTING)\.md|LICENSE|NOTICE)$/,
  /^dist\/([\w-]+\.c?js|THIRD-PARTY-LICENSES\.txt|bom\.cdx\.json|inspector\/[\w-]+\.(html|css|js|svg))$/,
  /^dist\/types\/(package\.json|.+\.d\.[cm]?ts)$/,
  /^data\/([\w.-]+\.tsv|tool-list\.json|scenarios\/[\w-]+\.yaml)$/,
  /^contracts\/[\w.-]+\.json$/,
  /^docs\/[\w/-]+\.(md|png)$/,
  /^examples\/(agents\/)?[\w.-]+$/,
];

function brokenLinks(root: string, page: string): string[] {
  const links = readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g);
  return Array.from(links, ([, target = '']) => target)
    .filter((target) => !existsSync(join(root, dirname(page), target)))
    .map((target) => `${page}: ${target}`);
}

/** What installing the package, and nothing else, left in a project. */
export function checkContents(project: string, source: string): void {
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, [NAME], 'The package must bring no other with it');

  const root = join(project, 'node_modules', NAME);
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(root, path)).isFile(),
  );
  const strays = files.filter((path) => !SHIPPED.some((pattern) => pattern.test(path)));
  assert.deepEqual(strays, [], 'These files should not be in the package');

  const broken = files.filter((path) => path.endsWith('.md')).flatMap((page) => brokenLinks(root, page));
  assert.deepEqual(broken, [], 'These links lead out of the package');

  const { components } = JSON.parse(readFileSync(join(root, 'dist/bom.cdx.json'), 'utf8'));
  assert.match(JSON.stringify(components), /"pkg:npm\/zod@\d/, 'The bundled libraries must be listed');

  const bytes = files.reduce((sum, path) => sum + statSync(join(root, path)).size, 0);
  assert.ok(bytes < MOST_BYTES, `The package takes ${bytes} bytes, and must stay under ${MOST_BYTES}`);
  pass(
    `${source}: one package of ${(bytes / 1e6).toFixed(2)} MB in ${files.length} files, whose links all work`,
  );
}
