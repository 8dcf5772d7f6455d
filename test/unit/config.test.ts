import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readConfig, UsageError } from '../../src/config.ts';

test('an empty variable is the same as none', () => {
  assert.deepEqual(readConfig({ MOCK_NOW: '', LOG_LEVEL: ' ', PNR_TTL_HOURS: '' }), readConfig({}));
});

test('hours may be fractional, and SESSION_TTL_HOURS beats MCP_SESSION_TIMEOUT', () => {
  assert.equal(readConfig({}).sessionTtlMs, 86_400_000);
  assert.equal(readConfig({ PNR_TTL_HOURS: '0.5' }).pnrTtlMs, 1_800_000);
  assert.equal(readConfig({ MCP_SESSION_TIMEOUT: '90' }).sessionTtlMs, 90_000);
  assert.equal(readConfig({ MCP_SESSION_TIMEOUT: '90', SESSION_TTL_HOURS: '2' }).sessionTtlMs, 7_200_000);
});

test('a bad value is refused by its name', () => {
  for (const [name, ...values] of [
    ['MOCK_NOW', 'tomorrow', '2030-01-01T00:00:00', '2030-02-30T00:00:00Z', '2100-01-01T00:00:00Z'],
    ['MOCK_RESPONSE_DELAY', '-1', '1.5', '10ms'],
    ['INPUT_MODE', 'loose'],
    ['PNR_TTL_HOURS', '0', '-1', '1h', 'Infinity'],
    ['MAX_SESSIONS', '0'],
    ['LOG_LEVEL', 'verbose'],
    ['LOG_PRETTY', 'maybe'],
  ]) {
    for (const value of values) {
      assert.throws(
        () => readConfig({ [name]: value }),
        (error) =>
          error instanceof UsageError && error.message.startsWith(`${name} is "${value}", but must be `),
      );
    }
  }
});
