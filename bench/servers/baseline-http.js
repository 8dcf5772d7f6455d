// The stock SDK over HTTP: a server and a stateful transport for each session, with JSON replies.
import { randomUUID } from 'node:crypto';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { listen } from './listen.js';
import { stockServer } from './stock.js';

const transports = new Map();

listen(async (request, response, body) => {
  let transport = transports.get(request.headers['mcp-session-id']);
  if (!transport) {
    transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      enableJsonResponse: true,
      onsessioninitialized: (id) => transports.set(id, transport),
    });
    await stockServer().connect(transport);
  }
  await transport.handleRequest(request, response, body);
});
