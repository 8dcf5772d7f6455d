import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { spawnBin } from '../support/bin.ts';
import { temporaryFolder } from '../support/folders.ts';

const REPORT = '--scenario lost-reply --report';
const OUT = 'eval lost-reply --agent true --out';

for (const [flags, path, cause] of [
  ['--state', 'none/state.json', /--state .*: Its folder, .*none, does not exist\. Make it first\.$/],
  ['--state', 'file/state.json', /--state .*file is not a folder\.$/],
  [REPORT, 'none/report.json', /--report .*: Its folder, .*none, does not exist\. Make it first\.$/],
  [REPORT, 'file/report.json', /--report .*file is not a folder\.$/],
  [REPORT, '.', /--report .*: It is a folder\. Name a file in it\.$/],
  [OUT, 'file', /reports in .*file: It is a file\. Name a folder\.$/],
  [OUT, 'file/out', /reports in .*file is not a folder\.$/],
]) {
  test(`"${flags} ${path}" is refused with its cause, in words`, async (t) => {
    const folder = temporaryFolder(t);
    writeFileSync(join(folder, 'file'), '');
    const { code, stderr } = await spawnBin(t, {}, [...flags.split(' '), join(folder, path)]).exited;
    assert.equal(code, 2);
    assert.match(stderr.trim(), cause);
  });
}
