import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { isObject, type JsonObject } from '../json.ts';
import { sha256 } from '../sha256.ts';
import { hasCode } from '../thrown.ts';
import { changeFile } from './file-lock.ts';

/** To change the shape below, raise this and migrate the older ones: what a release wrote must open in every later one. */
const FORMAT = 1;

/** A map is written as a list of pairs, since any text may be a name. */
function pairs<Value>(value: z.ZodType<Value>) {
  return z.array(z.tuple([z.string(), value])).transform((entries) => new Map<string, Value>(entries));
}

const records = z.object({
  spaces: pairs(z.object({ version: z.string(), expiresAt: z.number(), entries: pairs(z.string()) })),
  /** Claims, tallies, and the entries that have a lifetime of their own. */
  loose: pairs(z.object({ value: z.string(), expiresAt: z.number() })),
  /** When each space was last active, in that order. */
  activity: pairs(z.number()),
});

const session = z.object({
  id: z.string(),
  scenario: z.object({ name: z.string(), sha256: z.string() }).optional(),
});

/** Without `records`, they are in Valkey. */
const state = z.object({ session: session.optional(), records: records.optional() });

export type Records = z.output<typeof records>;
export type SavedSession = z.output<typeof session>;
export type State = z.output<typeof state>;

/** The file is not one that this release may use or write over. The message finishes a sentence about it. */
export class UnusableFile extends Error {}

export function noRecords(): Records {
  return { spaces: new Map(), loose: new Map(), activity: new Map() };
}

function encode(data: State): string {
  const text = JSON.stringify(data, (_, value) => (value instanceof Map ? [...value] : value));
  return `{"format":${FORMAT},"sha256":"${sha256(text)}","state":${text}}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function fitsChecksum(file: JsonObject): boolean {
  try {
    return file.sha256 === sha256(JSON.stringify(file.state ?? null));
  } catch {
    // JSON can be read at a depth at which it cannot be written.
    return false;
  }
}

function decode(text: string): State {
  // An empty file is what a test's temporary-file helper hands over.
  if (text === '') return {};
  const file = parseJson(text);
  if (isObject(file) && typeof file.format === 'number' && file.format > FORMAT)
    throw new UnusableFile(`has format ${file.format}, and this release reads ${FORMAT}`);
  const data =
    isObject(file) && file.format === FORMAT && fitsChecksum(file) && state.safeParse(file.state).data;
  if (!data) throw new UnusableFile('is damaged, or is not a state file');
  return data;
}

function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return '';
    throw error;
  }
}

/** The state in a file. It is decoded again only when another process has changed the text. */
export class StateOnDisk {
  readonly #path: string;
  #last: { text: string; state: State } | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** It needs no lock, since the file is only ever replaced whole. */
  read(): State {
    return this.#load().state;
  }

  /** `change` alters the state in place, and may run more than once. If it or `vet` throws, nothing is written. */
  async change<Result>(
    change: (state: State) => Result,
    vet: (bytes: number, bytesBefore: number) => void = () => {},
  ): Promise<Result> {
    let outcome: { result: Result } | undefined;
    await changeFile(this.#path, () => {
      const { text: before, state } = this.#load();
      this.#last = undefined;
      outcome = { result: change(state) };
      const text = encode(state);
      vet(Buffer.byteLength(text), Buffer.byteLength(before));
      this.#last = { text, state };
      return text === before ? undefined : text;
    });
    if (!outcome) throw new Error('The change did not run');
    return outcome.result;
  }

  #load(): { text: string; state: State } {
    const text = readText(this.#path);
    if (this.#last?.text !== text) this.#last = { text, state: decode(text) };
    return this.#last;
  }
}
