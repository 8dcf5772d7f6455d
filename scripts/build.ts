/** Bundles the server into dist/. One load of a few files starts much faster than hundreds of modules. */
import { execSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** The 1.x SDK imports Ajv for its default validator. The server passes its own, so that is dead weight. */
const withoutAjv: Plugin = {
  name: 'without-ajv',
  setup(bundler) {
    const filter = /modelcontextprotocol.sdk.*ajv-provider\.js$/;
    bundler.onLoad({ filter }, () => ({ contents: 'export const AjvJsonSchemaValidator = undefined;' }));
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
  lineLimit: 200,
  plugins: [withoutAjv],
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
