/** Runs the official MCP conformance suite against the built server, and judges each of its checks. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import * as z from 'zod';
import { installNode, installPackage } from './node-runtime.ts';
import { withServer } from './server-process.ts';

const SUITE_VERSION = '0.2.0-alpha.12';
const REVISIONS = ['2025-03-26', '2025-06-18', '2025-11-25', '2026-07-28'];
const EXPECTED_FILE = 'scripts/conformance-expected.yaml';

/** A warning is a broken SHOULD, and counts as a failure here. */
const FAILING = ['FAILURE', 'WARNING'];

const expectations = z.array(z.object({ reason: z.string().min(1), checks: z.array(z.string()) }));
const checks = z.array(z.object({ id: z.string(), status: z.string(), errorMessage: z.string().optional() }));

type Check = z.infer<typeof checks>[number] & { revision: string; scenario: string; name: string };

const node = installNode(22);
const suite = join(installPackage('@modelcontextprotocol/conformance', SUITE_VERSION), 'dist/index.js');

async function runSuite(url: URL, revision: string): Promise<Check[]> {
  const folder = mkdtempSync(join(tmpdir(), 'gds-conformance-'));
  try {
    const flags = [
      '--url',
      `${url}mcp`,
      '--suite',
      'all',
      '--spec-version',
      revision,
      '--output-dir',
      folder,
    ];
    // It exits with 1 for any failure, expected or not. Only its summary shows that it ran to the end.
    const child = spawn(node, [suite, 'server', ...flags], { stdio: ['ignore', 'pipe', 'inherit'] });
    const [output] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
    assert.match(output.join(''), /^Total: \d+ passed/m, `The suite did not finish ${revision}`);
    return readdirSync(folder).flatMap((entry) => {
      const scenario = entry.replace(/^server-|-\d{4}-\d\d-\d\dT.*$/g, '');
      const found = checks.parse(JSON.parse(readFileSync(join(folder, entry, 'checks.json'), 'utf8')));
      return found.map((check) => ({ ...check, revision, scenario, name: `${scenario}:${check.id}` }));
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function surprisesIn(results: Check[], expected: string[]): string[] {
  const absent = expected.filter((name) => !results.some((check) => check.name === name));
  const contrary = results.filter(({ name, status }) => FAILING.includes(status) !== expected.includes(name));
  return [
    ...absent.map((name) => `${name} is expected to fail, but did not run`),
    ...contrary.map(
      (check) => `${check.revision} ${check.name}: unexpected ${check.status} ${check.errorMessage ?? ''}`,
    ),
  ];
}

function summarise(results: Check[], revision: string): string {
  const own = results.filter((check) => check.revision === revision);
  const passed = own.filter(({ status }) => status === 'SUCCESS');
  const failed = own.filter(({ status }) => FAILING.includes(status));
  assert.ok(passed.length > 0, `No check passed for ${revision}`);
  const scenarios = (list: Check[]) => new Set(list.map(({ scenario }) => scenario)).size;
  const clean = scenarios(own) - scenarios(failed);
  return `${revision}: ${clean} of ${scenarios(own)} scenarios have no failure; ${passed.length} checks pass, ${failed.length} fail`;
}

const server = [process.execPath, 'dist/cli.js', '--http'];
const results = await withServer(server, { env: { RATE_LIMIT_ENABLED: 'false' } }, async (url) => {
  const all: Check[] = [];
  for (const revision of REVISIONS) all.push(...(await runSuite(url, revision)));
  return all;
});
const expected = expectations
  .parse(parse(readFileSync(EXPECTED_FILE, 'utf8')))
  .flatMap((group) => group.checks);
const surprises = surprisesIn(results, expected);
for (const line of [...REVISIONS.map((revision) => summarise(results, revision)), ...surprises])
  console.log(line);
console.log(`The results ${surprises.length > 0 ? 'differ from' : 'match'} ${EXPECTED_FILE}.`);
process.exitCode = surprises.length > 0 ? 1 : 0;
