import type { Database, Key } from "lmdb";

/** The rows of one kind that belong to one file. */
export class Rows<Value> {
  constructor(
    private readonly db: Database,
    private readonly prefix: readonly Key[],
  ) {}

  private key(id: readonly number[]): Key {
    return [...this.prefix, ...id];
  }

  get(...id: number[]): Value {
    const value: Value | undefined = this.db.get(this.key(id));
    if (value === undefined)
      throw new Error(`the store is damaged: row ${this.key(id)?.toString()} is missing`);
    return value;
  }

  put(value: Value, ...id: number[]): void {
    this.db.putSync(this.key(id), value);
  }

  remove(...id: number[]): void {
    this.db.removeSync(this.key(id));
  }

  /** The ids from `start` on, in order. */
  idsFrom(start: number, limit: number): number[][] {
    const keys = this.db.getKeys({ start: this.key([start]), end: this.key([Number.MAX_VALUE]), limit });
    return Array.from(keys, (key) => (key as number[]).slice(this.prefix.length));
  }

  clear(): void {
    for (let ids = this.idsFrom(0, 4096); ids.length > 0; ids = this.idsFrom(0, 4096)) {
      for (const id of ids) this.remove(...id);
    }
  }
}
