// Generated from schemas/multicopy.json by `npm run generate:types`.
import type * as core from "./core.js";

/**
 * @maxItems 128
 */
export type Copies = core.Block[];
/**
 * @minItems 1
 * @maxItems 128
 */
export type Tags = core.G1[];
/**
 * @minItems 1
 * @maxItems 4096
 */
export type Edits = (
  | {
      op: "modify" | "insert";
      index: core.Index;
      record: Record;
    }
  | core.Deletion
)[];
/**
 * For each copy, one sum for each sector.
 *
 * @maxItems 128
 */
export type Sums = core.Scalar[][];
/**
 * An aggregated tag for each copy.
 *
 * @maxItems 128
 */
export type Sigmas = core.G1[];
/**
 * One copy of each block that was asked for.
 *
 * @maxItems 4096
 */
export type Blocks = core.Block[];

export interface Definitions {
  Parameters?: Parameters;
  Copies?: Copies;
  Tags?: Tags;
  Record?: Record;
  Edits?: Edits;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  SignedState?: SignedState;
  Outdated?: Outdated;
  PlainState?: PlainState;
  ListedChallenge?: ListedChallenge;
  Sums?: Sums;
  Sigmas?: Sigmas;
  Blocks?: Blocks;
}
/**
 * With separateTags 1 each copy has its own tags, and a verifier can find the corrupted ones.
 */
export interface Parameters {
  blockSize: core.BlockSize;
  copies: core.Copies;
  separateTags: number;
}
/**
 * What the server keeps for one block: its copies, and one tag or one for each copy.
 */
export interface Record {
  copies: Copies;
  tags: Tags;
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: core.SuiteId;
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
  copies: core.Copies;
}
/**
 * A signing key, each y with its proof of possession, and one generator u for each sector.
 */
export interface PublicKey {
  suite: core.SuiteId;
  type: "public-key";
  signer: core.SigningKey;
  /**
   * @minItems 1
   * @maxItems 128
   */
  y: core.G2[];
  /**
   * @minItems 1
   * @maxItems 2200
   */
  u: core.G1[];
  /**
   * @minItems 1
   * @maxItems 128
   */
  possession: core.G1[];
}
/**
 * What the owner signs for each version of a file.
 */
export interface SignedState {
  suite: core.SuiteId;
  type: "state";
  owner: core.Hash;
  fileId: core.FileId;
  version: core.Version;
  previous: core.Hash;
  blockCount: core.BlockCount;
  parameters: Parameters;
  root: core.Hash;
  signature: core.Signature;
}
/**
 * The server's answer to a challenge for another state than its own.
 */
export interface Outdated {
  suite: core.SuiteId;
  type: "outdated";
  state: SignedState;
}
/**
 * What both sides know of a file in a paper suite. Nobody signs it.
 */
export interface PlainState {
  suite: core.SuiteId;
  type: "state";
  fileId: core.FileId;
  version: core.Version;
  blockCount: core.BlockCount;
  parameters: Parameters;
}
/**
 * The paper's set Q.
 */
export interface ListedChallenge {
  suite: core.SuiteId;
  type: "challenge";
  /**
   * @maxItems 65536
   */
  indices: core.Index[];
  /**
   * @maxItems 65536
   */
  coefficients: core.Scalar[];
}
