// Bare node:http: the most that any server could do.
import { RESULT } from './canned.js';
import { listen } from './listen.js';

const reply = Buffer.from(JSON.stringify({ jsonrpc: '2.0', id: 1, result: RESULT }));

listen((_, response) => {
  response.writeHead(200, { 'Content-Type': 'application/json', 'Content-Length': reply.length }).end(reply);
});
