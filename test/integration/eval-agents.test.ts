import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { psRows } from '../../src/eval/agents/process-table.ts';
import { idleScenario, project } from '../support/eval.ts';
import { eventually } from '../support/services.ts';

const isAlive = (pid) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString().trim());

/** Starts a sleep in the background, and notes its id. */
const child = (before = '', after = '') => `${before} sleep 600 ${after} & echo $! >> pids`;
const QUIET = '>/dev/null 2>&1';
const ON_LINUX = process.platform === 'linux';

/** Each message is a script, which the agent runs. */
const RUN_MESSAGE = 'echo $$ >> pids; eval "$(cat)"';

const UNRULY = {
  fine: ['echo Done.', undefined],
  'slow-to-tidy': ['sleep 0.3 & echo Done.', undefined],
  'loud-on-stderr': ['head -c 100000000 /dev/zero >&2; echo Done.', undefined],
  hangs: [`echo thinking >&2; ${child()}; wait`, 'timeout'],
  'ignores-sigterm': [`trap '' TERM; ${child()}; wait`, 'timeout'],
  crashes: ['seq 100000 >&2; echo out of tokens >&2; exit 3', 'crash'],
  'crashes-with-a-child': [`${child()}; exit 1`, 'crash'],
  'is-killed': ['kill -KILL $$', 'crash'],
  'prints-100-mb': ['head -c 100000000 /dev/zero', 'too_long'],
  'prints-2-mb': ['head -c 2000000 /dev/zero', 'too_long'],
  'leaves-a-child': [child('', QUIET), 'left_running'],
  'leaves-stdout-open': [child(), 'left_running'],
  'leaves-a-deaf-child': [`trap '' TERM; ${child('env -i', QUIET)}`, 'left_running'],
  ...(ON_LINUX && {
    'leaves-a-daemon': [child('setsid', QUIET), 'left_running'],
    'hangs-with-a-deaf-daemon': [
      `(trap '' TERM; exec setsid env -i sleep 600) & echo $! >> pids; wait`,
      'timeout',
    ],
  }),
};

/** Those that hang run apart, so that a busy machine cannot make the others miss a short timeout. */
async function runUnruly(t, doHang, timeout) {
  const entries = Object.entries(UNRULY).filter(([, [, kind]]) => (kind === 'timeout') === doHang);
  const user = project(
    t,
    Object.fromEntries(entries.map(([name, [script]]) => [name, idleScenario(script)])),
  );
  const flags = ['--agent', RUN_MESSAGE, '--timeout', timeout, '--concurrency', '16'];
  const { code, stdout, stderr } = await user.run([...user.files, ...flags]);
  assert.equal(code, 1, stderr);
  assert.ok(user.lines('pids').length > entries.length);
  assert.deepEqual(user.lines('pids').filter(isAlive), []);

  const { trials, summary } = user.results();
  assert.deepEqual(
    trials.map(({ scenario, passed, error }) => [scenario, passed, error?.kind]),
    entries.map(([name, [, kind]]) => [name, !kind, kind]),
  );
  assert.equal(summary.errors, entries.filter(([, [, kind]]) => kind).length);
  return { stdout, errorOf: (name) => trials.find(({ scenario }) => scenario === name).error };
}

test('an unruly agent that hangs fails its trial, and nothing is left running', async (t) => {
  const { errorOf } = await runUnruly(t, true, '3');
  assert.equal(errorOf('hangs').stderr, 'thinking');
});

test('so does an unruly one that crashes, floods or leaves a child', async (t) => {
  const { stdout, errorOf } = await runUnruly(t, false, '120');
  assert.match(errorOf('crashes').stderr, /^[\d\n]{4000,4096}out of tokens$/);
  assert.match(stdout, /crash: The command exited with code 3\.\n( {2}\| \d+\n)+ {2}\| out of tokens/);
});

test('ps gives the process table where there is no /proc', () => {
  const { parent, isZombie } = psRows().find(({ pid }) => pid === process.pid);
  assert.deepEqual([parent, isZombie], [process.ppid, false]);
});

const STALL_ON_THIRD =
  'm=$(cat); echo $m >> asked; if [ $m = c ] && [ ! -e go ]; then sleep 600 & echo $! >> pids; wait; fi';

for (const [signal, exitCode] of [
  ['SIGINT', 130],
  ['SIGKILL', null],
]) {
  test(`${signal} ends the agents, and the run resumes with no trial lost or repeated`, async (t) => {
    const user = project(t, Object.fromEntries([...'abcd'].map((name) => [name, idleScenario(name)])));
    const flags = [
      ...user.files,
      '--agent',
      STALL_ON_THIRD,
      '--trials',
      '2',
      '--concurrency',
      '1',
      '--resume',
    ];
    const first = user.start(flags);
    await eventually(() => assert.equal(user.lines('pids').length, 1), 30_000);
    if (signal === 'SIGINT')
      assert.match((await user.run(flags)).stderr, /Another run \(process \d+\) is writing/);
    first.child.kill(signal);
    assert.equal((await first.exited).code, exitCode);
    await eventually(() => assert.deepEqual(user.lines('pids').filter(isAlive), []), 30_000);
    if (signal === 'SIGINT') {
      const { ok, summary, run } = user.results();
      assert.deepEqual([ok, summary.trials, run.planned], [false, 2, 8]);
      assert.match(user.read('gds-eval/junit.xml'), /<error type="stopped"/);
    }

    user.write('go', '');
    const { code, stdout } = await user.run(flags);
    assert.equal(code, 0);
    assert.match(stdout, /Running 6 trials, and keeping 2/);
    assert.equal(user.lines('asked').join(''), 'abc' + 'cdabcd');
    const ran = user.results().trials.map(({ scenario, trial }) => scenario + trial);
    assert.equal(ran.join(' '), 'a1 a2 b1 b2 c1 c2 d1 d2');
  });
}

const NOSY_AGENT = `
import fs from 'node:fs';
const { GDS_MCP_URL, GDS_MCP_CONFIG, GDS_TRANSCRIPT, GDS_WORKDIR } = process.env;
const read = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));
const headers = { 'content-type': 'application/json', authorization: 'Bearer the-admin-token-1234' };
const ask = (method, params) =>
  fetch(GDS_MCP_URL, { method: 'POST', headers, body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }) })
    .then((reply) => reply.json());
const { resources } = (await ask('resources/list')).result;
const seen = {
  message: fs.readFileSync('/dev/stdin', 'utf8'),
  env: process.env,
  config: read(GDS_MCP_CONFIG),
  transcript: read(GDS_TRANSCRIPT),
  workdir: fs.readdirSync(GDS_WORKDIR),
  list: (await fetch(new URL('/sessions', GDS_MCP_URL), { headers })).status,
  report: (await fetch(GDS_MCP_URL.replace('/mcp/', '/sessions/') + '/report', { headers })).status,
  session: await ask('resources/read', { uri: resources.find(({ uri }) => uri.includes('session')).uri }),
};
fs.writeFileSync(GDS_WORKDIR + '/memo', '');
fs.appendFileSync('seen', JSON.stringify(seen) + '\\n');
console.log('Answer ' + process.env.GDS_TURN);
`;

test('a command gets the conversation, and nothing that names the test', async (t) => {
  const task = 'Book $(touch injected) `touch injected` for Zoë';
  const more = { now: '2030-03-01T12:00:00Z', turns: [{ advance: 'PT2H', say: 'Thanks.' }] };
  const user = project(t, { 'secret-trap': idleScenario(task, more) });
  user.write('agent.mjs', NOSY_AGENT);
  const { code, stdout, stderr } = await user.run(
    ['secret-trap.json', '--agent', `"${process.execPath}" agent.mjs`],
    {
      ADMIN_TOKEN: 'the-admin-token-1234',
      npm_lifecycle_script: 'gds-mock-mcp eval secret*',
      MATRIX: 'tests/secret-trap.json',
      MODEL_KEY: 'kept',
    },
  );
  assert.equal(code, 0, stdout + stderr);
  assert.match(stderr, /does not get MATRIX/);
  assert.doesNotMatch(user.read('seen'), /secret|the-admin|gds-eval/);
  assert.ok(!existsSync(user.path('injected')));

  const [first, second] = user.lines('seen').map((line) => JSON.parse(line));
  assert.deepEqual([first.message, first.list, first.report, first.env.MODEL_KEY], [task, 401, 404, 'kept']);
  assert.ok(first.session.result);
  assert.deepEqual(first.config, { mcpServers: { gds: { type: 'http', url: first.env.GDS_MCP_URL } } });
  assert.deepEqual(
    [first, second].map(({ env, workdir }) => [env.GDS_TURN, env.GDS_NOW, workdir]),
    [
      ['1', '2030-03-01T12:00:00.000Z', []],
      ['2', '2030-03-01T14:00:00.000Z', ['memo']],
    ],
  );
  assert.deepEqual(second.transcript, [
    { role: 'user', content: task },
    { role: 'assistant', content: 'Answer 1' },
    { role: 'user', content: 'Thanks.' },
  ]);
  assert.ok(!first.env.GDS_WORKDIR.startsWith(user.folder) && !existsSync(first.env.GDS_WORKDIR));
});
