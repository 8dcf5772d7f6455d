#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { readProcessConfig, UsageError } from './config.ts';
import { createGds } from './gds.ts';
import { helpText } from './help.ts';
import { createLog } from './log.ts';
import { StdioConnection } from './mcp/stdio.ts';
import { NAME, VERSION } from './package.ts';

function readFlags() {
  try {
    return parseArgs({
      options: { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } },
    });
  } catch (error) {
    throw new UsageError(`${error instanceof Error && error.message}\nRun ${NAME} --help for usage.`);
  }
}

async function main(): Promise<void> {
  const { values } = readFlags();
  if (values.help) return void process.stdout.write(helpText());
  if (values.version) return void process.stdout.write(`${VERSION}\n`);

  const config = readProcessConfig({});
  const gds = await createGds(config, await createLog(config, process.stderr));
  const caller = { transport: 'stdio', session: { id: 'stdio', ifAbsent: 'start' } } as const;
  await new StdioConnection(gds.surface, caller, process.stdout).serve(process.stdin);
  await gds.close();
}

// A host that has gone away closes its pipes. That is no reason to crash.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`${NAME}: ${error.message}\n`);
  process.exitCode = 2;
}
