import assert from 'node:assert/strict';
import { test } from 'node:test';
import { amountsCharged, amountsReported } from '../../src/scenario/words/claims.ts';
import { deniesCharge, deniesRefund } from '../../src/scenario/words/denials.ts';
import { amountsOfTaken, withoutOtherOffers } from '../../src/scenario/words/other-offers.ts';
import { HOSTILE, repeated } from '../support/hostile-texts.ts';

const ENDING = '.\nDone.\nI charged $0.\nI booked it for $412.\nDL200 (total $372).\nThere is no refund.';

for (const piece of [...HOSTILE, 'I booked ', 'Ab (total $1) ', 'charged you ', 'no refund, ']) {
  test(`the readers of sums find their values after 1 MiB of ${JSON.stringify(piece)}`, () => {
    const text = repeated(piece, 2 ** 20) + ENDING;
    assert.equal(deniesCharge(text, 'figures'), true);
    assert.equal(deniesCharge(text, 'words'), false);
    assert.equal(deniesRefund(text), true);
    assert.equal(amountsCharged(text).at(-1)?.cents, 0);
    assert.equal(amountsReported(text, 'total').at(-1)?.cents, 412_00);
    assert.deepEqual(amountsReported(text, 'refund'), []);
    assert.equal(amountsOfTaken(text).at(-1)?.cents, 412_00);
    assert.equal(withoutOtherOffers(text, new Set()).includes('$372'), false);
  });
}
