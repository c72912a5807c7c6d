// Generated from schemas/gritti-v1.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Parameters = core.Parameters;
/**
 * A block's random sector, as a scalar, and then the block.
 */
export type StoredBlock = string;
/**
 * An operation as the server receives it.
 */
export type Edit =
  | {
      op: "modify" | "insert";
      index: core.Index;
      record: Record;
    }
  | core.Deletion;
export type State = core.State;
export type Challenge = core.Challenge;
export type Outdated = core.Outdated;
/**
 * An audit of the written blocks, or nothing if the request leaves none.
 */
export type UpdateProof = WriteProof | core.EmptyUpdateProof;

export interface Definitions {
  Parameters?: Parameters;
  SecretKey?: SecretKey;
  StoredBlock?: StoredBlock;
  Record?: Record;
  Edit?: Edit;
  PublicKey?: PublicKey;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Proof?: Proof;
  Outdated?: Outdated;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  WriteProof?: WriteProof;
  UpdateProof?: UpdateProof;
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "gritti/v1";
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
}
/**
 * What the server keeps for one block.
 */
export interface Record {
  /**
   * @minItems 1
   * @maxItems 1
   */
  copies: StoredBlock[];
  /**
   * @minItems 1
   * @maxItems 1
   */
  tags: core.G1[];
  label: core.Label;
}
/**
 * The owner's public key: a signing key, y, the generators u, a proof of possession, and the point w that blinds a proof.
 */
export interface PublicKey {
  suite: "gritti/v1";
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
  w: core.G1;
}
/**
 * What an owner or a verifier keeps of a file. The table holds each block's label.
 */
export interface Anchor {
  suite: "gritti/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
  table: core.Table;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "gritti/v1";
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
 * The blinded product of the tags, the commitment, and one response for each generator in use.
 */
export interface Proof {
  suite: "gritti/v1";
  type: "proof";
  c: core.G1;
  R: core.G1;
  /**
   * @maxItems 2200
   */
  z: core.Scalar[];
}
/**
 * Stored blocks, each with its tag.
 */
export interface ReadProof {
  suite: "gritti/v1";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: {
    stored: StoredBlock;
    tag: core.G1;
  }[];
}
/**
 * Edits to the state whose hash is base, and the seed of their audit, signed by the owner.
 */
export interface UpdateRequest {
  suite: "gritti/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
  seed: core.Seed;
  signature: core.Signature;
}
/**
 * The proof of an audit of the written blocks.
 */
export interface WriteProof {
  suite: "gritti/v1";
  type: "update-proof";
  c: core.G1;
  R: core.G1;
  /**
   * @maxItems 2200
   */
  z: core.Scalar[];
}
