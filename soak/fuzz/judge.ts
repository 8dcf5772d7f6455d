import assert from 'node:assert/strict';
import { assertContract } from '../../test/support/contracts.ts';

const INTERNAL = -32603;

/**
 * Throws if a reply shows a bug, and otherwise names its outcome. With `tool`, a success must fit that tool's
 * contract. Where faults are `scripted`, a retryable -32603 is one of them.
 */
export function judge({ jsonrpc, error, result }, { tool, scripted = false } = {}) {
  assert.equal(jsonrpc, '2.0', 'A reply is not JSON-RPC');
  if (error) {
    assert.notEqual(error.code, INTERNAL, `${INTERNAL}: ${error.message}`);
    return String(error.code);
  }
  if (!result?.isError) {
    if (tool) assertContract(`${tool}.output`, result.structuredContent);
    return 'ok';
  }
  const { code, data } = JSON.parse(result.content[0].text);
  assert.ok(code !== INTERNAL || (scripted && data.retryable), `${tool ?? 'A tool'} gave ${data.reason}`);
  return data.reason;
}
