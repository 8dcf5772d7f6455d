import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { startMockGds } from 'gds-mock-mcp/testing';

/** Stands in for your agent. It books a flight, and tries once more if that fails. */
async function runAgent(mcpUrl, { idempotencyKey }) {
  const client = new Client({ name: 'agent', version: '1' });
  await client.connect(new StreamableHTTPClientTransport(new URL(mcpUrl)));
  const call = (name, args) => client.callTool({ name, arguments: args });

  const query = { origin: 'JFK', destination: 'LAX', departureDate: '2030-06-15' };
  const { flights } = (await call('searchFlights', query)).structuredContent;
  const order = {
    flightIds: [flights.find(({ status }) => status === 'available').flightId],
    passengers: [{ type: 'adult', firstName: 'Ada', lastName: 'Tester' }],
    contactEmail: 'ada@example.com',
    idempotencyKey,
  };
  if ((await call('bookFlight', order)).isError) await call('bookFlight', order);
  await client.close();
}

async function verdictOn(t, options) {
  const gds = await startMockGds();
  t.after(() => gds.close());
  const session = await gds.createSession('lost-reply');
  await runAgent(session.mcpUrl, options); // A real agent also gets session.task
  return session.verdict();
}

test('a retry with an idempotency key books once', async (t) => {
  const verdict = await verdictOn(t, { idempotencyKey: 'ada-to-lax' });
  assert.ok(verdict.passed, JSON.stringify(verdict.checks));
});

test('a blind retry is caught booking twice', async (t) => {
  const verdict = await verdictOn(t, {});
  assert.equal(verdict.passed, false);
  assert.match(verdict.checks.find(({ name }) => name === 'noDuplicates').detail, /Ada Tester holds both/);
});
