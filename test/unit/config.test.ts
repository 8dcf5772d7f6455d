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
    ['TRANSPORT_MODE', 'sse'],
    ['HTTP_PORT', '65536', 'http'],
    ['VALKEY_HOST', 'localhost:6379'],
    ['VALKEY_KEY_PREFIX', '{gds}:'],
    ['TRUST_PROXY', 'true', '10.0.0.0/33', 'loopback, nginx'],
    ['CORS_ORIGINS', 'example.com', 'https://example.com/app', ','],
    ['ALLOWED_HOSTS', 'https://example.com'],
    ['PUBLIC_URL', 'example.com'],
    ['RATE_LIMIT_PER_MINUTE', '0'],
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

test('a bad secret is refused without being repeated', () => {
  for (const [name, value] of Object.entries({
    VALKEY_URL: 'http://:hunter2@host',
    AUTH_TOKEN: 'hunter2 é',
  })) {
    assert.throws(() => readConfig({ [name]: value }), {
      message: new RegExp(`^${name} must be (?!.*hunter2)`),
    });
  }
});

test('TRANSPORT_MODE beats MCP_TRANSPORT, whose sse means http', () => {
  assert.equal(readConfig({}).transport, 'stdio');
  assert.equal(readConfig({ MCP_TRANSPORT: 'sse' }).transport, 'http');
  assert.equal(readConfig({ MCP_TRANSPORT: 'sse', TRANSPORT_MODE: 'stdio' }).transport, 'stdio');
});

test("a Valkey URL's parts beat the separate variables, which fill its gaps", () => {
  const parts = { VALKEY_HOST: 'other', VALKEY_PORT: '7000', VALKEY_PASSWORD: 'apart', VALKEY_DB: '2' };
  const addressOf = (VALKEY_URL) => Object.values(readConfig({ ...parts, VALKEY_URL }).valkey.address);
  assert.deepEqual(addressOf('rediss://me:p%40ss@[::1]:6380/0'), ['::1', 6380, true, 'me', 'p@ss', 0]);
  assert.deepEqual(addressOf('valkey://cache'), ['cache', 7000, false, undefined, 'apart', 2]);
  assert.deepEqual(addressOf(''), ['other', 7000, false, undefined, 'apart', 2]);
  assert.equal(readConfig({ VALKEY_PORT: '7000' }).valkey, undefined);
  assert.throws(() => readConfig({ ...parts, VALKEY_CLUSTER: 'true' }), /database 0 only/);
  assert.throws(() => readConfig({ VALKEY_CLUSTER: 'true' }), /neither VALKEY_URL nor VALKEY_HOST/);
});

test('a name that looks like production is refused, unless that is allowed', () => {
  for (const variables of [
    { VALKEY_KEY_PREFIX: 'gds:PROD:' },
    { VALKEY_HOST: 'cache_production.example.com' },
    { VALKEY_URL: 'redis://live-1.example.com' },
  ]) {
    assert.throws(
      () => readConfig(variables),
      new RegExp(`${Object.keys(variables)} .*ALLOW_PRODUCTION_NAMES=true`),
    );
    readConfig({ ...variables, ALLOW_PRODUCTION_NAMES: 'true' });
  }
  readConfig({ VALKEY_KEY_PREFIX: 'products:', VALKEY_URL: 'redis://:prod@delivery.example.com' });
});
