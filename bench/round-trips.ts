import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { openSessions } from './connection.ts';
import { median } from './figures.ts';
import { launchOurs } from './processes.ts';
import { flightQuery } from './workload.ts';

/** Long enough that all that a server sends without waiting has arrived before any of it is answered. */
const LATENCY_MS = 5;

/** How many times a search waits for Valkey: the turns from its answering to being asked, seen by a proxy. */
export async function countRoundTrips(scope, valkey) {
  let trips = 0;
  const proxy = createServer({ noDelay: true }, (client) => {
    const target = connect({ host: '127.0.0.1', port: valkey.port, noDelay: true });
    let isAsking = false;
    for (const socket of [client, target]) socket.on('error', () => {});
    client.on('close', () => target.destroy());
    client.on('data', (request) => {
      if (!isAsking) trips++;
      isAsking = true;
      target.write(request);
    });
    target.on('data', (reply) => {
      setTimeout(() => {
        isAsking = false;
        client.write(reply);
      }, LATENCY_MS);
    });
  }).listen(0, '127.0.0.1');
  scope.after(() => proxy.close());
  await once(proxy, 'listening');

  const { url } = await launchOurs(scope, { VALKEY_URL: `redis://127.0.0.1:${proxy.address().port}` });
  const [connection] = await openSessions(url, 1);
  const counts = [];
  for (let n = 0; n < 100; n++) {
    const before = trips;
    await connection.call('searchFlights', flightQuery(n));
    counts.push(trips - before);
  }
  return median(counts);
}
