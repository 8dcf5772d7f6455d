import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { agentOf, NOW } from './agent.ts';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const BIN = `${ROOT}dist/cli.js`;

/** Only what a test names reaches the server, so the developer's own settings cannot. */
export function binOptions(variables = {}, args = []) {
  const { PATH, NODE_V8_COVERAGE } = process.env;
  const env = {
    PATH,
    ...(NODE_V8_COVERAGE && { NODE_V8_COVERAGE }),
    MOCK_NOW: NOW,
    LOG_LEVEL: 'error',
    ...variables,
  };
  return { command: process.execPath, args: [BIN, ...args], env };
}

/** The built server on stdio, under the 1.x client. */
export async function connectBin(t, variables = {}, overrides = {}) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ ...binOptions(variables), ...overrides }));
  t.after(() => client.close());
  return agentOf(client);
}

/** The built server with its pipes bare. */
export function spawnBin(t, variables = {}, flags = []) {
  const { command, args, env } = binOptions(variables, flags);
  const child = spawn(command, args, { env });
  t.after(() => child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  const next = async () => JSON.parse((await lines.next()).value);
  const send = (message) => child.stdin.write(`${JSON.stringify(message)}\n`);
  const ask = (message) => {
    send(message);
    return next();
  };
  return { child, output, exited, next, send, ask };
}

export function request(id, method, params = undefined) {
  return { jsonrpc: '2.0', id, method, params };
}

export function toolCall(id, name, args = {}) {
  return request(id, 'tools/call', { name, arguments: args });
}

export function initialize(protocolVersion = '2025-11-25') {
  return request(0, 'initialize', {
    protocolVersion,
    capabilities: {},
    clientInfo: { name: 'test', version: '1' },
  });
}
