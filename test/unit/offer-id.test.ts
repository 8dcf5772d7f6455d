import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decodeOfferId, encodeOfferId } from '../../src/supply/offer-id.ts';
import { forAll } from '../support/market.ts';

const refs = fc.record({ body: fc.stringMatching(/^[A-Z0-9-]{1,55}$/), revision: fc.nat(1295) });

test('an id is short and URL-safe, and gives back its body and revision', () => {
  forAll(refs, ({ body, revision }) => {
    const id = encodeOfferId(body, revision);
    assert.match(id, /^[\w-]{1,64}$/);
    assert.deepEqual(decodeOfferId(id), { body, revision });
  });
});

test('an id with a character dropped is refused', () => {
  forAll(fc.tuple(refs, fc.nat()), ([{ body, revision }, position]) => {
    const id = encodeOfferId(body, revision);
    const at = position % id.length;
    assert.equal(decodeOfferId(id.slice(0, at) + id.slice(at + 1)), undefined);
  });
});
