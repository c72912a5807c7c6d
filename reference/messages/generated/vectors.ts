// Generated from schemas/vectors.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Method = string;
export type Outcome = "valid" | "invalid";
export type Traced = string | number | Traced[];

export interface Definitions {
  Values?: Values;
  Method?: Method;
  Outcome?: Outcome;
  Traced?: Traced;
  Given?: Given;
  Vector?: Vector;
  Group?: Group;
  VectorFile?: VectorFile;
  root?: VectorFile1;
}
/**
 * Named values. The adapter's schemas define them for each method.
 */
export interface Values {
  [k: string]: unknown;
}
/**
 * A call that comes first, to put a prover in the state that the vectors need.
 */
export interface Given {
  method: Method;
  params: Values;
  outcome: Outcome;
}
/**
 * One call. A valid one is accepted with this result. An invalid one is rejected.
 */
export interface Vector {
  id: string;
  comment: string;
  /**
   * @minItems 1
   * @maxItems 64
   */
  requirements: core.RequirementId[];
  method: Method;
  params: Values;
  outcome: Outcome;
  result?: Values;
  reason?: core.RequirementId;
  /**
   * @maxItems 4096
   */
  intermediate?: {
    name: string;
    value: Traced;
  }[];
}
/**
 * Vectors that share earlier calls and some parameters. Each vector starts again from given.
 */
export interface Group {
  /**
   * @maxItems 64
   */
  given: Given[];
  params: Values;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  vectors: Vector[];
}
export interface VectorFile {
  schema: "vectors.json";
  suite: core.SuiteId;
  role?: "owner" | "prover" | "verifier";
  feature?: string;
  seed: core.Seed;
  count: number;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  groups: Group[];
}
export interface VectorFile1 {
  schema: "vectors.json";
  suite: core.SuiteId;
  role?: "owner" | "prover" | "verifier";
  feature?: string;
  seed: core.Seed;
  count: number;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  groups: Group[];
}
