// Generated from schemas/wang-v1.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Parameters = core.Parameters;
export type Record = core.BlsRecord;
export type State = core.State;
export type Challenge = core.Challenge;
export type Outdated = core.Outdated;
export type UpdateProof = core.TreeUpdateProof;

export interface Definitions {
  Parameters?: Parameters;
  Record?: Record;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Proof?: Proof;
  Outdated?: Outdated;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "wang/v1";
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
}
/**
 * The owner's public key: a signing key, y, one generator u for each sector, and a proof of possession.
 */
export interface PublicKey {
  suite: "wang/v1";
  type: "public-key";
  signer: core.SigningKey;
  /**
   * @minItems 1
   * @maxItems 1
   */
  y: core.G2[];
  /**
   * @minItems 1
   * @maxItems 2200
   */
  u: core.G1[];
  /**
   * @minItems 1
   * @maxItems 1
   */
  possession: core.G1[];
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "wang/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "wang/v1";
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
 * The aggregated tag, one sum for each sector, and the tree pruned to the challenged leaves.
 */
export interface Proof {
  suite: "wang/v1";
  type: "proof";
  sigma: core.G1;
  /**
   * @maxItems 2200
   */
  mu: core.Scalar[];
  tree: core.PrunedTree;
}
/**
 * Blocks, and the tree pruned to their leaves.
 */
export interface ReadProof {
  suite: "wang/v1";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: core.Block[];
  tree: core.PrunedTree;
}
/**
 * Edits to the state whose hash is base, signed by the owner.
 */
export interface UpdateRequest {
  suite: "wang/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: core.BlsEdit[];
  signature: core.Signature;
}
