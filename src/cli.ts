#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { readProcessConfig, UsageError } from './config.ts';
import { NAME, VERSION } from './package.ts';
import { serve } from './serve.ts';
import { helpText } from './settings/help.ts';

const FLAGS = {
  http: { type: 'boolean' },
  port: { type: 'string' },
  host: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function readFlags() {
  try {
    return parseArgs({ options: FLAGS });
  } catch (error) {
    throw new UsageError(`${error instanceof Error && error.message}\nRun ${NAME} --help for usage.`);
  }
}

async function main(): Promise<void> {
  const { values } = readFlags();
  if (values.help) return void process.stdout.write(helpText());
  if (values.version) return void process.stdout.write(`${VERSION}\n`);

  const { http, port, host } = values;
  await serve(readProcessConfig({ TRANSPORT_MODE: http ? 'http' : undefined, HTTP_PORT: port, HTTP_HOST: host }));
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
