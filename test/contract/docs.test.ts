import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/bin.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const MANUAL = readdirSync(`${ROOT}docs`, { recursive: true })
  .filter((path) => path.endsWith('.md'))
  .map((path) => `docs/${path.replaceAll('\\', '/')}`);
const PAGES = [...MANUAL, 'README.md', 'CONTRIBUTING.md', 'examples/README.md'];

const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.+)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('the README links every page of the manual', () => {
  assert.deepEqual(
    MANUAL.filter((page) => !read('README.md').includes(`](${page})`)),
    [],
  );
});

test('every link, heading and npm script that a page names exists', () => {
  const { scripts } = JSON.parse(read('package.json'));
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(
        existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor)),
        `${page}: ${link}`,
      );
    }
    for (const [command, name] of read(page).matchAll(/npm run ([\w:-]+)/g))
      assert.ok(name in scripts, `${page}: ${command}`);
  }
});
