// Generated from schemas/wang-paper.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Record = core.BlsRecord;
export type Path = core.Path;
export type Opening = core.Opening;

export interface Definitions {
  Parameters?: Parameters;
  Record?: Record;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  FileTag?: FileTag;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Path?: Path;
  Opening?: Opening;
  Proof?: Proof;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  UpdateProof?: UpdateProof;
}
/**
 * A block is one sector, so it holds at most 27 bytes.
 */
export interface Parameters {
  blockSize: number;
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "wang/paper";
  type: "secret-key";
  secret: core.Seed;
}
/**
 * The paper's (spk, v).
 */
export interface PublicKey {
  suite: "wang/paper";
  type: "public-key";
  signer: core.SigningKey;
  v: core.G2;
}
/**
 * The paper's t. It is signed once, at set-up.
 */
export interface FileTag {
  fileId: core.FileId;
  blockCount: core.BlockCount;
  parameters: Parameters;
  u: core.G1;
  signature: core.Signature;
}
/**
 * The file tag, and the signature on the current root.
 */
export interface State {
  suite: "wang/paper";
  type: "state";
  fileTag: FileTag;
  rootSignature: core.G1;
}
/**
 * What an owner or a verifier keeps of a file. No update changes it.
 */
export interface Anchor {
  suite: "wang/paper";
  type: "anchor";
  publicKey: PublicKey;
  fileTag: FileTag;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "wang/paper";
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
 * The paper's chal.
 */
export interface Challenge {
  suite: "wang/paper";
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
/**
 * The paper's P.
 */
export interface Proof {
  suite: "wang/paper";
  type: "proof";
  sigma: core.G1;
  mu: core.Scalar;
  /**
   * @maxItems 65536
   */
  openings: Opening[];
  rootSignature: core.G1;
}
/**
 * Blocks, each with its path.
 */
export interface ReadProof {
  suite: "wang/paper";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: {
    block: core.Block;
    path: Path;
  }[];
  rootSignature: core.G1;
}
/**
 * Edits, unsigned.
 */
export interface UpdateRequest {
  suite: "wang/paper";
  type: "update-request";
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: core.BlsEdit[];
}
/**
 * For each edit, the leaf that it starts from; the signature on the old root; the new root.
 */
export interface UpdateProof {
  suite: "wang/paper";
  type: "update-proof";
  /**
   * @maxItems 4096
   */
  openings: Opening[];
  rootSignature: core.G1;
  newRoot: core.Hash;
}
