import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { XMLParser } from 'fast-xml-parser';
import { SaxesParser } from 'saxes';
import { idleScenario, project } from '../support/eval.ts';

const TWO = { one: idleScenario('one'), two: idleScenario('two') };
/** It crashes on the messages that the file `bad` lists. */
const MOODY = ['--agent', 'm=$(cat); ! grep -qsx "$m" bad'];

test('the exit code follows the minimum pass rate, and a baseline', async (t) => {
  const user = project(t, TWO);
  const run = (...flags) => user.run([...user.files, ...MOODY, '--trials', '2', ...flags]);
  const good = await run('--out', 'base');
  assert.equal(good.code, 0);
  assert.match(good.stdout, /^4\/4 {2}pass {3}\w+ #\d/m);
  assert.match(good.stdout, /Passed 4 of 4: 100% \(95% interval 51% to 100%\)\.\npass\^1 100%, pass\^2 100%/);

  user.write('bad', 'two\n');
  assert.equal((await run('--min-pass-rate', '0.5')).code, 0);
  const worse = await run('--baseline', 'base/results.json');
  assert.equal(worse.code, 1);
  assert.match(worse.stdout, /Regressed: two, from 2\/2 to 0\/2/);
  assert.match(user.read('gds-eval/summary.md'), /\| two \| 0\/2 \| 0% \| 2 \| 2\/2 \|/);

  // With a baseline, what failed there may go on failing.
  assert.equal((await run('--baseline', 'gds-eval/results.json')).code, 0);
});

test('a command that fails at once is exit code 2, and leaves nothing to resume', async (t) => {
  const user = project(t, TWO);
  const flags = [...user.files, '--agent', 'echo >> tries x; sh agent.sh', '--trials', '20', '--resume'];
  const { code, stderr } = await user.run(flags);
  assert.equal(code, 2);
  assert.match(stderr, /failed at once in each of its first trials[\s\S]*agent\.sh/);
  assert.ok(user.lines('tries').length < 40 && !existsSync(user.path('gds-eval/results.json')));
  user.write('agent.sh', 'echo Done.');
  assert.equal((await user.run(flags)).code, 0);
});

test('--resume refuses the folder of a different run, and leaves it as it is', async (t) => {
  const user = project(t, TWO);
  await user.run([...user.files, '--agent', 'true']);
  const before = user.read('gds-eval/results.json');
  user.write('two.json', JSON.stringify(idleScenario('edited')));
  const { code, stderr } = await user.run([...user.files, '--agent', 'false', '--resume']);
  assert.equal(code, 2);
  assert.match(stderr, /differs from this one in its scenarios and agent\./);
  assert.equal(user.read('gds-eval/results.json'), before);
});

test('bad usage is exit code 2, with its cause', async (t) => {
  const user = project(t, TWO);
  for (const [flags, cause] of [
    [['smoke'], /needs your agent's command/],
    [
      ['--agent', 'true', '--trials', 'many', '--min-pass-rate', '90'],
      /--trials must .*\n--min-pass-rate must/,
    ],
    [
      ['one.json', '--agent', 'true', '--out', 'two.json'],
      /Cannot write the reports in two\.json: It is a file/,
    ],
  ]) {
    const { code, stderr } = await user.run(flags);
    assert.equal(code, 2);
    assert.match(stderr, cause);
  }
});

test("an agent's text stays text in every report", async (t) => {
  const markup = '<b a="1">&amp; ]]> [x](http://x.test) | `y` @someone';
  const user = project(t, { one: idleScenario('Hello', { turns: [{ say: 'Again' }] }) });
  user.write('said', `${markup}\n::error::forged ##[error]\x1b[2J\x1b]0;title\x07\0\x9b\u202e\ufffe\rend`);
  const agent = 'cat said; cat said >&2; [ $GDS_TURN = 1 ]';
  const { code, stdout } = await user.run(['one.json', '--agent', agent]);
  assert.equal(code, 1);
  assert.equal(user.results().trials[0].transcript[1].content, user.read('said'));

  const [xml, markdown] = [user.read('gds-eval/junit.xml'), user.read('gds-eval/summary.md')];
  for (const text of [stdout, xml, markdown]) assert.doesNotMatch(text, /(?!\n)[\p{Cc}\u202e\ufffe]/u);
  assert.ok(stdout.includes(`| ${markup}`) && stdout.includes('\\u001b[2J'));
  assert.doesNotMatch(stdout, /^\s*::|##\[/m);
  assert.doesNotMatch(markdown, /<b|[^\\][`[]|:\/\/|@someone/);

  new SaxesParser().write(xml).close();
  const { testcase } = new XMLParser().parse(xml).testsuites.testsuite;
  for (const part of ['error', 'system-out', 'system-err']) assert.ok(testcase[part].includes(markup), part);
});
