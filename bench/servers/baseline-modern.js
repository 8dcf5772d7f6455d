// The stock handler of the SDK for 2026-07-28, which makes a server for each request.
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { ARGUMENTS, RESULT } from './canned.js';
import { listen } from './listen.js';

const inputSchema = z.object(ARGUMENTS);

const handler = createMcpHandler(() => {
  const server = new McpServer({ name: 'baseline', version: '1' });
  server.registerTool('searchFlights', { inputSchema }, async () => RESULT);
  return server;
});

listen(toNodeHandler(handler));
