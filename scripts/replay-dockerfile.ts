/**
 * Checks the Dockerfile without Docker. Each stage is a temporary folder, and its steps run on the version of
 * Node that it names. This cannot show that Alpine, the image's user or another platform works.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, posix, relative } from 'node:path';
import type { Ignore } from '@balena/dockerignore';
import { Copy, DockerfileParser, Env, From, type Instruction } from 'dockerfile-ast';
import { installNode } from './node-runtime.ts';
import { withServer } from './server-process.ts';

const MOST_BYTES = 5_000_000;
const DESCRIPTIVE = ['LABEL', 'EXPOSE', 'USER'];

interface Stage {
  root: string;
  workdir: string;
  env: Record<string, string>;
  /** By keyword: ENTRYPOINT, CMD and HEALTHCHECK. */
  commands: Record<string, string[]>;
}

// Its types declare a default export that the CommonJS module does not have.
const dockerignore: (options: object) => Ignore = createRequire(import.meta.url)('@balena/dockerignore');
const ignored = dockerignore({ ignorecase: false }).add(readFileSync('.dockerignore', 'utf8'));
const instructions = DockerfileParser.parse(readFileSync('docker/Dockerfile', 'utf8')).getInstructions();
const froms = instructions.filter((instruction) => instruction instanceof From);
const scratch = mkdtempSync(join(tmpdir(), 'gds-image-'));
const built = new Map<From, Stage>();

function pathIn({ root, workdir }: Stage, path = '.'): string {
  return join(root, posix.resolve(workdir, path));
}

/** The exec form as it is, and the shell form through a shell. */
function commandOf(instruction: Instruction): string[] {
  const words = instruction.getArguments().map((word) => word.getValue());
  const text = words.join(' ').replace(/^CMD /, '');
  return text.startsWith('[') ? JSON.parse(text) : ['sh', '-c', text];
}

function run(stage: Stage, instruction: Instruction): void {
  const [program = '', ...args] = commandOf(instruction);
  assert.doesNotMatch(args.join(' '), /(^|\s)\/|\bapk\b/, 'This step would reach outside its folder');
  // npm needs the user's registry settings. A build is not told that it is in CI.
  const env = { ...process.env, CI: undefined, ...stage.env };
  execFileSync(program, args, { cwd: pathIn(stage), env, stdio: 'inherit' });
}

function copy(stage: Stage, instruction: Copy): void {
  const from = instruction.getFromFlag()?.getValue();
  const origin = from ? build(from).root : process.cwd();
  const filter = (path: string) =>
    Boolean(from) || path === origin || !ignored.ignores(relative(origin, path));
  const sources = instruction.getArguments().map((word) => word.getValue());
  const destination = sources.pop() ?? '';
  for (const source of sources.map((path) => join(origin, path))) {
    assert.ok(filter(source), `.dockerignore hides ${source}`);
    const goesInside = statSync(source).isFile() && /(^\.|\/)$/.test(destination);
    const target = join(pathIn(stage, destination), goesInside ? basename(source) : '');
    cpSync(source, target, { recursive: true, filter });
  }
}

function apply(stage: Stage, instruction: Instruction): void {
  const keyword = instruction.getKeyword();
  if (instruction instanceof Copy) copy(stage, instruction);
  else if (instruction instanceof Env) {
    for (const property of instruction.getProperties())
      stage.env[property.getName()] = property.getValue() ?? '';
  } else if (keyword === 'WORKDIR') {
    stage.workdir = posix.resolve(stage.workdir, instruction.getArgumentsContent() ?? '');
    mkdirSync(pathIn(stage), { recursive: true });
  } else if (keyword === 'RUN') run(stage, instruction);
  else if (/^(ENTRYPOINT|CMD|HEALTHCHECK)$/.test(keyword)) stage.commands[keyword] = commandOf(instruction);
  else assert.ok(DESCRIPTIVE.includes(keyword), `${keyword} cannot be replayed`);
}

/** Builds a stage once. Like BuildKit, it builds only the other stages that it copies from. */
function build(name: string): Stage {
  const index = froms.findIndex((from) => from.getBuildStage() === name);
  const [from, next] = [froms[index], froms[index + 1]];
  assert.ok(from, `The Dockerfile has no stage ${name}`);
  const done = built.get(from);
  if (done) return done;

  assert.equal(from.getImageName(), 'node', `Stage ${name} does not start from Node's image`);
  const node = installNode(Number.parseInt(from.getImageTag() ?? '', 10));
  // `npm run` lends this project's own tools, which an image would not have.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.endsWith('.bin'));
  const env = { PATH: [dirname(node), ...folders].join(delimiter) };
  const stage = { root: join(scratch, name), workdir: '/', env, commands: {} };
  for (const step of instructions.slice(instructions.indexOf(from) + 1, next && instructions.indexOf(next))) {
    console.log(`[${name}] ${step.getTextContent()}`);
    apply(stage, step);
  }
  built.set(from, stage);
  return stage;
}

function bytesIn(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => statSync(join(folder, path)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

/** A search reads the data files, which /health does not. */
async function assertSearches(url: URL): Promise<void> {
  const departureDate = `${new Date().getFullYear() + 1}-06-15`;
  const params = { name: 'searchFlights', arguments: { origin: 'JFK', destination: 'LAX', departureDate } };
  const reply = await fetch(new URL('/mcp', url), {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params }),
  });
  assert.match(await reply.text(), /"flightId"/);
}

try {
  const image = build('runtime');
  const bytes = bytesIn(image.root);
  assert.ok(bytes < MOST_BYTES, `Our files take ${bytes} bytes, and must stay under ${MOST_BYTES}`);

  const { ENTRYPOINT = [], CMD = [], HEALTHCHECK: [probe = '', ...probeArgs] = [] } = image.commands;
  const cwd = pathIn(image);
  const isHealthy = ({ port }: URL) =>
    spawnSync(probe, probeArgs, { cwd, env: { ...image.env, HTTP_PORT: port } }).status === 0;
  const url = await withServer([...ENTRYPOINT, ...CMD], { cwd, env: image.env }, async (url) => {
    assert.ok(isHealthy(url), 'The health check fails on a healthy server');
    await assertSearches(url);
    return url;
  });
  assert.ok(!isHealthy(url), 'The health check passes with no server');
  console.log(
    `The replayed image serves and passes its health check. Our files take ${(bytes / 1e6).toFixed(2)} MB.`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
