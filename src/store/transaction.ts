import { randomUUID } from 'node:crypto';
import { decodeRecord, encodeRecord, type Format } from './format.ts';
import type { Store } from './store.ts';

/** The name of an entry, and the type of what it holds. */
export interface Key<Data> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly holds?: Data;
  /** The format that a value needs, where that may be later than the first. */
  formatOf?(data: Data): Format;
}

/** Another commit came between two reads of one transaction, which must start again. */
export class Conflict extends Error {}

/** Reads one space consistently, gathers writes, and commits them if nothing has changed meanwhile. */
export class Transaction {
  readonly #store: Store;
  readonly #space: string;
  readonly #read = new Map<string, string | undefined>();
  #writes = new Map<string, { value: string | undefined; ttlMs: number | undefined }>();
  #version: string | undefined;
  #cleared = false;

  private constructor(store: Store, space: string) {
    this.#store = store;
    this.#space = space;
  }

  /** Starts with one read of `keys`, which also renews the space if `renewMs` is given. */
  static async begin(store: Store, space: string, keys: readonly Key<unknown>[], renewMs?: number) {
    const transaction = new Transaction(store, space);
    transaction.#version = await transaction.#fetch(keys, renewMs);
    return transaction;
  }

  /** Makes `keys` ready for `get`, in at most one round trip. */
  async load(keys: readonly Key<unknown>[]): Promise<void> {
    const missing = keys.filter(({ name }) => !this.#read.has(name) && !this.#writes.has(name));
    if (missing.length === 0 || this.#cleared) return;
    if ((await this.#fetch(missing)) !== this.#version) throw new Conflict();
  }

  /** A fresh copy of a loaded entry, as this transaction has left it. */
  get<Data>({ name }: Key<Data>): Data | undefined {
    const written = this.#writes.get(name);
    if (!written && !this.#cleared && !this.#read.has(name)) throw new Error(`${name} was not loaded`);
    const text = written ? written.value : this.#read.get(name);
    return text === undefined ? undefined : decodeRecord<Data>(text);
  }

  /** Whether any entry with such a name has been found or written. */
  hasSeen(prefix: string): boolean {
    for (const [name, text] of this.#read) if (text !== undefined && name.startsWith(prefix)) return true;
    for (const name of this.#writes.keys()) if (name.startsWith(prefix)) return true;
    return false;
  }

  async fetch<Data>(key: Key<Data>): Promise<Data | undefined> {
    await this.load([key]);
    return this.get(key);
  }

  /** Writes an entry, or removes it if `data` is absent. Without `ttlMs` it lives as long as the space. */
  set<Data>({ name, formatOf }: Key<Data>, data: Data | undefined, ttlMs?: number): void {
    this.#writes.set(name, {
      value: data === undefined ? undefined : encodeRecord(data, formatOf?.(data)),
      ttlMs,
    });
  }

  /** Removes every entry that lives as long as the space. From here on, the others read as absent too. */
  clear(): void {
    this.#cleared = true;
    this.#read.clear();
    this.#writes.clear();
  }

  /** Returns a function that undoes every write made after this call. */
  savepoint(): () => void {
    const saved = new Map(this.#writes);
    return () => {
      this.#writes = new Map(saved);
    };
  }

  async commit(lifetimeMs: number, mayUseReserve = false): Promise<void> {
    if (this.#writes.size === 0) return;
    const writes = Array.from(this.#writes, ([name, write]) => ({ name, ...write }));
    const commit = { id: randomUUID(), version: this.#version, lifetimeMs, clear: this.#cleared, writes };
    if (!(await this.#store.commit(this.#space, { ...commit, mayUseReserve }))) throw new Conflict();
  }

  async #fetch(keys: readonly Key<unknown>[], renewMs?: number): Promise<string | undefined> {
    const names = keys.map((key) => key.name);
    const { version, values } = await this.#store.read(this.#space, names, renewMs);
    for (const [index, name] of names.entries()) this.#read.set(name, values[index]);
    return version;
  }
}
