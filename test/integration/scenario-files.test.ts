import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkScenario } from '../../src/cli/scenario-commands.ts';
import { readConfig } from '../../src/config.ts';
import { ADA, FLIGHT } from '../support/agent.ts';
import { initialize, spawnBin } from '../support/bin.ts';
import { startTest } from '../support/fixture.ts';
import { temporaryFolder } from '../support/folders.ts';
import { post } from '../support/http.ts';
import { eventually } from '../support/services.ts';

/** Writes the files, and returns a function from a name to its path. */
function folderOf(t, files) {
  const folder = temporaryFolder(t);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return (name) => join(folder, name);
}

const check = (path) => checkScenario(readConfig({ MOCK_NOW: '2031-01-01T00:00:00Z' }), path);

test('a file starts from another, which is found from the file that names it', async (t) => {
  const path = folderOf(t, {
    'cases/one.yaml': 'scenario: ../base/middle.yaml\nname: one\nnow:',
    'base/middle.yaml': 'scenario: root.json\nname: middle\ntask: On {{today+1}}.',
    'base/root.json': '{"scenario": "lost-reply", "seed": "root"}',
  });
  const { name, task, seed, faults } = await check(path('cases/one.yaml'));
  assert.deepEqual([name, task, seed, faults[0].kind], ['one', 'On 2031-01-02.', 'root', 'lost_reply']);

  const { gds } = await startTest(t, {}, { now: '2032-01-01T00:00:00Z' });
  assert.equal((await gds.createSession(path('cases/one.yaml'))).task, 'On 2032-01-02.');
  const changed = await gds.createSession({
    scenario: relative('.', path('base/middle.yaml')),
    name: 'mine',
  });
  assert.deepEqual([changed.task, (await changed.report()).name], ['On 2030-03-02.', 'mine']);

  const { status, body } = await post(`${gds.url}/sessions`, { scenario: path('base/middle.yaml') });
  assert.deepEqual([status, body.field], [400, 'scenario']);
  assert.match(body.error, /reads no files/);
});

test('a circle, a missing file and a mistake in the other file each say where they are', async (t) => {
  const path = folderOf(t, {
    'a.yaml': 'scenario: b.yaml',
    'b.yaml': 'name: b\nscenario: link.yaml',
    'lost.yaml': 'name: lost\nscenario: nowhere.yaml',
    'child.yaml': 'scenario: wrong.yaml\nname: child',
    'wrong.yaml': 'name: wrong\ntask: Hello\nexpect: { bookings: 1 }',
    'of-list.yaml': 'scenario: list.yaml',
    'list.yaml': '[1]',
  });
  symlinkSync(path('a.yaml'), path('link.yaml'));
  await assert.rejects(check(path('a.yaml')), /b\.yaml, line 2: .*circle/);
  await assert.rejects(check(path('lost.yaml')), /line 2: In .*nowhere\.yaml: It cannot be read/);
  await assert.rejects(
    check(path('child.yaml')),
    /wrong\.yaml, line 3: "expect.bookings" is not a known key/,
  );
  await assert.rejects(check(path('of-list.yaml')), /list\.yaml: It is not a scenario/);
});

const TALK = 'task: Hello.\nturns: [{ say: Goodbye. }]\nexpect: { liveSegments: 0 }';

test('stdio alone refuses a scenario with turns, and says why', async (t) => {
  const { code, stderr } = await spawnBin(t, {}, [
    '--scenario',
    folderOf(t, { 'talk.yaml': TALK })('talk.yaml'),
  ]).exited;
  assert.equal(code, 2);
  assert.match(stderr, /has turns.*stdio has no route.*--ui/);
});

for (const [way, variables, flags] of [
  ['--ui', {}, ['--ui']],
  ['an HTTP port', { TRANSPORT_MODE: 'both', HTTP_PORT: '0' }, []],
]) {
  test(`with ${way}, stdio says where answers go, and its report follows them`, async (t) => {
    const path = folderOf(t, { 'talk.yaml': TALK });
    const args = ['--scenario', path('talk.yaml'), '--report', path('report.json'), ...flags];
    const server = spawnBin(t, { LOG_LEVEL: 'info', ...variables }, args);
    await server.ask(initialize());
    const report = () => JSON.parse(readFileSync(path('report.json'), 'utf8'));
    const { repliesUrl, verdict } = report();
    await eventually(() => assert.ok(server.output.stderr.includes(repliesUrl)));
    assert.equal(verdict.passed, false);
    assert.deepEqual((await post(repliesUrl, { text: 'Hi.' })).body, { message: 'Goodbye.' });
    assert.deepEqual([report().transcript.length, report().verdict.passed], [3, true]);
    server.child.stdin.end();
    await server.exited;
  });
}

test("the fixture's errors name the scenario's file", async (t) => {
  const booking = { ref: 'old', passengers: [ADA], flights: [{ ...FLIGHT, departureDate: '2020-06-15' }] };
  const path = folderOf(t, {
    'keys.yaml': 'nme: x\ntsk: y',
    'syntax.yaml': 'name: x\n\ttask: y',
    'empty.yaml': '',
    'past.json': JSON.stringify({ bookings: [booking] }),
  });
  const { gds } = await startTest(t);
  for (const [name, message] of [
    ['keys.yaml', /keys\.yaml: line 1: "nme".*\n.*keys\.yaml: line 2: "tsk"/],
    ['syntax.yaml', /syntax\.yaml: line \d: It is not valid YAML/],
    ['empty.yaml', /empty\.yaml: It is empty/],
  ])
    await assert.rejects(gds.createSession(path(name)), { message });
  await assert.rejects(gds.createSession(pathToFileURL(path('past.json'))), {
    name: 'MockGdsError',
    status: 400,
    field: 'bookings[0].flights[0]',
    message: /past\.json: bookings\[0\]\.flights\[0\] cannot be set up/,
  });
});
