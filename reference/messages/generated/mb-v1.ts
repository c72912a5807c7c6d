// Generated from schemas/mb-v1.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as multicopy from "./multicopy.js";

export type Parameters = multicopy.Parameters;
export type SecretKey = multicopy.SecretKey;
export type PublicKey = multicopy.PublicKey;
export type State = multicopy.SignedState;
export type Challenge = core.Challenge;
export type Outdated = multicopy.Outdated;
export type UpdateProof = core.EmptyUpdateProof;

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
 * What the server keeps for one block: its copies, their tags and the label of the write.
 */
export interface Record {
  copies: multicopy.Copies;
  tags: multicopy.Tags;
  label: core.Label;
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "mb/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
  table: core.Table;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "mb/v1";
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
 * One aggregated tag, and each copy's sums.
 */
export interface Proof {
  suite: "mb/v1";
  type: "proof";
  sigma: core.G1;
  mu: multicopy.Sums;
}
/**
 * A proof with an aggregated tag for each copy, to find the corrupted ones.
 */
export interface CopyProof {
  suite: "mb/v1";
  type: "copy-proof";
  sigmas: multicopy.Sigmas;
  mu: multicopy.Sums;
}
/**
 * One copy of each block.
 */
export interface ReadProof {
  suite: "mb/v1";
  type: "read-proof";
  blocks: multicopy.Blocks;
}
/**
 * Edits to the state whose hash is base, signed by the owner.
 */
export interface UpdateRequest {
  suite: "mb/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: (
    | {
        op: "modify" | "insert";
        index: core.Index;
        record: Record;
      }
    | core.Deletion
  )[];
  signature: core.Signature;
}
