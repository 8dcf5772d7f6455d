import { type Explain, isReason } from '../errors.ts';
import { isObject, type JsonObject, quote } from '../json.ts';
import { NAME, VERSION } from '../package.ts';
import type { Caller } from '../pipeline/call.ts';
import { withHandle } from '../pipeline/handles.ts';
import type { Pipeline } from '../pipeline/pipeline.ts';
import type { ToolResult } from '../pipeline/result.ts';
import { isTestSession, NO_SESSION } from '../session/identity.ts';
import type { Sessions } from '../session/sessions.ts';
import { type ListedTool, listing } from '../tools/listing.ts';
import { ToolLoader } from '../tools/loader.ts';
import type { Wording } from '../wording.ts';
import { instructionsFor } from './instructions.ts';
import { AIRPORT_TEMPLATE, MIME_TYPE, RESOURCES, readAirport } from './resources.ts';
import { INVALID_PARAMS, RpcError, type RpcMessage, type RpcReply } from './rpc.ts';

export const SERVER_INFO = { name: NAME, title: 'Mock GDS', version: VERSION };

/** The SDKs build a JSON Schema validator only to check elicited input, and this server elicits none. */
const NO_ELICITATION = {
  getValidator(): never {
    throw new Error('This server does not elicit');
  },
};

/** The code that MCP gave an unknown resource until 2026-07-28, whose SDK translates it. */
const RESOURCE_NOT_FOUND = -32002;

function describe(tool: ListedTool, takesHandle: boolean) {
  const { name, title, description, outputSchema, annotations } = tool;
  const properties = { ...tool.inputSchema.properties, ...(takesHandle && listing().handleProperties) };
  const inputSchema = { ...tool.inputSchema, properties };
  return { name, title, description, inputSchema, outputSchema, annotations: { title, ...annotations } };
}

export interface SurfaceOptions {
  tools: readonly ListedTool[];
  pipeline: Pipeline;
  sessions: Sessions;
  explain: Explain;
}

/** All that the server offers over MCP, in plain data. The two SDK adapters bind it, and add nothing. */
export class Surface {
  /** For either SDK's `Server`. */
  readonly serverOptions;
  readonly #options: SurfaceOptions;
  readonly #names: ReadonlySet<string>;
  readonly #loader = new ToolLoader();

  constructor(options: SurfaceOptions) {
    this.#options = options;
    this.#names = new Set(options.tools.map(({ name }) => name));
    this.serverOptions = {
      capabilities: { tools: {}, resources: {} },
      instructions: instructionsFor(options.tools, options.sessions.settings.wording),
      jsonSchemaValidator: NO_ELICITATION,
    };
  }

  /** The server's instructions, as this caller's session words them. */
  async instructionsFor(caller: Caller): Promise<string> {
    return instructionsFor(this.#options.tools, await this.#wordingFor(caller));
  }

  /** A server that many callers share answers a greeting with its own instructions, which this replaces. */
  async withOwnInstructions(reply: RpcReply, caller: Caller): Promise<RpcReply> {
    const { result } = reply;
    if (!isObject(result) || !('instructions' in result)) return reply;
    return { ...reply, result: { ...result, instructions: await this.instructionsFor(caller) } };
  }

  listTools({ session }: Caller) {
    return { tools: this.#options.tools.map((tool) => describe(tool, session === NO_SESSION)) };
  }

  /** Whether a message asks for a tool that exists. */
  isToolCall(message: RpcMessage): boolean {
    const name = message.params?.name;
    const isCall = message.method === 'tools/call' && 'id' in message;
    return isCall && typeof name === 'string' && this.#names.has(name);
  }

  async callTool(
    { name, arguments: args }: { name: string; arguments?: JsonObject | undefined },
    caller: Caller,
  ): Promise<ToolResult> {
    if (!this.#names.has(name)) {
      const known = [...this.#names].join(', ');
      throw new RpcError(INVALID_PARAMS, `Unknown tool ${quote(name)}. The tools are: ${known}.`);
    }
    const tool = await this.#loader.get(name);
    return this.#options.pipeline.call(
      caller.session === NO_SESSION ? withHandle(tool) : tool,
      args ?? {},
      caller,
    );
  }

  listResources() {
    return {
      resources: RESOURCES.map(({ uri, name, title, description }) => ({
        uri,
        name,
        title,
        description,
        mimeType: MIME_TYPE,
      })),
    };
  }

  listResourceTemplates() {
    return { resourceTemplates: [{ ...AIRPORT_TEMPLATE, mimeType: MIME_TYPE }] };
  }

  async readResource(uri: string, caller: Caller) {
    const content = await this.#read(uri, caller).catch(async (error) => {
      const { code, message, data } = this.#options.explain(error).toFailure(await this.#wordingFor(caller));
      if (isReason(error, 'UNKNOWN_LOCATION')) throw new RpcError(RESOURCE_NOT_FOUND, message, { uri });
      throw new RpcError(code, message, data);
    });
    if (content !== undefined)
      return { contents: [{ uri, mimeType: MIME_TYPE, text: JSON.stringify(content) }] };
    const known = [...RESOURCES.map((resource) => resource.uri), AIRPORT_TEMPLATE.uriTemplate].join(', ');
    throw new RpcError(RESOURCE_NOT_FOUND, `Unknown resource ${quote(uri)}. The resources are: ${known}.`, {
      uri,
    });
  }

  /** Only a scenario can differ from the server, so no other caller waits for the store. */
  async #wordingFor({ session: { id } }: Caller): Promise<Wording> {
    const { sessions, explain } = this.#options;
    if (!isTestSession(id)) return sessions.settings.wording;
    try {
      return await sessions.transact({ id, ifAbsent: 'blank' }, {}, async ({ wording }) => wording);
    } catch (error) {
      explain(error);
      return sessions.settings.wording;
    }
  }

  async #read(uri: string, caller: Caller): Promise<unknown> {
    const resource = RESOURCES.find((candidate) => candidate.uri === uri);
    if (!resource) return readAirport(uri);
    if ('ofWorld' in resource) return resource.ofWorld();
    await this.#loader.idle;
    return this.#options.sessions.transact(caller.session, {}, (session) =>
      resource.ofSession(session, caller),
    );
  }
}
