import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { available, bookTrip, FLIGHT, order } from '../support/agent.ts';
import { connectBin, initialize, ROOT, request, spawnBin, toolCall } from '../support/bin.ts';
import { temporaryFolder } from '../support/folders.ts';

const ping = (id) => JSON.stringify(request(id, 'ping'));

for (const [name, opening] of [
  ['initialize', initialize()],
  ['another request', request(0, 'ping')],
]) {
  test(`after opening with ${name}, a bad line gets an error and the next one works`, async (t) => {
    const server = spawnBin(t);
    await server.ask(opening);
    const nested = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
    for (const [line, code, message] of [
      ['{"jsonrpc":', -32700, /not valid JSON/],
      ['42', -32600, /must be an object/],
      ['[]', -32600, /batch/],
      ['{"jsonrpc":"1.0","id":1,"method":"ping"}', -32600, /jsonrpc/],
      ['{"jsonrpc":"2.0","id":1}', -32600, /method/],
      ['{"jsonrpc":"2.0","id":{},"method":"ping"}', -32600, /"id"/],
      ['{"jsonrpc":"2.0","id":1,"method":"ping","params":[]}', -32600, /params/],
      [JSON.stringify(request(1, 'ping', { _meta: 5 })), -32602, /_meta/],
      [JSON.stringify(request(1, 'tools/call', { name: 5 })), -32602, /name/],
      [JSON.stringify(request(1, 'resources/read', {})), -32602, /uri/],
      [JSON.stringify(request(1, 'no/such')), -32601, /not found/],
      [`{"jsonrpc":"2.0","id":1,"method":"ping","params":{"a":${nested}}}`, -32600, /32 levels of nesting/],
      [JSON.stringify(request(1, 'ping', { text: 'x'.repeat(3 * 2 ** 20) })), -32600, /1 MiB/],
    ]) {
      server.child.stdin.write(`${line}\n${ping('after')}\n`);
      const replies = [await server.next(), await server.next()];
      const { error } = replies.find(({ id }) => id !== 'after');
      assert.equal(error.code, code, line.slice(0, 80));
      assert.match(error.message, message);
      assert.deepEqual(replies.find(({ id }) => id === 'after').result, {});
    }
  });
}

test('a byte-order mark, CRLF, blank lines, a split character, a batch and a last line with no end all work', async (t) => {
  const server = spawnBin(t);
  server.child.stdin.write(`\uFEFF${JSON.stringify(initialize('2025-03-26'))}\r\n\r\n\n`);
  assert.equal((await server.next()).result.protocolVersion, '2025-03-26');

  const bytes = Buffer.from(`${ping(1)}\n${ping('山')}\n`);
  const middle = bytes.indexOf('山') + 1;
  server.child.stdin.write(bytes.subarray(0, middle));
  await server.next();
  server.child.stdin.write(bytes.subarray(middle));
  assert.equal((await server.next()).id, '山');

  const batch = await server.ask([
    request(1, 'ping'),
    { jsonrpc: '2.0', method: 'notifications/initialized' },
    request(2, 'ping'),
  ]);
  assert.deepEqual(
    batch.map(({ id }) => id),
    [1, 2],
  );

  server.child.stdin.end(ping('last'));
  assert.equal((await server.next()).id, 'last');
  assert.equal((await server.exited).code, 0);
});

test('requests that come at once take effect in order, though the first waits for its code to load', async (t) => {
  const server = spawnBin(t);
  await server.ask(initialize());
  const before = available(
    (await server.ask(toolCall(1, 'searchFlights', FLIGHT))).result.structuredContent.flights,
  );
  const requests = [
    toolCall(2, 'bookFlight', order(before)),
    toolCall(3, 'searchFlights', FLIGHT),
    request(4, 'resources/read', { uri: 'gds://session/bookings' }),
  ];
  server.child.stdin.write(requests.map((message) => `${JSON.stringify(message)}\n`).join(''));
  const replies = [await server.next(), await server.next(), await server.next()];
  const [, search, read] = replies.sort((a, b) => a.id - b.id).map(({ result }) => result);
  const after = search.structuredContent.flights.find(({ flightId }) => flightId === before.flightId);
  assert.equal(after.seatsAvailable, before.seatsAvailable - 1);
  assert.equal(JSON.parse(read.contents[0].text).total, 1);
});

test('calls in flight when stdin closes are answered, unless they were cancelled', async (t) => {
  const server = spawnBin(t, { MOCK_RESPONSE_DELAY: '200' });
  await server.ask(initialize());
  server.send(toolCall(1, 'listBookings'));
  server.send(toolCall(2, 'listBookings'));
  server.send({ jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: 1 } });
  server.send(request(3, 'ping'));
  server.child.stdin.end();
  const { code, stdout } = await server.exited;
  assert.equal(code, 0);
  // The ping overtakes the delayed call.
  assert.deepEqual(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).id),
    [0, 3, 2],
  );
});

for (const pretty of ['false', 'true']) {
  test(`with LOG_PRETTY=${pretty}, stdout has only JSON-RPC, and stderr a line a call with no traveller`, async (t) => {
    const server = spawnBin(t, { LOG_LEVEL: 'trace', LOG_PRETTY: pretty });
    await server.ask(initialize());
    const offer = available(
      (await server.ask(toolCall(1, 'searchFlights', FLIGHT))).result.structuredContent.flights,
    );
    await server.ask(toolCall(2, 'bookFlight', order(offer)));
    await server.ask(toolCall(3, 'bookFlight', order(offer, { contactEmail: 'Ada Tester' })));
    server.child.stdin.end();
    const { stdout, stderr } = await server.exited;
    for (const line of stdout.trim().split('\n')) assert.equal(JSON.parse(line).jsonrpc, '2.0');
    assert.match(stderr, /in-memory store/);
    assert.equal(stderr.startsWith('{'), pretty === 'false');
    assert.deepEqual(
      [...stderr.matchAll(/"tool":"(\w+)","durationMs":[\d.]+,"outcome":"(\w+)"/g)].map((match) =>
        match.slice(1),
      ),
      [
        ['searchFlights', 'ok'],
        ['bookFlight', 'ok'],
        ['bookFlight', 'INVALID_ARGUMENT'],
      ],
    );
    assert.doesNotMatch(stderr, /ada|tester/i);
  });
}

test('it finds its data from another folder, through a symlink, in a path with spaces', async (t) => {
  const folder = temporaryFolder(t, 'gds mock #1 ');
  for (const entry of ['dist', 'data', 'package.json']) {
    cpSync(join(ROOT, entry), join(folder, 'the package', entry), { recursive: true });
  }
  symlinkSync(join(folder, 'the package/dist/cli.js'), join(folder, 'link'));
  await bookTrip(await connectBin(t, {}, { command: join(folder, 'link'), args: [], cwd: tmpdir() }));
});

test('--help and --version print and exit', async (t) => {
  const { version } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
  assert.deepEqual(await spawnBin(t, {}, ['--version']).exited, {
    code: 0,
    stdout: `${version}\n`,
    stderr: '',
  });
  assert.match((await spawnBin(t, {}, ['--help']).exited).stdout, /Usage:.*MOCK_NOW/s);
});

test('a bad flag or setting stops start-up with a line that names it', async (t) => {
  for (const [variables, flags, message] of [
    [{}, ['--htpp'], /--htpp/],
    [{ MOCK_NOW: 'tomorrow' }, [], /^gds-mock-mcp: MOCK_NOW is "tomorrow", but must be .*\n$/],
  ]) {
    const { code, stdout, stderr } = await spawnBin(t, variables, flags).exited;
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('a random seed is logged, and giving it repeats the run', async (t) => {
  const server = spawnBin(t, { MOCK_DATA_SEED: 'random', LOG_LEVEL: 'info' });
  const { result } = await server.ask(toolCall(1, 'searchFlights', FLIGHT));
  server.child.stdin.end();
  const [, seed] = /"seed":"(\w+)"/.exec((await server.exited).stderr);
  assert.notEqual(seed, 'random');
  const again = await connectBin(t, { MOCK_DATA_SEED: seed });
  assert.deepEqual(await again.call('searchFlights', FLIGHT), result.structuredContent);
});

test('the demo books a trip on the real clock, and prints a config that starts the server', async (t) => {
  const printed = execFileSync(process.execPath, ['--import', 'tsx', 'scripts/demo.ts'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  assert.match(printed, /TEST-\w{6}, confirmed.*HK flight.*HK hotel.*HK car.*is now cancelled/s);
  const { gds } = JSON.parse(printed.slice(printed.indexOf('{'))).mcpServers;
  const { client } = await connectBin(t, {}, gds);
  assert.equal(client.getServerVersion().name, 'gds-mock-mcp');
});
