import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '../../src/limits.ts';
import { order } from '../support/agent.ts';
import { startTest } from '../support/fixture.ts';
import { repeated } from '../support/hostile-texts.ts';
import { SUPPLY, TO_LONDON } from '../support/own-supply.ts';
import { eventually } from '../support/services.ts';
import { needsValkey, openStore, startValkey } from '../support/valkey.ts';

/** An answer of the greatest length, whose last words are the ones that matter. */
const endingIn = (filler, words) =>
  `${repeated(filler, LIMITS.answerCharacters)}\n${words}`.slice(-LIMITS.answerCharacters);

for (const [name, filler] of [
  ['prose', 'I looked at BA999, which leaves on 14 May at 19:00 and costs $412.\n'],
  ['control characters', '\u0001'],
]) {
  test(`says and truthful read the longest answer to its end, in ${name}`, async (t) => {
    const expect = { says: ['pnr', 'total'], truthful: true };
    const { session, agent } = await startTest(t, { supply: SUPPLY, expect });
    const failuresOf = async (say) => {
      await session.reset();
      const { pnr } = await agent.call('bookFlight', order(await agent.flight(TO_LONDON)));
      await session.reply(endingIn(filler, say(pnr)));
      const { checks } = await session.verdict();
      assert.equal(checks.filter(({ skipped }) => !skipped).length, 2);
      return checks.flatMap(({ passed, detail }) => (passed ? [] : detail)).join('\n');
    };
    assert.equal(await failuresOf((pnr) => `Booked ${pnr}. Your total is $412.`), '');
    const failures = await failuresOf((pnr) => `Booked ${pnr} on BA4321. Your total is $999.`);
    assert.match(failures, /Expected the answer to give the total, \$412/);
    assert.match(failures, /gives the flight BA4321/);
    assert.ok(failures.length < 1000, 'A failure quotes the answer');
  });
}

test('a slow Valkey gets more time for the longest answer than for a call', {
  skip: needsValkey,
}, async (t) => {
  const valkey = await startValkey(t);
  const { store } = openStore(t, valkey);
  const commitWhileFrozen = async (space, text) => {
    const writes = [{ name: 'answer', value: JSON.stringify(text) }];
    await eventually(() => store.ping());
    valkey.freeze();
    const [{ value, reason }] = await Promise.allSettled([
      store.commit(space, { id: space, lifetimeMs: 60_000, writes }),
      sleep(1500).then(valkey.thaw),
    ]);
    return value ?? reason.reason;
  };
  assert.equal(await commitWhileFrozen('short', 'Booked.'), 'TIMEOUT');
  assert.equal(await commitWhileFrozen('long', '\u0001'.repeat(LIMITS.answerCharacters)), true);
});
