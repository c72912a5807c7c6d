// Generated from schemas/batch.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";
import type * as wang_paper from "./wang-paper.js";

/**
 * One message for each file. A list may be empty or too long on purpose, and is then to be rejected.
 *
 * @maxItems 4096
 */
export type Messages = adapter.Message[];
export type VerifyBatchResult = adapter.Accepted;

export interface Definitions {
  PaperBatchProof?: PaperBatchProof;
  BatchProof?: BatchProof;
  Messages?: Messages;
  ChallengeBatchParams?: ChallengeBatchParams;
  ChallengeBatchResult?: ChallengeBatchResult;
  AggregateProofsParams?: AggregateProofsParams;
  AggregateProofsResult?: AggregateProofsResult;
  VerifyBatchParams?: VerifyBatchParams;
  VerifyBatchResult?: VerifyBatchResult;
  FindFaultsParams?: FindFaultsParams;
  FindFaultsResult?: FindFaultsResult;
}
/**
 * One σ for all files, and the rest of each file's proof.
 */
export interface PaperBatchProof {
  suite: "wang/paper";
  type: "batch-proof";
  sigma: core.G1;
  /**
   * @minItems 1
   * @maxItems 1024
   */
  parts: {
    mu: core.Scalar;
    /**
     * @maxItems 65536
     */
    openings: wang_paper.Opening[];
    rootSignature: core.G1;
  }[];
}
/**
 * One σ for all files, and the rest of each file's proof.
 */
export interface BatchProof {
  suite: "wang/v1";
  type: "batch-proof";
  sigma: core.G1;
  /**
   * @minItems 1
   * @maxItems 1024
   */
  parts: {
    /**
     * @maxItems 2200
     */
    mu: core.Scalar[];
    tree: core.PrunedTree;
  }[];
}
export interface ChallengeBatchParams {
  suite: core.SuiteId;
  anchors: Messages;
  selection: core.Selection;
  seed?: core.Seed;
}
export interface ChallengeBatchResult {
  verdict: "accept";
  challenges: Messages;
}
export interface AggregateProofsParams {
  suite: core.SuiteId;
  proofs: Messages;
}
export interface AggregateProofsResult {
  verdict: "accept";
  proof: adapter.Message;
}
export interface VerifyBatchParams {
  suite: core.SuiteId;
  anchors: Messages;
  challenges: Messages;
  proof: adapter.Message;
}
export interface FindFaultsParams {
  suite: core.SuiteId;
  anchors: Messages;
  challenges: Messages;
  proofs: Messages;
}
export interface FindFaultsResult {
  verdict: "accept";
  /**
   * The files that left the batch by a valid notice. Absent if there is none.
   *
   * @minItems 1
   * @maxItems 1024
   */
  outdated?: core.Index[];
  /**
   * @maxItems 1024
   */
  faulty: core.Index[];
}
