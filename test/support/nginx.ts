import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { ROOT } from './bin.ts';
import { eventually, findBinary, freePort, skipWithout } from './services.ts';

export const needsNginx = skipWithout('nginx', 'openssl');

/** The shipped config, with only its addresses and paths changed. */
function configFor(folder, port, [first, second = first]) {
  const changes = {
    '/tmp/': `${folder}/`,
    '/dev/stdout': `${folder}/access.log`,
    '/etc/nginx/certs/': `${folder}/`,
    'listen 8080': `listen 127.0.0.1:${port}`,
    'gds-1:3000': `127.0.0.1:${first}`,
    'gds-2:3000': `127.0.0.1:${second}`,
  };
  let config = readFileSync(`${ROOT}nginx/nginx.conf`, 'utf8');
  for (const [shipped, local] of Object.entries(changes)) {
    assert.ok(config.includes(shipped), `nginx.conf no longer has ${shipped}`);
    config = config.replaceAll(shipped, local);
  }
  return config;
}

/** Node's own `fetch` cannot be told to trust one more certificate. This one follows no redirects. */
function fetchThrough(agent) {
  return async (url, init = {}) => {
    const asked = new Request(url, init);
    const body = asked.body ? Buffer.from(await asked.arrayBuffer()) : undefined;
    const options = {
      agent,
      method: asked.method,
      headers: Object.fromEntries(asked.headers),
      signal: init.signal,
    };
    const reply = await new Promise((resolve, reject) => {
      request(asked.url, options, resolve).on('error', reject).end(body);
    });
    const { statusCode: status, headers } = reply;
    const isEmpty = status === 204 || status === 304;
    if (isEmpty) reply.resume();
    return new Response(isEmpty ? null : Readable.toWeb(reply), { status, headers });
  };
}

/**
 * The shipped nginx in front of one or two replicas on loopback ports, stopped by `t.after`. `ca` is its
 * certificate, `caFile` is where that is kept, and `fetch` trusts it. `logs()` is all that it has logged.
 */
export async function startNginx(t, replicaPorts) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'gds-nginx-'));
  // Started by root, the workers run as nobody, and keep large request bodies here.
  chmodSync(folder, 0o755);
  execFileSync('sh', [`${ROOT}nginx/make-certificate.sh`, folder], { stdio: 'pipe' });
  writeFileSync(join(folder, 'nginx.conf'), configFor(folder, port, replicaPorts));
  const caFile = join(folder, 'cert.pem');
  const ca = readFileSync(caFile, 'utf8');
  const agent = new Agent({ ca, keepAlive: true });

  const flags = ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', 'daemon off;'];
  const child = spawn(findBinary('nginx'), flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    errors += text;
  });
  t.after(async () => {
    agent.destroy();
    // SIGKILL would leave the workers behind.
    if (child.kill('SIGTERM')) await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true });
  });
  // It writes its pid once it listens.
  await eventually(() => child.exitCode ?? readFileSync(join(folder, 'nginx.pid')));
  assert.equal(child.exitCode, null, `nginx stopped:\n${errors}`);

  const logs = () => errors + readFileSync(join(folder, 'access.log'), 'utf8');
  return { url: `https://localhost:${port}`, port, ca, caFile, fetch: fetchThrough(agent), logs };
}
