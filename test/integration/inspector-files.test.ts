import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { FLIGHT } from '../support/agent.ts';
import { initialize, ROOT, spawnBin, toolCall } from '../support/bin.ts';
import { get, startServer } from '../support/http.ts';

test('the pages and all that they link are open, unmetered, strictly policed and under 60 KB gzipped', async (t) => {
  const { url } = await startServer(t, { AUTH_TOKEN: 'user', RATE_LIMIT_ENABLED: 'true' });
  for (const page of [`${url}/`, `${url}/inspector/any-id`]) {
    const links = (await get(page)).text.matchAll(/(?:href|src)="([^"]+)"/g);
    const files = new Set([page, ...Array.from(links, ([, link]) => new URL(link, page).href)]);
    assert.ok(files.has(`${url}/inspector/assets/main.js`));
    let bytes = 0;
    for (const file of files) {
      assert.equal(new URL(file).origin, url);
      const { status, headers, text } = await get(file);
      assert.deepEqual(
        [status, headers['x-content-type-options'], headers['referrer-policy'], headers['x-ratelimit-limit']],
        [200, 'nosniff', 'no-referrer', undefined],
      );
      assert.match(headers['content-security-policy'], /^default-src 'none';.*frame-ancestors 'none'/);
      assert.doesNotMatch(headers['content-security-policy'], /unsafe|\*/);
      bytes += gzipSync(text).length;
    }
    assert.ok(bytes < 60_000, `${bytes} bytes`);
  }
});

test('/ says how to connect with no script run', async (t) => {
  const { url } = await startServer(t, { PUBLIC_URL: 'https://gds.example/r&d' });
  assert.match((await get(url)).text, /<pre>https:\/\/gds\.example\/r&#38;d\/mcp<\/pre>/);
});

test("the package carries Preact's licence", () => {
  assert.match(readFileSync(`${ROOT}dist/THIRD-PARTY-LICENSES.txt`, 'utf8'), /^preact .*\(MIT\)/m);
});

/** Preloaded, it reports each script that is compiled and each port that is opened. */
const WITNESS = `
  import { Session } from 'node:inspector';
  import { Server } from 'node:net';
  const { listen } = Server.prototype;
  Server.prototype.listen = function (...args) {
    console.error('listens');
    return listen.apply(this, args);
  };
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => console.error('loads ' + params.url));
  session.post('Debugger.enable');
`;

async function witnessStdio(t, flags) {
  const server = spawnBin(
    t,
    { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(WITNESS)}` },
    flags,
  );
  await server.ask(initialize());
  await server.ask(toolCall(1, 'searchFlights', FLIGHT));
  server.child.stdin.end();
  const { stderr } = await server.exited;
  const sources = readdirSync(`${ROOT}dist`)
    .filter((file) => file.endsWith('.js') && stderr.includes(`/dist/${file}\n`))
    .flatMap((file) => JSON.parse(readFileSync(`${ROOT}dist/${file}.map`, 'utf8')).sources);
  assert.ok(sources.includes('../src/mcp/stdio.ts'));
  const web = sources.filter((source) => /^\.\.\/src\/(http|inspector)\//.test(source));
  return { web, listens: /^listens$/m.test(stderr) };
}

test('stdio loads nothing of HTTP or the inspector, and opens no port, unless it has --ui', async (t) => {
  assert.deepEqual(await witnessStdio(t, []), { web: [], listens: false });
  const { web, listens } = await witnessStdio(t, ['--ui']);
  assert.ok(listens && web.includes('../src/http/page-routes.ts'));
});
