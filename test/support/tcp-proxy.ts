import { once } from 'node:events';
import { connect, createServer } from 'node:net';

const HOST = '127.0.0.1';

/** A proxy to a loopback port, whose link a test can break. It is stopped by `t.after`. */
export async function startProxy(t, targetPort) {
  const links = new Set();
  let state = 'open';
  let trap = null;

  const server = createServer({ noDelay: true }, (client) => {
    if (state === 'cut') return client.destroy();
    const target = connect({ host: HOST, port: targetPort, noDelay: true });
    const link = {
      silent: state === 'silent',
      end() {
        links.delete(link);
        client.destroy();
        target.destroy();
      },
    };
    let onReply = (reply) => client.write(reply);
    links.add(link);
    for (const socket of [client, target]) socket.on('error', link.end).on('close', link.end);
    target.on('data', (reply) => link.silent || onReply(reply));
    client.on('data', (request) => {
      if (link.silent) return;
      if (trap?.pattern.test(request.toString())) {
        const { meanwhile, sprung } = trap;
        trap = null;
        onReply = () => {
          link.silent = true;
          sprung(Promise.resolve().then(meanwhile).finally(link.end));
        };
      }
      target.write(request);
    });
  }).listen(0, HOST);
  await once(server, 'listening');

  const cut = () => {
    state = 'cut';
    for (const link of links) link.end();
  };
  t.after(() => {
    cut();
    server.close();
  });
  return {
    port: server.address().port,
    /** Closes every connection, and each new one until `restore`. */
    cut,
    /** Swallows all traffic and closes nothing. A connection that it has silenced stays so for good. */
    blackHole() {
      state = 'silent';
      for (const link of links) link.silent = true;
    },
    /** Lets new connections through again. */
    restore() {
      state = 'open';
    },
    /**
     * Forwards the next request that matches, withholds its reply, runs `meanwhile`, and closes that
     * connection. Resolves when it has.
     */
    dropAfter(pattern, meanwhile = () => {}) {
      return new Promise((sprung) => {
        trap = { pattern, meanwhile, sprung };
      });
    },
  };
}
