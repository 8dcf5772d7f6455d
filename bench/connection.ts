import { connect } from 'node:net';
import { initialize, request } from '../test/support/bin.ts';

export const INITIALIZE = JSON.stringify(initialize());
const HEADERS_END = '\r\n\r\n';
const LAST_CHUNK = '\r\n0\r\n\r\n';

export const MODERN = {
  headers: { 'mcp-protocol-version': '2026-07-28', 'mcp-method': 'tools/call', 'mcp-name': 'searchFlights' },
  _meta: {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': {},
  },
};

/** HTTP/1.1 on one socket, a request at a time. Node's own client would cost more than the servers measured. */
export class Connection {
  #socket;
  #head;
  #onData = () => {};
  #onError = () => {};

  constructor(url, headers = {}) {
    const { hostname, port, host } = new URL(url);
    const read = (length, buffer) => this.#onData(buffer.subarray(0, length));
    this.#socket = connect({
      host: hostname,
      port,
      noDelay: true,
      onread: { buffer: Buffer.alloc(65_536), callback: read },
    });
    this.#socket
      .on('error', (error) => this.#onError(error))
      .on('end', () => this.#onError(new Error('Hung up')));
    this.#head = `POST /mcp HTTP/1.1\r\nhost: ${host}\r\ncontent-type: application/json\r\naccept: application/json, text/event-stream\r\n`;
    this.#addHeaders(headers);
  }

  /** Opens a session, which every later request is in. */
  async initialize() {
    const reply = await this.send(INITIALIZE);
    const [, id = 'none'] = /^mcp-session-id: (.*)\r$/im.exec(reply) ?? [];
    this.#addHeaders({ 'mcp-session-id': id, 'mcp-protocol-version': '2025-11-25' });
    return this;
  }

  /** The whole reply, as Latin-1 text. Anything but a success throws, so no figure counts a failure. */
  send(body) {
    return new Promise((resolve, reject) => {
      let reply = '';
      let length = 0;
      this.#onError = reject;
      this.#onData = (bytes) => {
        reply += bytes.latin1Slice();
        if (length === 0) {
          const end = reply.indexOf(HEADERS_END);
          if (end === -1) return;
          length =
            end + HEADERS_END.length + Number(/^content-length: (\d+)/im.exec(reply.slice(0, end))?.[1]);
        }
        if (Number.isNaN(length) ? !reply.endsWith(LAST_CHUNK) : reply.length < length) return;
        const [start, end] = [reply.slice(0, 1200), reply.slice(-300)];
        const isResult = start.startsWith('HTTP/1.1 200') && start.includes('"result":{');
        if (isResult && !(start + end).includes('"isError":true')) resolve(reply);
        else reject(new Error(reply.slice(0, 2000)));
      };
      this.#socket.write(`${this.#head}content-length: ${Buffer.byteLength(body)}${HEADERS_END}${body}`);
    });
  }

  /** The structured result of a tool of ours. */
  async call(name, args) {
    const reply = await this.send(callBody(name, args));
    return JSON.parse(reply.slice(reply.indexOf(HEADERS_END))).result.structuredContent;
  }

  close() {
    this.#socket.destroy();
  }

  #addHeaders(headers) {
    for (const [name, value] of Object.entries(headers)) this.#head += `${name}: ${value}\r\n`;
  }
}

export function callBody(name, args, _meta = undefined) {
  return JSON.stringify(request(1, 'tools/call', { name, arguments: args, _meta }));
}

export function openSessions(url, count) {
  return Promise.all(Array.from({ length: count }, () => new Connection(url).initialize()));
}

/** Opens sessions and leaves them. */
export async function abandonSessions(url, count) {
  const connections = Array.from({ length: 10 }, () => new Connection(url));
  let left = count;
  await Promise.all(
    connections.map(async (connection) => {
      while (left-- > 0) await connection.send(INITIALIZE);
      connection.close();
    }),
  );
}
