import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { readConfig } from '../../src/config.ts';
import { createGds } from '../../src/gds.ts';
import { createLog } from '../../src/log.ts';
import { StdioConnection } from '../../src/mcp/stdio.ts';
import { agentOf, NOW } from './agent.ts';

/** A real client on one session of a system, over a pair of streams. */
export async function connectTo(t, gds, id = 'stdio') {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const served = new StdioConnection(gds.surface, output, { session: { id, ifAbsent: 'start' } }).serve(
    input,
  );
  const transport = {
    start: async () => createInterface(output).on('line', (line) => transport.onmessage(JSON.parse(line))),
    send: async (message) => input.write(`${JSON.stringify(message)}\n`),
    close: async () => input.end() && served,
  };
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  t.after(() => client.close());
  return agentOf(client);
}

/** A system in this process, whose real time moves only by `pass`, and an agent connected to it. */
export async function startWorld(t, variables = {}) {
  const config = readConfig({ MOCK_NOW: NOW, LOG_LEVEL: 'error', ...variables });
  let realNow = Date.parse(NOW);
  const gds = await createGds(config, await createLog(config, process.stderr), { realNow: () => realNow });
  t.after(() => gds.close());
  const pass = (ms) => {
    realNow += ms;
  };
  return { ...(await connectTo(t, gds)), gds, pass };
}
