import { accessSync, constants, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { UsageError } from '../config.ts';
import { keysOf } from '../json.ts';
import { whyUnwritable } from '../store/file-errors.ts';
import { writeWhole } from '../store/file-replace.ts';
import { hasCode } from '../thrown.ts';
import { type Baseline, readBaseline } from './baseline.ts';
import { removeReports } from './output/files.ts';
import type { Trial } from './results.ts';

/** What two runs must share for their trials to count as one run's. The keys complete "It differs in its …". */
export type Identity = Record<'scenarios' | 'number of trials' | 'agent' | 'server' | 'release', string>;

interface Manifest {
  identity: Identity;
  startedAt: string;
  baseline: Baseline | undefined;
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function makeFolder(out: string): void {
  try {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
  } catch (error) {
    const why = hasCode(error, 'EEXIST') ? 'It is a file. Name a folder.' : whyUnwritable(out, error);
    throw new UsageError(`Cannot write the reports in ${out}: ${why}`);
  }
}

/**
 * The record of a run, in `.trials` under `--out`: a file for each finished trial, which appears whole or not at all.
 * They are compressed, which also keeps the checks from an agent that searches its working folder for text.
 */
export class RunFolder {
  readonly #out: string;
  readonly #folder: string;
  readonly #lock: string;

  /** Takes the folder for this process, until `close`. */
  constructor(out: string) {
    this.#out = out;
    this.#folder = join(out, '.trials');
    this.#lock = join(out, '.lock');
    makeFolder(out);
    const owner = existsSync(this.#lock) ? Number(readFileSync(this.#lock, 'utf8')) : 0;
    // In a container, a killed run and the one that resumes it often have the same id.
    if (owner !== process.pid && isRunning(owner)) {
      throw new UsageError(
        `Another run (process ${owner}) is writing to ${out}. If that is not so, delete ${this.#lock}.`,
      );
    }
    writeFileSync(this.#lock, String(process.pid));
  }

  /** Goes on with the run that is there, or replaces it. Reports of an earlier run go, so none is taken for this one's. */
  async begin(identity: Identity, resume: boolean, baselinePath: string | undefined): Promise<Manifest> {
    const earlier = resume ? this.#earlierRun(identity) : undefined;
    const results = resolve(this.#out, 'results.json');
    const isOwnBaseline = baselinePath !== undefined && resolve(baselinePath) === results;
    // A run that is stopped writes its own results over such a baseline.
    const kept = isOwnBaseline && earlier?.baseline?.path === baselinePath ? earlier.baseline : undefined;
    const baseline = kept ?? (baselinePath === undefined ? undefined : readBaseline(baselinePath));
    const manifest = { identity, startedAt: earlier?.startedAt ?? new Date().toISOString(), baseline };
    if (!earlier) this.forget();
    mkdirSync(this.#folder, { recursive: true });
    await this.#write('run', manifest);
    removeReports(this.#out, isOwnBaseline ? ['results.json'] : []);
    return manifest;
  }

  /** Nothing if the trial has not finished, or its file is damaged, so that it is run again. */
  trial(index: number): Trial | undefined {
    return this.#read(String(index));
  }

  keep(index: number, trial: Trial): Promise<void> {
    return this.#write(String(index), trial);
  }

  /** The manifest goes first, so that what a kill leaves is never resumed. */
  forget(): void {
    rmSync(this.#pathOf('run'), { force: true });
    rmSync(this.#folder, { recursive: true, force: true });
  }

  close(): void {
    rmSync(this.#lock, { force: true });
  }

  #earlierRun(identity: Identity): Manifest | undefined {
    const earlier = this.#read<Manifest>('run');
    const refusal = (why: string) =>
      new UsageError(
        `The run in ${this.#out} cannot be resumed. ${why} Use another folder, or start afresh.`,
      );
    if (!earlier) {
      const isTaken = existsSync(this.#pathOf('run')) || existsSync(join(this.#out, 'results.json'));
      if (isTaken) throw refusal(`Its record, ${this.#folder}, is missing or damaged.`);
      return undefined;
    }
    const different = keysOf(identity).filter((key) => earlier.identity[key] !== identity[key]);
    if (different.length > 0) throw refusal(`It differs from this one in its ${different.join(' and ')}.`);
    return earlier;
  }

  #pathOf(name: string): string {
    return join(this.#folder, `${name}.json.gz`);
  }

  #read<Content>(name: string): Content | undefined {
    try {
      return JSON.parse(gunzipSync(readFileSync(this.#pathOf(name))).toString());
    } catch (error) {
      if (hasCode(error, 'ENOENT', 'Z_BUF_ERROR', 'Z_DATA_ERROR')) return undefined;
      throw error;
    }
  }

  #write(name: string, content: object): Promise<void> {
    return writeWhole(this.#pathOf(name), (draft) => writeFileSync(draft, gzipSync(JSON.stringify(content))));
  }
}
