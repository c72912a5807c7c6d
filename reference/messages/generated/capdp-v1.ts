// Generated from schemas/capdp-v1.json by `npm run generate:types`.
import type * as core from "./core.js";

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
export type Challenge = core.Challenge;
/**
 * The server's answer to a complaint.
 */
export type Defence =
  | {
      suite: "capdp/v1";
      type: "defence";
      table: core.Table;
      copy: core.Block;
    }
  | {
      suite: "capdp/v1";
      type: "defence";
      receipt: Receipt;
    };

export interface Definitions {
  Parameters?: Parameters;
  Record?: Record;
  Edit?: Edit;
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
  Receipt?: Receipt;
  Complaint?: Complaint;
  Defence?: Defence;
}
/**
 * width is the number of slots in a row of the matrix. Without server, the file has no receipts.
 */
export interface Parameters {
  blockSize: core.BlockSize;
  width: number;
  server?: core.SigningKey;
}
/**
 * What the server keeps for one block: its ciphertext, and no tag.
 */
export interface Record {
  /**
   * @minItems 1
   * @maxItems 1
   */
  copies: core.Block[];
  /**
   * @maxItems 0
   */
  tags: core.Hash[];
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "capdp/v1";
  type: "secret-key";
  secret: core.Seed;
}
/**
 * The owner's public key.
 */
export interface PublicKey {
  suite: "capdp/v1";
  type: "public-key";
  signer: core.SigningKey;
}
/**
 * What the owner signs for each version of a file.
 */
export interface State {
  suite: "capdp/v1";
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
 * What an owner or a delegate keeps of a file. auditKey and v are secrets.
 */
export interface Anchor {
  suite: "capdp/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
  table: core.Table;
  auditKey: core.Seed;
  /**
   * @maxItems 65536
   */
  v: core.Scalar[];
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "capdp/v1";
  type: "upload";
  publicKey: PublicKey;
  state: State;
  /**
   * @minItems 1
   * @maxItems 1864135
   */
  records: Record[];
}
/**
 * The product of the matrix and the challenge's vector: one scalar for each row.
 */
export interface Proof {
  suite: "capdp/v1";
  type: "proof";
  /**
   * @maxItems 2097152
   */
  y: core.Scalar[];
}
/**
 * The server's answer to a challenge for another state than its own.
 */
export interface Outdated {
  suite: "capdp/v1";
  type: "outdated";
  state: State;
}
/**
 * The blocks as stored.
 */
export interface ReadProof {
  suite: "capdp/v1";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  copies: core.Block[];
}
/**
 * Edits to the state whose hash is base, signed by the owner.
 */
export interface UpdateRequest {
  suite: "capdp/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
  signature: core.Signature;
}
/**
 * For each modification and deletion, the stored block that it removes.
 */
export interface UpdateProof {
  suite: "capdp/v1";
  type: "update-proof";
  /**
   * @maxItems 4096
   */
  removed: core.Block[];
}
/**
 * A state, which the owner has signed, with the server's signature on it.
 */
export interface Receipt {
  suite: "capdp/v1";
  type: "receipt";
  state: State;
  signature: core.Signature;
}
/**
 * Asks the server to show one block of a state that it has signed.
 */
export interface Complaint {
  suite: "capdp/v1";
  type: "complaint";
  receipt: Receipt;
  index: core.Index;
}
