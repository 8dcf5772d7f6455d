interface Slot<Value> {
  value: Value;
  expiresAt: number;
}

/** A map whose entries expire. It tells `onRemove` of every value that leaves, for whatever reason. */
export class ExpiringMap<Value> {
  readonly #slots = new Map<string, Slot<Value>>();
  readonly #now: () => number;
  readonly #onRemove: (key: string, value: Value) => void;

  constructor(now: () => number, onRemove: (key: string, value: Value) => void = () => {}) {
    this.#now = now;
    this.#onRemove = onRemove;
  }

  get(key: string): Value | undefined {
    const slot = this.#slots.get(key);
    if (!slot) return undefined;
    if (slot.expiresAt > this.#now()) return slot.value;
    this.delete(key);
    return undefined;
  }

  set(key: string, value: Value, ttlMs: number): void {
    this.delete(key);
    this.#slots.set(key, { value, expiresAt: this.#now() + ttlMs });
  }

  renew(key: string, ttlMs: number): void {
    const slot = this.#slots.get(key);
    if (slot) slot.expiresAt = this.#now() + ttlMs;
  }

  delete(key: string): void {
    const slot = this.#slots.get(key);
    if (!slot) return;
    this.#slots.delete(key);
    this.#onRemove(key, slot.value);
  }

  /** Removes what expired without being asked for. */
  sweep(): void {
    const now = this.#now();
    for (const [key, slot] of this.#slots) if (slot.expiresAt <= now) this.delete(key);
  }
}
