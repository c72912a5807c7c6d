// Generated from schemas/tb-paper.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as multicopy from "./multicopy.js";

export type Parameters = multicopy.Parameters;
export type Record = multicopy.Record;
export type SecretKey = multicopy.SecretKey;
export type PublicKey = multicopy.PublicKey;
export type State = multicopy.PlainState;
export type Challenge = multicopy.ListedChallenge;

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
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "tb/paper";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
  metadata: core.Hash;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "tb/paper";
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
 * One aggregated tag, and each copy's sums and opened leaves.
 */
export interface Proof {
  suite: "tb/paper";
  type: "proof";
  sigma: core.G1;
  mu: multicopy.Sums;
  /**
   * @maxItems 128
   */
  openings: core.Opening[][];
}
/**
 * A proof with an aggregated tag for each copy, to find the corrupted ones.
 */
export interface CopyProof {
  suite: "tb/paper";
  type: "copy-proof";
  sigmas: multicopy.Sigmas;
  mu: multicopy.Sums;
  /**
   * @maxItems 128
   */
  openings: core.Opening[][];
}
/**
 * One copy of each block, their paths, and the root of each copy's tree.
 */
export interface ReadProof {
  suite: "tb/paper";
  type: "read-proof";
  blocks: multicopy.Blocks;
  /**
   * @maxItems 4096
   */
  paths: core.Path[];
  /**
   * @maxItems 128
   */
  roots: core.Hash[];
}
/**
 * Edits, unsigned.
 */
export interface UpdateRequest {
  suite: "tb/paper";
  type: "update-request";
  edits: multicopy.Edits;
}
/**
 * For each copy, the path of the last edit's leaf.
 */
export interface UpdateProof {
  suite: "tb/paper";
  type: "update-proof";
  /**
   * @maxItems 128
   */
  paths: core.Path[];
}
