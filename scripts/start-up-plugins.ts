/** esbuild plugins that leave the bundle less to do as it starts. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { escaped } from '../src/prose.ts';

/** What dependencies load for defaults that the server never uses, and what stands in for each. */
const DEAD_WEIGHT = [
  // The 1.x SDK's validator. The server passes its own.
  {
    filter: /modelcontextprotocol.sdk.*ajv-provider\.js$/,
    contents: 'export const AjvJsonSchemaValidator = undefined;',
  },
  // pino's file and worker destinations. The log is given a stream.
  { filter: /node_modules.(sonic-boom|thread-stream).index\.js$/, contents: 'module.exports = class {};' },
  // pino's transports, its writing to several streams, and its redaction. Nothing that is logged is secret.
  {
    filter: /node_modules.pino.lib.(transport|multistream|redaction)\.js$/,
    contents: 'module.exports = class {};',
  },
  // prom-client's push gateway, cluster mode, summaries and default metrics, which load TLS, zlib and more.
  {
    filter: /prom-client.lib.(pushgateway|cluster|summary|defaultMetrics)\.js$/,
    contents: 'module.exports = class {};',
  },
  // ioredis's cluster and Sentinel clients. Each of ours serves one socket.
  {
    filter: /node_modules.ioredis.built.(cluster|connectors.SentinelConnector).index\.js$/,
    contents: 'export default class {}',
  },
];

/** Modules of Node's that dependencies load at once, and need seldom or never. */
const UNUSED_BUILTINS = [
  // pino asks which thread it is on only for a file destination.
  { name: 'worker_threads', importer: /node_modules.pino.lib/, contents: 'module.exports = {};' },
  // TLS takes 3 MB, and only a rediss:// URL needs it.
  {
    name: 'tls',
    importer: /node_modules.ioredis/,
    contents: "exports.connect = (options) => require('node:tls').connect(options);",
  },
];

export function isLeftOut(path: string): boolean {
  return DEAD_WEIGHT.some(({ filter }) => filter.test(path));
}

const withoutDeadWeight: Plugin = {
  name: 'without-dead-weight',
  setup(bundler) {
    for (const { filter, contents } of DEAD_WEIGHT) bundler.onLoad({ filter }, () => ({ contents }));
    const namespace = 'unused';
    for (const { name, importer, contents } of UNUSED_BUILTINS) {
      const filter = new RegExp(`^${name}$`);
      bundler.onResolve({ filter }, (found) =>
        importer.test(found.importer) ? { path: name, namespace } : undefined,
      );
      bundler.onLoad({ filter, namespace }, () => ({ contents }));
    }
  },
};

/** Code that esbuild drops if nothing uses its value. */
const ifUsed = (expression: string) => `/* @__PURE__ */ (() => ${expression})()`;

/** The 1.x SDK makes the schema of every message as it loads, those that only a client reads among them. */
const withoutUnusedSchemas: Plugin = {
  name: 'without-unused-schemas',
  setup(bundler) {
    // A statement at the top level ends before the next line that is neither indented nor a closing bracket.
    const schema = /^((?:export )?const \w+Schema) =\s(.*?);\n(?=[\w/])/gms;
    bundler.onLoad({ filter: /modelcontextprotocol.sdk.dist.esm.types\.js$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      return { contents: source.replace(schema, (_, name, value) => `${name} = ${ifUsed(value)};\n`) };
    });
  },
};

/**
 * Importing one of Node's modules reads all its exports, and so loads parts that `require` would leave alone.
 * Each export that is used is read once, which also keeps the real timers when a test fakes them.
 */
const requiredBuiltins: Plugin = {
  name: 'required-builtins',
  setup(bundler) {
    const namespace = 'builtin';
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => {
      const names = Object.keys(createRequire(import.meta.url)(path));
      const exports = names.map((name) => `export const ${name} = ${ifUsed(`builtin.${name}`)};`);
      return { contents: `const builtin = require('${path}'); export default builtin; ${exports.join('')}` };
    });
  },
};

/** What the command loads first, and the small modules that would otherwise be a chunk each. */
const CORE = [
  ...['cli/flags', 'config', 'gds', 'log', 'mcp/plain-call', 'mcp/shared-transport'].map(
    (name) => `./src/${name}.ts`,
  ),
  'node:path',
];

/**
 * esbuild makes a chunk for each set of entry points that share code, and Node spends a millisecond on each.
 * If the fixture and every part that is loaded late import all that the command loads first, that is one chunk.
 */
const oneCoreChunk: Plugin = {
  name: 'one-core-chunk',
  setup(bundler) {
    const namespace = 'late';
    const core = CORE.map((path) => `import '${path}';`).join('');
    bundler.onResolve({ filter: /\.ts$/ }, ({ path, kind, resolveDir }) =>
      kind === 'dynamic-import' || (kind === 'entry-point' && path.includes('/testing/'))
        ? { path: resolve(resolveDir, path), namespace }
        : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => ({
      contents: `${core} export * from ${JSON.stringify(path)};`,
      resolveDir: '.',
    }));
  },
};

/**
 * V8 keeps a file's source, at two bytes a character if any one is wide. esbuild escapes those in strings, but not
 * in regular expressions. An escape means the same in both, but not in a raw template, so a file with one is left.
 */
const narrowSource: Plugin = {
  name: 'narrow-source',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/, namespace: 'file' }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      if (source.includes('String.raw')) return undefined;
      return { contents: source.replace(/[\u0080-\uffff]/g, escaped), loader: 'ts' };
    });
  },
};

export const START_UP_PLUGINS = [
  narrowSource,
  withoutDeadWeight,
  withoutUnusedSchemas,
  requiredBuiltins,
  oneCoreChunk,
];
