// Generated from schemas/wang-rsa-v1.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Parameters = core.Parameters;
/**
 * A big-endian integer of the modulus's length.
 */
export type Element = string;
/**
 * A factor of the modulus, big-endian.
 */
export type Prime = string;
export type State = core.State;
export type Challenge = core.Challenge;
/**
 * A sum of sectors: a big-endian integer of the length of e.
 */
export type Sum = string;
export type Outdated = core.Outdated;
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
  Element?: Element;
  Prime?: Prime;
  Edit?: Edit;
  Sum?: Sum;
}
/**
 * What the server keeps for one block: the block and its tag.
 */
export interface Record {
  /**
   * @minItems 1
   * @maxItems 1
   */
  copies: core.Block[];
  /**
   * @minItems 1
   * @maxItems 1
   */
  tags: Element[];
}
/**
 * The owner's secret, and the two primes.
 */
export interface SecretKey {
  suite: "wang-rsa/v1";
  type: "secret-key";
  secret: core.Seed;
  p: Prime;
  q: Prime;
  blockSize: core.BlockSize;
}
/**
 * The owner's public key: a signing key, the modulus, and one generator u for each sector.
 */
export interface PublicKey {
  suite: "wang-rsa/v1";
  type: "public-key";
  signer: core.SigningKey;
  modulus: Element;
  /**
   * @minItems 1
   * @maxItems 257
   */
  u: Element[];
}
/**
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "wang-rsa/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "wang-rsa/v1";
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
  suite: "wang-rsa/v1";
  type: "proof";
  sigma: Element;
  /**
   * @maxItems 257
   */
  mu: Sum[];
  tree: core.PrunedTree;
}
/**
 * Blocks, and the tree pruned to their leaves.
 */
export interface ReadProof {
  suite: "wang-rsa/v1";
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
  suite: "wang-rsa/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
  signature: core.Signature;
}
