// Generated from schemas/tb-v1.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as multicopy from "./multicopy.js";

export type Parameters = multicopy.Parameters;
export type Record = multicopy.Record;
export type SecretKey = multicopy.SecretKey;
export type PublicKey = multicopy.PublicKey;
export type State = multicopy.SignedState;
export type Challenge = core.Challenge;
export type Outdated = multicopy.Outdated;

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
  CopyProof?: CopyProof;
  Outdated?: Outdated;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "tb/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "tb/v1";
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
 * One aggregated tag, and each copy's sums and pruned tree.
 */
export interface Proof {
  suite: "tb/v1";
  type: "proof";
  sigma: core.G1;
  mu: multicopy.Sums;
  /**
   * @maxItems 128
   */
  trees: core.PrunedTree[];
}
/**
 * A proof with an aggregated tag for each copy, to find the corrupted ones.
 */
export interface CopyProof {
  suite: "tb/v1";
  type: "copy-proof";
  sigmas: multicopy.Sigmas;
  mu: multicopy.Sums;
  /**
   * @maxItems 128
   */
  trees: core.PrunedTree[];
}
/**
 * One copy of each block, that copy's tree pruned to their leaves, and the directory pruned to that copy.
 */
export interface ReadProof {
  suite: "tb/v1";
  type: "read-proof";
  blocks: multicopy.Blocks;
  tree: core.PrunedTree;
  directory: core.PrunedTree;
}
/**
 * Edits to the state whose hash is base, signed by the owner.
 */
export interface UpdateRequest {
  suite: "tb/v1";
  type: "update-request";
  base: core.Hash;
  edits: multicopy.Edits;
  signature: core.Signature;
}
/**
 * Each copy's old tree, pruned to what the update opens.
 */
export interface UpdateProof {
  suite: "tb/v1";
  type: "update-proof";
  /**
   * @maxItems 128
   */
  trees: core.PrunedTree[];
}
