/** Bundles the server into dist/. One load of a few files starts much faster than hundreds of modules. */
import { execSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';
import { buildInspector } from './build-inspector.ts';

/** Bundled code must carry its authors' licences. */
function licences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}`;
  });
  return `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

/** What dependencies load for defaults that the server never uses, and what stands in for each. */
const DEAD_WEIGHT = [
  // The 1.x SDK's validator. The server passes its own.
  {
    filter: /modelcontextprotocol.sdk.*ajv-provider\.js$/,
    contents: 'export const AjvJsonSchemaValidator = undefined;',
  },
  // pino's file and worker destinations. The log is given a stream.
  { filter: /node_modules.(sonic-boom|thread-stream).index\.js$/, contents: 'module.exports = class {};' },
];

const withoutDeadWeight: Plugin = {
  name: 'without-dead-weight',
  setup(bundler) {
    for (const { filter, contents } of DEAD_WEIGHT) bundler.onLoad({ filter }, () => ({ contents }));
  },
};

/** Importing one of Node's modules reads all its exports, and so loads parts that `require` would leave alone. */
const requiredBuiltins: Plugin = {
  name: 'required-builtins',
  setup(bundler) {
    const namespace = 'builtin';
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share code, and Node spends a millisecond on each.
 * If every part that is loaded late imports all that is loaded first, that is one chunk.
 */
const oneCoreChunk: Plugin = {
  name: 'one-core-chunk',
  setup(bundler) {
    const namespace = 'late';
    const core = ['config', 'gds', 'log'].map((name) => `import './src/${name}.ts';`).join('');
    bundler.onResolve({ filter: /\.ts$/ }, ({ path, kind, resolveDir }) =>
      kind === 'dynamic-import' ? { path: resolve(resolveDir, path), namespace } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace }, ({ path }) => ({
      contents: `${core} export * from ${JSON.stringify(path)};`,
      resolveDir: '.',
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/cli.ts', 'src/testing.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  sourcemap: 'linked',
  sourcesContent: false,
  metafile: true,
  // Names are kept, so that a stack trace in a log can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [withoutDeadWeight, requiredBuiltins, oneCoreChunk],
  // The CommonJS packages in the bundle call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as __req } from 'node:module'; const require = __req(import.meta.url);",
  },
  logLevel: 'warning',
});
Object.assign(metafile.inputs, await buildInspector());
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(metafile));
chmodSync('dist/cli.js', 0o755);
execSync('tsc --project tsconfig.types.json', { stdio: 'inherit' });
