import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { ValkeyStore } from '../../src/store/valkey/store.ts';
import { eventually, findBinary, freePort, skipWithout } from './services.ts';

const HOST = '127.0.0.1';
const SLOTS = 16_384;
const SERVER =
  process.env.TEST_STORE_SERVER || (findBinary('valkey-server') ? 'valkey-server' : 'redis-server');

export const needsValkey = skipWithout(SERVER);

function makeCertificate(folder) {
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=valkey`;
  const names = ['-addext', `subjectAltName=IP:${HOST},DNS:localhost`];
  execFileSync('openssl', [...request.split(' '), ...names, '-out', cert, '-keyout', key], { stdio: 'pipe' });
  return { cert, key };
}

/** Resolves once the server has loaded its data and is listening. */
function whenReady(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text) => {
      output = (output + text).slice(-4000);
      if (/ready to accept connections/i.test(output)) resolve();
    });
    child.once('error', reject).once('close', () => reject(new Error(`${SERVER} stopped:\n${output}`)));
  });
}

/**
 * A real server in a folder of its own, stopped by `t.after`. It keeps nothing across `restart()` unless
 * `args` turn the AOF on. With `tls`, `caFile` is its certificate, for NODE_EXTRA_CA_CERTS.
 */
export async function startValkey(t, { password, tls = false, args = [], port: wanted } = {}) {
  const port = wanted ?? (await freePort());
  const folder = mkdtempSync(join(tmpdir(), 'gds-valkey-'));
  const { cert, key } = tls ? makeCertificate(folder) : {};
  const settings = {
    bind: HOST,
    port: tls ? 0 : port,
    dir: folder,
    save: '',
    ...(password && { requirepass: password }),
    ...(tls && { 'tls-port': port, 'tls-cert-file': cert, 'tls-key-file': key, 'tls-auth-clients': 'no' }),
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  let child = null;

  const kill = async () => {
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  };
  const restart = async () => {
    await kill();
    child = spawn(findBinary(SERVER), [...flags, ...args].map(String), {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await whenReady(child);
  };
  /** Sends one command on a connection of its own. */
  const command = async (...words) => {
    const client = new Redis({
      host: HOST,
      port,
      password,
      tls: tls ? { ca: readFileSync(cert) } : undefined,
      protocol: 2,
      enableReadyCheck: false,
      retryStrategy: null,
      disconnectTimeout: 0,
    }).on('error', () => {});
    return client.call(...words).finally(() => client.disconnect());
  };

  t.after(async () => {
    await kill();
    rmSync(folder, { recursive: true, force: true });
  });
  await restart();
  const url = `${tls ? 'rediss' : 'redis'}://${password ? `:${encodeURIComponent(password)}@` : ''}${HOST}:${port}`;
  return {
    port,
    url,
    variables: { VALKEY_URL: url },
    folder,
    caFile: cert,
    command,
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
    kill,
    restart,
  };
}

/** A node that has no slots yet, and knows no other. */
export async function startClusterNode(t, more = []) {
  const busPort = await freePort();
  const args = ['--cluster-enabled', 'yes', '--cluster-port', busPort, '--repl-diskless-sync-delay', 0];
  const node = await startValkey(t, { args: [...args, ...more] });
  const meet = (other) => node.command('CLUSTER', 'MEET', HOST, other.port, other.busPort);
  return { ...node, busPort, meet, id: await node.command('CLUSTER', 'MYID') };
}

/** Primaries with equal shares of the slots. `nodes` are as `startValkey` gives them. */
export async function startCluster(t, args = [], shards = 3) {
  const nodes = [];
  while (nodes.length < shards) nodes.push(await startClusterNode(t, args));
  const firstSlot = (index) => Math.floor((index * SLOTS) / nodes.length);
  for (const [index, node] of nodes.entries()) {
    await node.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    await node.command('CLUSTER', 'ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
    for (const other of nodes.slice(0, index)) await node.meet(other);
  }
  for (const node of nodes) {
    await eventually(async () => assert.match(await node.command('CLUSTER', 'INFO'), /cluster_state:ok/));
  }
  const [{ port, url }] = nodes;
  return { port, url, variables: { VALKEY_URL: url, VALKEY_CLUSTER: 'true' }, nodes };
}

/** A store on the loopback `port`, closed by `t.after`, and the lines that it has logged. */
export function openStore(t, { port }, { address, cluster = false, ...options } = {}) {
  const lines = [];
  const levels = ['error', 'warn', 'info', 'debug'];
  const logAt = (level) => [level, (...parts) => lines.push(`${level} ${JSON.stringify(parts)}`)];
  const store = new ValkeyStore({
    address: { host: HOST, port, tls: false, db: 0, ...address },
    cluster,
    keyPrefix: 'gds:',
    log: Object.fromEntries(levels.map(logAt)),
    ...options,
  });
  t.after(() => store.close());
  return { store, lines };
}
