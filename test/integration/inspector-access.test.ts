import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { describe, test } from 'node:test';
import { ADA, FLIGHT } from '../support/agent.ts';
import { initialize, spawnBin, toolCall } from '../support/bin.ts';
import {
  assertAccessible,
  needsChromium,
  panel,
  press,
  sees,
  startSession,
  withBrowser,
} from '../support/browser.ts';
import { bareAgent, connectHttp, openSession, spawnServer, startServer } from '../support/http.ts';
import { needsNginx, startNginx } from '../support/nginx.ts';
import { eventually, freePort } from '../support/services.ts';
import { needsValkey, startValkey } from '../support/valkey.ts';

const UNAUTHORIZED = { expected: /status of 401/ };

async function enterToken(page, token) {
  await page.getByLabel(/token$/i).fill(token);
  await press(page, 'Open');
}

/** Starts a built-in scenario from the list, goes to its page, and gives its MCP URL. */
async function startFromList(page) {
  await page.getByRole('combobox').selectOption('lost-reply');
  await press(page, 'Start');
  const mcpUrl = await page.getByLabel('MCP URL').inputValue();
  await page.getByRole('link', { name: 'Watch this session' }).click();
  await sees(panel(page, 'Faults'), 'fired 0 of 1');
  return mcpUrl;
}

describe('reaching the inspector', { skip: needsChromium }, () => {
  const open = withBrowser();

  test('/ shows no session until it has the admin token, and then starts a scenario', async (t) => {
    const { url, mcp } = await startServer(t, { ADMIN_TOKEN: 'admin' });
    await startSession(url, { name: 'earlier' });
    const page = await open(url, { ...UNAUTHORIZED, permissions: ['clipboard-read', 'clipboard-write'] });
    await sees(page, mcp);
    await enterToken(page, 'wrong €');
    await sees(page, 'did not accept that token');
    assert.doesNotMatch(await page.content(), /earlier/);
    await assertAccessible(page);

    await enterToken(page, 'admin');
    await sees(panel(page, 'Recently active'), 'earlier');
    await page.getByRole('combobox').selectOption('lost-reply');
    await press(page, 'Start');
    await press(page, 'Copy');
    await sees(page, 'Copied');
    await assertAccessible(page);
    await bareAgent([await page.evaluate('navigator.clipboard.readText()')]).car();
    await page.getByRole('link', { name: /lost-reply.*1 call/ }).click();
    await sees(page.locator('.calls'), 'searchCars');
  });

  test('with AUTH_TOKEN the page asks for it, or takes it from the address and hides it', async (t) => {
    const token = 'a+b/c=';
    const { url } = await startServer(t, { AUTH_TOKEN: token });
    const { inspectorUrl, agent } = await startSession(url, {}, { authorization: `Bearer ${token}` });
    const { pnr } = await agent.bookFlight();
    const asking = await open(inspectorUrl, UNAUTHORIZED);
    await enterToken(asking, token);
    await sees(asking, pnr);
    await Promise.all([asking.waitForEvent('download'), press(asking, 'Download report')]);

    for (const mark of ['?', '#']) {
      const page = await open(`${inspectorUrl}${mark}token=${token}`);
      await sees(page, pnr);
      assert.equal(page.url(), inspectorUrl);
      await page.reload();
      await sees(page, pnr);
    }
  });

  test('an ordinary session shows its bookings, and says why it has no calls', async (t) => {
    const { url, mcp } = await startServer(t, { ADMIN_TOKEN: 'admin' });
    const { pnr } = await bareAgent([mcp], await openSession(mcp)).bookFlight();
    const page = await open(`${url}/#token=admin`);
    await page.getByRole('link', { name: 'Ordinary session' }).click();
    await sees(page, pnr);
    await sees(panel(page, 'Calls'), '--ui');
    assert.equal(await page.getByLabel('MCP URL').count(), 0);
  });

  test('the URL that --ui logs leads to the calls of the stdio session', async (t) => {
    const server = spawnBin(t, { LOG_LEVEL: 'info' }, ['--ui']);
    const page = await open(await eventually(() => /"inspectorUrl":"([^"]+)"/.exec(server.output.stderr)[1]));
    await page.getByRole('link', { name: 'Ordinary session' }).click();
    await server.ask(initialize());
    await server.ask(toolCall(1, 'searchFlights', FLIGHT));
    await sees(page.locator('.calls'), 'searchFlights');
  });

  test('it works under a path prefix, and with a closing slash', async (t) => {
    const port = await freePort();
    const PUBLIC_URL = `http://127.0.0.1:${port}/tools/gds`;
    const { url } = await startServer(t, { PUBLIC_URL, ADMIN_TOKEN: 'admin' });
    const proxy = createServer((asked, reply) => {
      const { method, headers } = asked;
      const path = /^\/tools\/gds(\/.*)/.exec(asked.url)?.[1];
      if (!path) return reply.writeHead(404).end();
      const onward = request(url + path, { method, headers }, (answer) =>
        answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
      );
      asked.pipe(onward.on('error', () => reply.destroy()));
    });
    await once(proxy.listen(port, '127.0.0.1'), 'listening');
    t.after(() => proxy.close().closeAllConnections());

    const page = await open(`${PUBLIC_URL}/?token=admin`);
    await bareAgent([await startFromList(page)]).car();
    await page.goto(`${page.url()}/`);
    await sees(page.locator('.calls'), 'searchCars');
    await page.getByRole('link', { name: 'gds-mock-mcp' }).click();
    await sees(panel(page, 'Recently active'), 'lost-reply');
  });

  test('it works behind the shipped nginx, on two replicas', {
    skip: needsNginx || needsValkey,
  }, async (t) => {
    const { variables } = await startValkey(t);
    const settings = {
      ...variables,
      TRUST_PROXY: 'loopback',
      ADMIN_TOKEN: 'admin',
      AUTH_TOKEN: 'user',
      RATE_LIMIT_ENABLED: 'true',
    };
    const ports = (await Promise.all([spawnServer(t, settings), spawnServer(t, settings)])).map(
      ({ port }) => port,
    );
    const nginx = await startNginx(t, ports);
    const page = await open(`${nginx.url}/#token=admin`, { ignoreHTTPSErrors: true });
    const requestInit = { headers: { authorization: 'Bearer user' } };
    const agent = await connectHttp(t, await startFromList(page), { fetch: nginx.fetch, requestInit });
    const { pnr } = await agent.call('bookCar', { carId: (await agent.car()).carId, driver: ADA });
    await sees(panel(page, 'Bookings'), pnr);
    await press(page, 'Move clock');
    await sees(page, 'Moved to');
    await eventually(() => {
      for (const port of ports)
        assert.match(nginx.logs(), new RegExp(`GET /sessions/\\* .* 200 .*:${port}"`));
    });
  });
});
