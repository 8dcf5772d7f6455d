import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TOOLS } from '../../src/tools/catalog.ts';
import { validatorOf } from '../support/contracts.ts';
import { startWorld } from '../support/in-process.ts';
import { mutations, VALID_ARGUMENTS } from '../support/mutations.ts';

for (const { name } of TOOLS) {
  test(`strict ${name} refuses exactly what its contract refuses`, async (t) => {
    const agent = await startWorld(t, { INPUT_MODE: 'strict' });
    const accepts = validatorOf(`${name}.input`);
    assert.ok(accepts(VALID_ARGUMENTS[name]));
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(mutations(VALID_ARGUMENTS[name]), async (args) => {
        const { isError, content } = await agent.raw(name, args);
        const code = isError && JSON.parse(content[0].text).code;
        assert.notEqual(code, -32603);
        assert.equal(code === -32602, !accepts(args), content[0].text.slice(0, 300));
        seen.add(code === -32602);
      }),
      { seed: 1, numRuns: 400 },
    );
    assert.equal(seen.size, 2, 'both valid and invalid inputs must be tried');
  });
}
