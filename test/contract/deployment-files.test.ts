import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { parseEnv } from 'node:util';
import dockerignore from '@balena/dockerignore';
import { parse as parseHcl } from '@cdktf/hcl2json';
import { DockerfileParser } from 'dockerfile-ast';
import { validate } from 'dockerfile-utils';
import ipaddr from 'ipaddr.js';
import { parse as parseYaml } from 'yaml';
import { readConfig } from '../../src/config.ts';
import { SETTINGS } from '../../src/settings/table.ts';
import { ROOT } from '../support/bin.ts';
import { temporaryFolder } from '../support/folders.ts';

const read = (path) => readFileSync(ROOT + path, 'utf8');
const COMPOSE_VARIABLE = /\$\{(\w+):-([^}]*)\}/g;

const manifest = JSON.parse(read('package.json'));
const nginx = read('nginx/nginx.conf');
const dockerfile = DockerfileParser.parse(read('docker/Dockerfile'));
const stages = dockerfile.getFROMs().map((from) => from.getBuildStage());
const composeText = read('docker-compose.yaml').replace(COMPOSE_VARIABLE, '$2');
const { services, networks, volumes } = parseYaml(composeText, { merge: true });
const replicas = Object.entries(services).filter(([, { build }]) => build?.target === 'runtime');
const addressOf = (service) => service.networks.default.ipv4_address;

/** The arguments of each of the last stage's instructions with this keyword. */
function inRuntime(keyword) {
  const all = dockerfile.getInstructions();
  return all
    .slice(all.findLastIndex((instruction) => instruction.getKeyword() === 'FROM'))
    .filter((instruction) => instruction.getKeyword() === keyword)
    .map((instruction) => instruction.getArguments().map((word) => word.getValue()));
}

describe('the Dockerfile', () => {
  test('passes its linter', () => {
    assert.deepEqual(validate(read('docker/Dockerfile')), []);
  });

  test('ends in a stage that serves HTTP on the port it exposes, and not as root', () => {
    assert.equal(stages.at(-1), 'runtime');
    const config = readConfig(parseEnv(inRuntime('ENV').flat().join('\n')));
    assert.deepEqual([config.transport, config.HTTP_HOST], ['http', '0.0.0.0']);
    assert.deepEqual(inRuntime('EXPOSE'), [[`${config.HTTP_PORT}`]]);
    assert.deepEqual(inRuntime('USER'), [['node']]);
    assert.deepEqual(inRuntime('RUN'), [], 'a RUN here would need emulation for other platforms');
  });

  test('ships only the built files', () => {
    const copied = inRuntime('COPY').flatMap((paths) => paths.slice(0, -1));
    const wanted = ['LICENSE', 'NOTICE', 'data', 'dist', 'package.json'];
    assert.deepEqual(
      copied.sort(),
      wanted.map((path) => `/build/${path}`),
    );
  });

  test('is given no secret, and nothing built elsewhere', () => {
    const hidden = [
      '.env',
      '.env.local',
      '.npmrc',
      'nginx/key.pem',
      '.git/config',
      'node_modules/a',
      'dist/cli.js',
    ];
    const ignore = dockerignore().add(read('.dockerignore'));
    assert.deepEqual(ignore.filter([...hidden, '.env.example']), ['.env.example']);
  });
});

test('the image starts Node with the flags that npm start and the benchmark do', () => {
  const [, entryPoint] = /^ENTRYPOINT (.*)$/m.exec(read('docker/Dockerfile'));
  assert.deepEqual(JSON.parse(entryPoint), manifest.scripts.start.split(' '));
});

describe('the bake file', async () => {
  const { variable, group, target } = await parseHcl('docker-bake.hcl', read('docker-bake.hcl'));
  const [image] = target.image;
  const resolve = (text) => text.replace(/\$\{(\w+)\}/g, (_, name) => variable[name][0].default);

  test('has a default group, since the one that bake makes of the compose file would hide a default target', () => {
    assert.deepEqual(group.default, [{ targets: Object.keys(target) }]);
    assert.equal(target.default, undefined);
  });

  test("builds the Dockerfile's last stage for both platforms", () => {
    assert.deepEqual(
      [image.context, image.dockerfile, image.target],
      ['.', 'docker/Dockerfile', stages.at(-1)],
    );
    assert.deepEqual(image.platforms, ['linux/amd64', 'linux/arm64']);
  });

  test("tags it latest, dev and with package.json's version", () => {
    const tags = ['latest', manifest.version, 'dev'].map((tag) => `${manifest.name}:${tag}`);
    assert.deepEqual(image.tags.map(resolve), tags);
  });

  test('uses a registry cache only when asked', () => {
    assert.equal(variable.CACHE_REF[0].default, '');
    for (const key of ['cache-from', 'cache-to']) assert.match(image[key], /CACHE_REF == "" \? \[\] :/);
  });
});

describe('the compose file', () => {
  test("passes the Compose schema and its linter, with its variables' defaults", (t) => {
    const folder = temporaryFolder(t);
    writeFileSync(join(folder, 'compose.yaml'), composeText);
    // These two cannot place a YAML anchor or a merge key.
    const rules = { 'service-keys-order': 0, 'top-level-properties-order': 0 };
    writeFileSync(join(folder, '.dclintrc'), JSON.stringify({ rules }));
    const args = [`${ROOT}node_modules/dclint/bin/dclint.cjs`, '--max-warnings', '0', 'compose.yaml'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
  });

  test('names only files, stages, volumes and services that exist', () => {
    for (const { build, volumes: mounts = [], depends_on = {} } of Object.values(services)) {
      if (build)
        assert.ok(existsSync(ROOT + build.dockerfile) && stages.includes(build.target), build.target);
      for (const [source] of mounts.map((mount) => mount.split(':'))) {
        assert.ok(source.startsWith('.') ? existsSync(ROOT + source) : source in volumes, source);
      }
      for (const name of Object.keys(depends_on)) assert.ok(name in services, name);
    }
  });

  test("has nginx's replicas, which use its Valkey and trust nginx alone", () => {
    const upstreams = new Set([...nginx.matchAll(/^\s*server (\S+:\d+)/gm)].map(([, address]) => address));
    const served = replicas.map(([name, { environment }]) => {
      const { transport, HTTP_HOST, HTTP_PORT, TRUST_PROXY, valkey } = readConfig(environment);
      assert.deepEqual([transport, HTTP_HOST, TRUST_PROXY], ['http', '0.0.0.0', [addressOf(services.nginx)]]);
      assert.match(services[valkey.address.host].image, /^valkey\/valkey:8/);
      assert.ok(name in services.nginx.depends_on);
      return `${name}:${HTTP_PORT}`;
    });
    assert.deepEqual(served, [...upstreams]);
  });

  test('gives nginx and each replica a fixed address of its own', () => {
    const addresses = [services.nginx, ...replicas.map(([, service]) => service)].map(addressOf);
    const subnet = ipaddr.parseCIDR(networks.default.ipam.config[0].subnet);
    assert.equal(new Set(addresses).size, addresses.length);
    for (const address of addresses) assert.ok(ipaddr.parse(address).match(subnet), address);
  });

  test("publishes nginx's port and no other", () => {
    const [, port] = /^\s*listen (\d+)/m.exec(nginx);
    const published = Object.values(services).flatMap(({ ports = [] }) => ports);
    assert.deepEqual([published, services.nginx.ports], Array(2).fill([`127.0.0.1:${port}:${port}`]));
  });

  test('makes the certificate where nginx looks for it', () => {
    const [, folder] = /ssl_certificate (\S+)\/cert\.pem;/.exec(nginx);
    assert.ok(services.nginx.volumes.includes(`certificates:${folder}:ro`));
    assert.ok(
      services.certificate.volumes.includes(`certificates:${services.certificate.entrypoint.at(-1)}`),
    );
    assert.equal(services.nginx.depends_on.certificate.condition, 'service_completed_successfully');
  });

  test('keeps every booking: an append-only file on a volume, and no eviction', () => {
    assert.match(services.valkey.command.join(' '), /--appendonly yes .*--maxmemory-policy noeviction/);
    assert.deepEqual(services.valkey.volumes, ['valkey-data:/data']);
  });
});

test('nginx lets go of an idle connection before a draining replica does', () => {
  const [, seconds] = /keepalive_timeout (\d+)s;/.exec(nginx);
  const [, idleMs] = /BEHIND_PROXY = \{ idleMs: (\d+)/.exec(read('src/cli/serve.ts'));
  assert.ok(seconds * 1000 < idleMs);
});

test('.env.example names real settings, with their defaults', () => {
  const example = Object.entries(parseEnv(read('.env.example')));
  const settings = Object.fromEntries(example.filter(([name]) => name in SETTINGS));
  const others = Object.fromEntries(example.filter(([name]) => !(name in SETTINGS)));
  assert.deepEqual(readConfig(settings), readConfig({}));
  const used = [...read('docker-compose.yaml').matchAll(COMPOSE_VARIABLE)];
  for (const [, name, fallback] of used) assert.equal(others[name], fallback, name);
  assert.deepEqual(new Set(Object.keys(others)), new Set(used.map(([, name]) => name)));
  for (const name of Object.keys(replicas[0][1].environment))
    assert.ok(!(name in settings), `${name} has no effect`);
});

test('no key is kept with the deployment files', () => {
  for (const folder of ['docker', 'nginx']) {
    for (const file of readdirSync(ROOT + folder))
      assert.doesNotMatch(read(`${folder}/${file}`), /PRIVATE KEY/);
  }
});
