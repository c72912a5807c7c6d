// Generated from schemas/wang-rsa-paper.json by `npm run generate:types`.
import type * as core from "./core.js";
import type * as wang_paper from "./wang-paper.js";

/**
 * A big-endian integer of the modulus's length.
 */
export type Element = string;
/**
 * A factor of the modulus, big-endian.
 */
export type Prime = string;
export type Path = wang_paper.Path;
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
  Element?: Element;
  Prime?: Prime;
  Edit?: Edit;
}
/**
 * A block is one integer, however long it is.
 */
export interface Parameters {
  blockSize: core.BlockSize;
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
  suite: "wang-rsa/paper";
  type: "secret-key";
  secret: core.Seed;
  p: Prime;
  q: Prime;
}
/**
 * A signing key and the modulus.
 */
export interface PublicKey {
  suite: "wang-rsa/paper";
  type: "public-key";
  signer: core.SigningKey;
  modulus: Element;
}
/**
 * The paper's t. It is signed once, at set-up.
 */
export interface FileTag {
  fileId: core.FileId;
  blockCount: core.BlockCount;
  parameters: Parameters;
  u: Element;
  signature: core.Signature;
}
/**
 * The file tag, and the signature on the current root.
 */
export interface State {
  suite: "wang-rsa/paper";
  type: "state";
  fileTag: FileTag;
  rootSignature: Element;
}
/**
 * What an owner or a verifier keeps of a file. No update changes it.
 */
export interface Anchor {
  suite: "wang-rsa/paper";
  type: "anchor";
  publicKey: PublicKey;
  fileTag: FileTag;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "wang-rsa/paper";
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
  suite: "wang-rsa/paper";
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
 * A block's H(m) and its path.
 */
export interface Opening {
  point: Element;
  path: Path;
}
/**
 * The paper's P.
 */
export interface Proof {
  suite: "wang-rsa/paper";
  type: "proof";
  sigma: Element;
  /**
   * A big-endian integer of blockSize + 38 bytes.
   */
  mu: string;
  /**
   * @maxItems 65536
   */
  openings: Opening[];
  rootSignature: Element;
}
/**
 * Blocks, each with its path.
 */
export interface ReadProof {
  suite: "wang-rsa/paper";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: {
    block: core.Block;
    path: Path;
  }[];
  rootSignature: Element;
}
/**
 * Edits, unsigned.
 */
export interface UpdateRequest {
  suite: "wang-rsa/paper";
  type: "update-request";
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
}
/**
 * For each edit, the leaf that it starts from; the signature on the old root; the new root.
 */
export interface UpdateProof {
  suite: "wang-rsa/paper";
  type: "update-proof";
  /**
   * @maxItems 4096
   */
  openings: Opening[];
  rootSignature: Element;
  newRoot: core.Hash;
}
