// Generated from schemas/benchmark.json by `npm run generate:types`.

export type Text = string;
/**
 * @maxItems 16
 */
export type Row = Text[];

export interface Definitions {
  Text?: Text;
  Row?: Row;
  Ratio?: Ratio;
  Table?: Table;
  Benchmark?: Benchmark;
}
/**
 * One figure beside its target. Peak memory is in MB, and all else is a ratio of two times.
 */
export interface Ratio {
  name: Text;
  value: number;
  bound: "at least" | "at most";
  target: number;
  met: boolean;
  basis: Text;
}
export interface Table {
  name: Text;
  head: Row;
  /**
   * @maxItems 64
   */
  rows: Row[];
}
/**
 * What `npm run bench -- --json FILE` writes.
 */
export interface Benchmark {
  type: "benchmark";
  version: 1;
  machine: Text;
  /**
   * @maxItems 64
   */
  ratios: Ratio[];
  /**
   * @maxItems 64
   */
  tables: Table[];
}
