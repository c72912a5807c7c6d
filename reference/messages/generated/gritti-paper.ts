// Generated from schemas/gritti-paper.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Parameters = core.Parameters;
export type Record = core.BlsRecord;
/**
 * A block's place in the file: a decimal fraction with no spare zero.
 */
export type Rank = string;

export interface Definitions {
  Parameters?: Parameters;
  SecretKey?: SecretKey;
  Record?: Record;
  Rank?: Rank;
  PublicKey?: PublicKey;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Proof?: Proof;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  OperationProof?: OperationProof;
  UpdateProof?: UpdateProof;
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "gritti/paper";
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
}
/**
 * The owner's public key: y, and one generator h for each sector. The signing key serves grants only.
 */
export interface PublicKey {
  suite: "gritti/paper";
  type: "public-key";
  signer: core.SigningKey;
  y: core.G2;
  /**
   * @minItems 1
   * @maxItems 2200
   */
  h: core.G1[];
}
/**
 * The ranks of a file's blocks. Nothing signs them.
 */
export interface State {
  suite: "gritti/paper";
  type: "state";
  fileId: core.FileId;
  parameters: Parameters;
  version: core.Version;
  /**
   * @minItems 1
   * @maxItems 4294967295
   */
  ranks: Rank[];
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "gritti/paper";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "gritti/paper";
  type: "upload";
  publicKey: PublicKey;
  state: State;
  /**
   * @minItems 1
   * @maxItems 4294967295
   */
  records: Record[];
}
/**
 * The ranks of the challenged blocks, and a coefficient for each.
 */
export interface Challenge {
  suite: "gritti/paper";
  type: "challenge";
  /**
   * @maxItems 65536
   */
  ranks: Rank[];
  /**
   * @maxItems 65536
   */
  coefficients: core.Scalar[];
}
/**
 * Two points for each sector, and the product of the tags.
 */
export interface Proof {
  suite: "gritti/paper";
  type: "proof";
  /**
   * @maxItems 2200
   */
  R: core.G1[];
  /**
   * @maxItems 2200
   */
  B: core.G1[];
  c: core.G1;
}
/**
 * Blocks, each with its tag.
 */
export interface ReadProof {
  suite: "gritti/paper";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: {
    block: core.Block;
    tag: core.G1;
  }[];
}
/**
 * Edits, and the rank at which each applies.
 */
export interface UpdateRequest {
  suite: "gritti/paper";
  type: "update-request";
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: core.BlsEdit[];
  /**
   * @maxItems 4096
   */
  ranks: Rank[];
}
/**
 * Two points for each sector of one block, and a power of its tag.
 */
export interface OperationProof {
  /**
   * @maxItems 2200
   */
  U: core.G1[];
  /**
   * @maxItems 2200
   */
  C: core.G1[];
  d: core.G1;
}
/**
 * One proof for each edit.
 */
export interface UpdateProof {
  suite: "gritti/paper";
  type: "update-proof";
  /**
   * @maxItems 4096
   */
  operations: OperationProof[];
}
