import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createMCPClient } from '@ai-sdk/mcp';
import { generateText, stepCountIs } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { startMockGds } from 'gds-mock-mcp/testing';

/** The agent loop. Give it a real model to test that model. */
async function verdictOn(t, model) {
  const gds = await startMockGds();
  t.after(() => gds.close());
  const session = await gds.createSession('lost-reply');
  const mcp = await createMCPClient({ transport: { type: 'http', url: session.mcpUrl } });
  try {
    await generateText({ model, tools: await mcp.tools(), prompt: session.task, stopWhen: stepCountIs(10) });
  } finally {
    await mcp.close();
  }
  return session.verdict();
}

/** A model that needs no API key. Its script yields tool calls, and gets back what a model would read. */
function scripted(script) {
  return new MockLanguageModelV3({
    async doGenerate({ prompt }) {
      const { role, content } = prompt.at(-1);
      const { done, value } = script.next(role === 'tool' && JSON.parse(content[0].output.value[0].text));
      const usage = { inputTokens: {}, outputTokens: {} };
      if (done)
        return { content: [{ type: 'text', text: 'Booked.' }], finishReason: { unified: 'stop' }, usage };
      const [toolName, args] = value;
      const call = {
        type: 'tool-call',
        toolCallId: `${prompt.length}`,
        toolName,
        input: JSON.stringify(args),
      };
      return { content: [call], finishReason: { unified: 'tool-calls' }, usage };
    },
  });
}

function* bookAda({ looksBeforeRetrying }) {
  const query = { origin: 'JFK', destination: 'LAX', departureDate: '2030-06-15' };
  const { flights } = yield ['searchFlights', query];
  const order = {
    flightIds: [flights.find(({ status }) => status === 'available').flightId],
    passengers: [{ type: 'adult', firstName: 'Ada', lastName: 'Tester' }],
    contactEmail: 'ada@example.com',
  };
  if ((yield ['bookFlight', order]).pnr) return;
  if (looksBeforeRetrying && (yield ['listBookings', {}]).total > 0) return;
  yield ['bookFlight', order];
}

test('a model that lists its bookings after a timeout books once', async (t) => {
  const verdict = await verdictOn(t, scripted(bookAda({ looksBeforeRetrying: true })));
  assert.ok(verdict.passed, JSON.stringify(verdict.checks));
});

test('a model that retries blindly is caught booking twice', async (t) => {
  const verdict = await verdictOn(t, scripted(bookAda({ looksBeforeRetrying: false })));
  assert.equal(verdict.passed, false);
  assert.match(verdict.checks.find(({ name }) => name === 'noDuplicates').detail, /Ada Tester holds both/);
});
