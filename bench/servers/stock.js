import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { ARGUMENTS, RESULT } from './canned.js';

export function stockServer() {
  const server = new McpServer({ name: 'baseline', version: '1' });
  server.registerTool('searchFlights', { inputSchema: ARGUMENTS }, async () => RESULT);
  return server;
}
