import { createServer } from 'node:http';

/** Serves `handle(request, response, body)` on a free loopback port, and logs its URL as our server does. */
export function listen(handle) {
  const server = createServer((request, response) => {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => handle(request, response, JSON.parse(Buffer.concat(chunks))));
  });
  server.keepAliveTimeout = 65_000;
  server.listen(0, '127.0.0.1', () => console.error(`{"url":"http://127.0.0.1:${server.address().port}"}`));
}
