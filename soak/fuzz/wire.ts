import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const HOST = '127.0.0.1';

/** One request, whose body is Latin-1 text. A stream that would stay open is left once its headers are in. */
export function sendRequest(port, { method, path, headers, body }) {
  const bytes = Buffer.from(body ?? '', 'latin1');
  const options = { host: HOST, port, method, path, headers: { ...headers, 'content-length': bytes.length } };
  return new Promise((resolve, reject) => {
    request(options, (response) => {
      const { statusCode: status } = response;
      if (response.headers['transfer-encoding'] === 'chunked' && status === 200) {
        response.destroy();
        resolve({ status, text: '' });
      } else {
        response
          .toArray()
          .then((chunks) => resolve({ status, text: Buffer.concat(chunks).toString() }), reject);
      }
    })
      .on('error', reject)
      .end(bytes);
  });
}

/** A request as it goes over the wire, with a length or in chunks. */
export function toWire({ method, path, headers, body = '' }, isChunked) {
  const framing = isChunked ? { 'transfer-encoding': 'chunked' } : { 'content-length': body.length };
  const lines = Object.entries({ host: HOST, ...headers, ...framing }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  );
  const content = isChunked ? `${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n` : body;
  return { head: `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n`, content };
}

/** Bytes that may be no request at all. The client hangs up at the first answer, or soon without one. */
export async function sendRaw(port, raw) {
  const socket = connect(port, HOST).setEncoding('latin1');
  await once(socket, 'connect');
  let text = '';
  const closed = new Promise((resolve) => socket.on('error', () => {}).once('close', resolve));
  const answered = new Promise((resolve) => {
    socket.on('data', (chunk) => {
      text += chunk;
      resolve();
    });
  });
  socket.write(raw, 'latin1');
  await Promise.race([answered, closed, sleep(20)]);
  socket.end();
  await closed;
  return { status: Number(/^HTTP\/1\.1 (\d{3})/.exec(text)?.[1] ?? 0), text: '' };
}
