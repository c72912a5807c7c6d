// Generated from schemas/mur-paper.json by `npm run generate:types`.
import type * as core from "./core.js";

/**
 * The index at which a block was written, and its padded sectors.
 */
export type Replica = string;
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
/**
 * How far a node is below the root.
 */
export type Level = number;
/**
 * The paper's Ω: the siblings from a node up to the root.
 *
 * @maxItems 263
 */
export type Path = Sibling[];
/**
 * H(b) for replicas of one block.
 *
 * @maxItems 128
 */
export type Points = core.G1[];

export interface Definitions {
  Parameters?: Parameters;
  Replica?: Replica;
  Record?: Record;
  Edit?: Edit;
  SecretKey?: SecretKey;
  PublicKey?: PublicKey;
  State?: State;
  Anchor?: Anchor;
  Upload?: Upload;
  Challenge?: Challenge;
  Level?: Level;
  Sibling?: Sibling;
  Path?: Path;
  Points?: Points;
  Opening?: Opening;
  Proof?: Proof;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
  RisingBlock?: RisingBlock;
  UpdateOpening?: UpdateOpening;
  UpdateProof?: UpdateProof;
}
/**
 * A file's block size, and its number of replicas.
 */
export interface Parameters {
  blockSize: core.BlockSize;
  copies: core.Copies;
}
/**
 * The replicas of one block, and a tag for each.
 */
export interface Record {
  /**
   * @minItems 1
   * @maxItems 128
   */
  copies: Replica[];
  /**
   * @minItems 1
   * @maxItems 128
   */
  tags: core.G1[];
}
/**
 * The owner's secret. All else is derived from it.
 */
export interface SecretKey {
  suite: "mur/paper";
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
}
/**
 * The paper's (spk, v), and one generator for each sector.
 */
export interface PublicKey {
  suite: "mur/paper";
  type: "public-key";
  signer: core.SigningKey;
  v: core.G2;
  /**
   * @minItems 1
   * @maxItems 2200
   */
  u: core.G1[];
}
/**
 * A file's description, and the paper's sig on its root.
 */
export interface State {
  suite: "mur/paper";
  type: "state";
  fileId: core.FileId;
  parameters: Parameters;
  blockCount: core.BlockCount;
  rootSignature: core.Signature;
}
/**
 * What an owner or a verifier keeps: the key, the paper's n, and its sig_AUTH.
 */
export interface Anchor {
  suite: "mur/paper";
  type: "anchor";
  publicKey: PublicKey;
  fileId: core.FileId;
  parameters: Parameters;
  blockCount: core.BlockCount;
  authorization: core.Signature;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "mur/paper";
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
 * For each index, a coefficient for each audited replica.
 */
export interface Challenge {
  suite: "mur/paper";
  type: "challenge";
  /**
   * @maxItems 65536
   */
  indices: core.Index[];
  /**
   * @maxItems 8388608
   */
  coefficients: core.Scalar[];
  copy?: core.Index;
  authorization: core.Signature;
}
/**
 * The paper's tuple (h, l, q, d).
 */
export interface Sibling {
  hash: core.Hash;
  level: Level;
  /**
   * The number of replica blocks under a node.
   */
  rank: number;
  side: "left" | "right";
}
/**
 * One replica or all of a block, and the path from the node over them.
 */
export interface Opening {
  points: Points;
  path: Path;
}
/**
 * The sums of each audited replica, and an opening of each challenged block.
 */
export interface Proof {
  suite: "mur/paper";
  type: "proof";
  /**
   * @maxItems 128
   */
  sigma: core.G1[];
  /**
   * @maxItems 128
   */
  mu: core.Scalar[][];
  /**
   * @maxItems 65536
   */
  openings: Opening[];
  rootSignature: core.Signature;
}
/**
 * One replica of some blocks, each with its path.
 */
export interface ReadProof {
  suite: "mur/paper";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: {
    block: Replica;
    path: Path;
  }[];
  rootSignature: core.Signature;
}
/**
 * Edits, unsigned.
 */
export interface UpdateRequest {
  suite: "mur/paper";
  type: "update-request";
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
}
/**
 * A block that a deletion moves up, and its level before that.
 */
export interface RisingBlock {
  points: Points;
  level: Level;
}
/**
 * The block that an edit starts from, and the blocks that rise if it is deleted.
 */
export interface UpdateOpening {
  points: Points;
  path: Path;
  /**
   * @maxItems 4294967295
   */
  rising: RisingBlock[];
}
/**
 * The paper's P_update, with an opening for each edit.
 */
export interface UpdateProof {
  suite: "mur/paper";
  type: "update-proof";
  /**
   * @maxItems 4096
   */
  openings: UpdateOpening[];
  rootSignature: core.Signature;
  newRoot: core.Hash;
}
