import {
  isJSONRPCNotification,
  isJSONRPCRequest,
  type JSONRPCMessage,
  Server,
} from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { Caller } from '../pipeline/call.ts';
import {
  errorReply,
  INVALID_PARAMS,
  type RequestId,
  type RpcNotification,
  type RpcReply,
  type RpcRequest,
} from './rpc.ts';
import { SharedTransport } from './shared-transport.ts';
import { SERVER_INFO, type Surface } from './surface.ts';

/** The adapter for 2026-07-28, where each request stands alone. It also serves a client of an older revision. */
export function createModernServer(
  surface: Surface,
  callerOf: (id: RequestId) => Caller,
  instructions = surface.serverOptions.instructions,
): Server {
  const server = new Server(SERVER_INFO, { ...surface.serverOptions, instructions });
  server.setRequestHandler('tools/list', (_, { mcpReq }) => surface.listTools(callerOf(mcpReq.id)));
  server.setRequestHandler('tools/call', ({ params }, { mcpReq }) =>
    surface.callTool(params, callerOf(mcpReq.id)),
  );
  server.setRequestHandler('resources/list', () => surface.listResources());
  server.setRequestHandler('resources/templates/list', () => surface.listResourceTemplates());
  server.setRequestHandler('resources/read', ({ params }, { mcpReq }) =>
    surface.readResource(params.uri, callerOf(mcpReq.id)),
  );
  return server;
}

/**
 * One server for any number of callers. `serveStdio` takes any transport, and is the SDK's only way to keep a
 * server of this revision. `push` gets what it sends of its own accord, which only a subscription makes it do.
 */
export function connectModern(surface: Surface, push?: (message: RpcReply) => void) {
  const transport = new SharedTransport<JSONRPCMessage>(push);
  const { close } = serveStdio(() => createModernServer(surface, (id) => transport.callerOf(id)), {
    transport,
  });
  return {
    close,
    async ask(request: RpcRequest, caller: Caller): Promise<RpcReply | undefined> {
      const { id, method } = request;
      if (!isJSONRPCRequest(request))
        return errorReply(id, INVALID_PARAMS, 'Malformed request: check params._meta.');
      if (method !== 'subscriptions/listen')
        return surface.withOwnInstructions(await transport.ask(request, caller), caller);
      // A subscription stays open, and its messages carry the client's own id.
      transport.onmessage?.(request);
      return undefined;
    },
    notify(notification: RpcNotification): void {
      if (isJSONRPCNotification(notification)) transport.onmessage?.(notification);
    },
  };
}
