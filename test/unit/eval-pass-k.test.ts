import assert from 'node:assert/strict';
import { test } from 'node:test';
import { markdown } from '../../src/eval/output/markdown.ts';
import { closingLines } from '../../src/eval/output/terminal.ts';
import { summarise } from '../../src/eval/summary.ts';

for (const format of [markdown, closingLines]) {
  const report = (trialsEach) => {
    const trials = Array.from({ length: trialsEach }, () => ({ scenario: 'a', passed: true }));
    const head = summarise({ trialsEach, planned: trialsEach, minPassRate: 1 }, [{ name: 'a' }], trials);
    return [...format(head, trials)].join('\n');
  };

  test(`${format.name} gives pass^k only where a scenario was tried more than once`, () => {
    assert.match(report(2), /pass\^1 100%, pass\^2 100%/);
    assert.match(report(1), /Passed 1 of 1/);
    assert.doesNotMatch(report(1), /pass\^|undefined/);
  });
}
