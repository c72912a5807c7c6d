// Generated from schemas/adapter-primitives.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";

/**
 * Bytes of any length.
 */
export type Bytes = string;
export type Purpose = string;
/**
 * A field of a frame: bytes, an integer or a list.
 */
export type Field = Bytes | number | Field[];
export type DecodeScalarResult = adapter.Accepted;
export type VerifySignatureResult = adapter.Accepted;

export interface Definitions {
  Bytes?: Bytes;
  Purpose?: Purpose;
  Field?: Field;
  DecodePointParams?: DecodePointParams;
  DecodePointResult?: DecodePointResult;
  DecodeScalarParams?: DecodeScalarParams;
  DecodeScalarResult?: DecodeScalarResult;
  HashToG1Params?: HashToG1Params;
  HashToG1Result?: HashToG1Result;
  FrameParams?: FrameParams;
  FrameResult?: FrameResult;
  DrawParams?: DrawParams;
  DrawResult?: DrawResult;
  VerifySignatureParams?: VerifySignatureParams;
  VerifySignatureResult?: VerifySignatureResult;
  SectorsParams?: SectorsParams;
  SectorsResult?: SectorsResult;
  ExpandChallengeParams?: ExpandChallengeParams;
  ExpandChallengeResult?: ExpandChallengeResult;
  EditTreeParams?: EditTreeParams;
  EditTreeResult?: EditTreeResult;
}
export interface DecodePointParams {
  suite: core.SuiteId;
  group: "G1" | "G2";
  bytes: Bytes;
}
export interface DecodePointResult {
  verdict: "accept";
  doubled: Bytes;
}
export interface DecodeScalarParams {
  suite: core.SuiteId;
  bytes: Bytes;
}
export interface HashToG1Params {
  suite: core.SuiteId;
  message: Bytes;
}
export interface HashToG1Result {
  verdict: "accept";
  point: core.G1;
}
export interface FrameParams {
  suite: core.SuiteId;
  purpose: Purpose;
  /**
   * @maxItems 64
   */
  fields: Field[];
}
export interface FrameResult {
  verdict: "accept";
  bytes: Bytes;
}
export interface DrawParams {
  suite: core.SuiteId;
  purpose: Purpose;
  seed: core.Seed;
  /**
   * @maxItems 64
   */
  context: Field[];
  /**
   * @maxItems 64
   */
  draws: (
    | {
        bytes: number;
      }
    | {
        below: number;
      }
    | ("scalar" | "coefficient")
  )[];
}
export interface DrawResult {
  verdict: "accept";
  /**
   * @maxItems 64
   */
  values: (Bytes | core.Index)[];
}
export interface VerifySignatureParams {
  suite: core.SuiteId;
  key: core.SigningKey;
  message: Bytes;
  signature: core.Signature;
}
export interface SectorsParams {
  suite: core.SuiteId;
  block: core.Block;
  blockSize: core.BlockSize;
}
export interface SectorsResult {
  verdict: "accept";
  /**
   * @maxItems 2200
   */
  sectors: core.Scalar[];
}
export interface ExpandChallengeParams {
  suite: core.SuiteId;
  challenge: core.Challenge;
  blockCount: core.BlockCount;
}
export interface ExpandChallengeResult {
  verdict: "accept";
  /**
   * @maxItems 65536
   */
  indices: core.Index[];
  /**
   * @maxItems 65536
   *
   * Items: A coefficient.
   */
  coefficients: string[];
}
export interface EditTreeParams {
  suite: core.SuiteId;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  leaves: core.Hash[];
  /**
   * @maxItems 4096
   */
  edits: (
    | {
        op: "modify" | "insert";
        index: core.Index;
        record: core.Hash;
      }
    | core.Deletion
  )[];
}
export interface EditTreeResult {
  verdict: "accept";
  before: core.Hash;
  after: core.Hash;
  proof: core.PrunedTree;
}
