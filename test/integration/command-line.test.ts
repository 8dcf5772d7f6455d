import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { initialize, spawnBin } from '../support/bin.ts';
import { temporaryFolder } from '../support/folders.ts';

for (const [line, message] of [
  ['--htpp', /no flag --htpp\. Did you mean --http\?/],
  ['-http', /no flag -http\. Did you mean --http\?/],
  ['--scen=lost-reply', /no flag --scen\. Did you mean --scenario\?/],
  ['--daemonize', /no flag --daemonize\. Its flags are: --http, --port/],
  ['--http=false', /--http takes no value/],
  ['--http --port', /--port needs a value/],
  ['--scenario --ui', /--scenario needs a value/],
  ['http', /Did you mean --http\?/],
  ['chekc a.yaml', /Did you mean check\?/],
  ['trip.yaml', /Write --scenario before it/],
  ['--ui check a.yaml', /"check" must come first/],
  ['check', /check needs one or more files/],
  ['check --scenario a.yaml', /check has no flag --scenario/],
  ['scenarios lost-reply', /run: check lost-reply/],
]) {
  test(`"${line}" is refused with its cause`, async (t) => {
    const { code, stdout, stderr } = await spawnBin(t, {}, line.split(' ')).exited;
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, message);
  });
}

test('--port without --http says so, and serves stdio', async (t) => {
  const { ask, child, exited } = spawnBin(t, {}, ['--port', '0']);
  assert.ok((await ask(initialize())).result);
  child.stdin.end();
  assert.match((await exited).stderr, /--port has no effect without --http/);
});

test('check goes through every file, warns of cut text, and fails if any is wrong', async (t) => {
  const folder = temporaryFolder(t);
  const [bad, cut] = [join(folder, 'bad.yaml'), join(folder, 'cut.yaml')];
  writeFileSync(bad, 'nme: x');
  writeFileSync(cut, 'expect: { confirmedBookings: 0 }\ntask: Cancel booking #2');

  const good = await spawnBin(t, {}, ['check', cut, 'lost-reply']).exited;
  assert.deepEqual([good.code, good.stdout], [0, `${cut}: ok\nlost-reply: ok\n`]);
  assert.match(good.stderr, /cut\.yaml: line 2: "#2" is read as a comment/);

  const mixed = await spawnBin(t, {}, ['check', bad, 'lost-reply', 'absent.yaml']).exited;
  assert.deepEqual([mixed.code, mixed.stdout], [2, 'lost-reply: ok\n']);
  assert.match(mixed.stderr, /bad\.yaml: line 1: "nme".*absent\.yaml: It cannot be read/s);
});

test('check takes the files of a folder as eval does, and refuses a folder that has none', async (t) => {
  const folder = temporaryFolder(t);
  for (const name of ['deep', 'empty', 'node_modules']) mkdirSync(join(folder, name));
  const good = join(folder, 'deep', 'good.yaml');
  writeFileSync(good, 'expect: { confirmedBookings: 0 }');
  for (const name of ['.hidden.yaml', 'notes.txt', 'node_modules/package.json'])
    writeFileSync(join(folder, name), 'nme: x');

  const alone = await spawnBin(t, {}, ['check', folder]).exited;
  assert.deepEqual(alone, { code: 0, stdout: `${good}: ok\n`, stderr: '' });

  writeFileSync(join(folder, 'bad.yaml'), 'nme: x');
  const mixed = await spawnBin(t, {}, ['check', join(folder, 'empty'), folder]).exited;
  assert.deepEqual([mixed.code, mixed.stdout], [2, `${good}: ok\n`]);
  assert.match(mixed.stderr, /empty" has no YAML or JSON file.*bad\.yaml: line 1: "nme"/s);
});
