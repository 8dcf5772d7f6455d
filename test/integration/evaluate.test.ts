import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { evaluate, listScenarios, startMockGds } from '../../src/testing/index.ts';
import { assertContract } from '../support/contracts.ts';
import { idleScenario, project } from '../support/eval.ts';
import { bareAgent } from '../support/http.ts';

const require = createRequire(import.meta.url);
const idle = async () => 'Done.';
const named = (...names) => names.map((name) => idleScenario(name, { name }));

test('the result is results.json, which keeps to its contract', async (t) => {
  const user = project(t);
  let asked = 0;
  const agent = async ({ message, mcpUrl }) => {
    if (message === 'flaky' && ++asked === 2) await bareAgent([mcpUrl]).call('listBookings');
    return 'Done.';
  };
  user.write(
    'base.json',
    JSON.stringify({ trials: ['flaky', 'gone'].map((scenario) => ({ scenario, passed: true })) }),
  );
  const results = await evaluate({
    agent,
    scenarios: [...named('steady', 'flaky'), 'cancel-the-right-one'],
    trials: 3,
    out: user.path('gds-eval'),
    baseline: user.path('base.json'),
  });
  assert.deepEqual(results, user.results());
  assertContract('results', results);

  const { ok, summary, scenarios, baseline, trials } = results;
  assert.deepEqual([ok, summary.trials, summary.passed, baseline.missing], [true, 9, 5, ['gone']]);
  assert.deepEqual(
    Object.values(summary.passK).map((rate) => Math.round(rate * 9)),
    [5, 4, 3],
  );
  assert.deepEqual(
    scenarios.map(({ change }) => change),
    ['new', 'worse', 'new'],
  );
  assert.deepEqual(
    trials.flatMap(({ calls }) => calls.map(({ tool }) => tool)),
    ['listBookings'],
  );
  assert.ok(trials.at(-1).bookings.length > 1);
});

test('a function that throws, hangs or gives no text fails its trial', async () => {
  let hung = new AbortController().signal;
  const behaviours = {
    throws: () => Promise.reject(new Error('no key')),
    hangs: ({ signal }) => new Promise(() => (hung = signal)),
    forgets: () => undefined,
  };
  const agent = (request) => behaviours[request.message](request);
  const { ok, trials } = await evaluate({
    agent,
    scenarios: named(...Object.keys(behaviours)),
    timeout: 0.2,
  });
  assert.deepEqual(
    trials.map(({ passed, error }) => [passed, error.kind, error.message]),
    [
      [false, 'crash', 'The agent threw Error: no key'],
      [false, 'timeout', 'No answer came within 0.2 s.'],
      [false, 'crash', 'The agent must give its answer as text, and gave undefined.'],
    ],
  );
  assert.deepEqual([ok, hung.aborted], [false, true]);
});

test('a folder is read whole, and files that share a name go by their paths', async (t) => {
  const user = project(t, { a: idleScenario('a'), b: idleScenario('b') });
  mkdirSync(user.path('more'));
  user.write('more/a.yaml', JSON.stringify(idleScenario('other')));
  const options = { agent: idle, scenarios: [user.folder, user.path('b.json')], out: user.path('gds-eval') };
  await evaluate(options);
  const { trials } = await evaluate(options);
  assert.match(trials.map(({ scenario }) => scenario).join(' '), /^\S+\/a\.json b \S+\/more\/a\.yaml$/);
});

test('a run that cannot be made is refused before the agent is asked', async (t) => {
  const user = project(t, { empty: { trials: [] } });
  const flights = [{ origin: 'BOS', destination: 'SEA', departureDate: 'today+30', pick: { stops: 7 } }];
  const impossible = idleScenario('x', {
    bookings: [{ ref: 'a', passengers: [{ firstName: 'A', lastName: 'Bee' }], flights }],
  });
  let asked = 0;
  for (const [options, cause] of [
    [{ scenarios: 'smok' }, /Did you mean smoke\?/],
    [{ scenarios: [] }, /no scenario to run/],
    [{ scenarios: [{ task: 'Hello' }] }, /no checks/],
    [{ scenarios: [idleScenario(' ')] }, /no task/],
    [{ scenarios: [...named('fine'), impossible] }, /scenario-2: /],
    [{ scenarios: named('twin', 'twin') }, /Two scenarios are named "twin"/],
    [{ trails: 2 }, /"trails" is not an option/],
    [{ resume: true }, /resume needs out/],
    [{ url: 'localhost:3000' }, /url must be an http or https URL/],
    [{ baseline: user.path('empty.json') }, /at least one trial/],
  ]) {
    await assert.rejects(
      evaluate({ agent: () => String(++asked), scenarios: named('fine'), ...options }),
      cause,
    );
  }
  assert.equal(asked, 0);
});

test('url takes a token, waits out the rate limit and ends its sessions', async (t) => {
  const [AUTH_TOKEN, ADMIN_TOKEN] = ['agent-token-12345678', 'admin-token-12345678'];
  const limit = { RATE_LIMIT_ENABLED: 'true', RATE_LIMIT_PER_MINUTE: '2', RATE_LIMIT_WINDOW_SECONDS: '1' };
  const gds = await startMockGds({ variables: { AUTH_TOKEN, ADMIN_TOKEN, ...limit } });
  t.after(() => gds.close());
  const warn = t.mock.method(process, 'emitWarning', () => {});
  const options = { agent: ({ token }) => token, scenarios: named('a'), url: `${gds.url}/mcp`, trials: 3 };
  await assert.rejects(evaluate(options), /needs its AUTH_TOKEN/);
  await assert.rejects(evaluate({ ...options, token: ADMIN_TOKEN }), /is the server's ADMIN_TOKEN/);
  const { ok, trials } = await evaluate({ ...options, token: AUTH_TOKEN });
  assert.deepEqual([ok, trials[2].transcript[1].content], [true, AUTH_TOKEN]);
  assert.match(warn.mock.calls[0].arguments[0], /rate limit/);
  const list = await fetch(`${gds.url}/sessions`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } });
  assert.equal((await list.json()).total, 0);
});

test("a server that goes away is not the agent's failure", async (t) => {
  const user = project(t);
  const gds = await startMockGds();
  const agent = async ({ message }) => {
    if (message === 'b') await gds.close();
    return 'Done.';
  };
  const options = {
    agent,
    scenarios: named('a', 'b'),
    url: gds.url,
    concurrency: 1,
    out: user.path('gds-eval'),
  };
  await assert.rejects(evaluate(options), /ECONN|hang up/);
  assert.deepEqual(
    user.results().trials.map(({ scenario }) => scenario),
    ['a'],
  );
  await assert.rejects(evaluate(options), /No server answers/);
});

test('the CommonJS build lists and evaluates', async () => {
  const built = require('../../dist/testing.cjs');
  const smoke = built.listScenarios('smoke');
  assert.deepEqual(smoke, listScenarios('smoke'));
  assert.ok(smoke.every(({ name }) => listScenarios().some((core) => core.name === name)));
  const { summary } = await built.evaluate({ agent: idle, scenarios: 'smoke' });
  assert.deepEqual([summary.trials, summary.passed, summary.errors], [smoke.length, 0, 0]);
});
