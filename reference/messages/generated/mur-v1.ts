// Generated from schemas/mur-v1.json by `npm run generate:types`.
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
/**
 * Asks for a proof of one replica, or of all if it names none.
 */
export type Challenge =
  | {
      suite: "mur/v1";
      type: "challenge";
      state: core.Hash;
      seed: core.Seed;
      count: number;
      copy?: core.Index;
    }
  | {
      suite: "mur/v1";
      type: "challenge";
      state: core.Hash;
      seed: core.Seed;
      /**
       * @maxItems 65536
       */
      indices: core.Index[];
      copy?: core.Index;
    };
/**
 * The tree over one block's replicas, pruned.
 *
 * @maxItems 255
 */
export type Subtree = core.TreeNode[];
export type UpdateProof = core.TreeUpdateProof;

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
  Subtree?: Subtree;
  Outdated?: Outdated;
  ReadProof?: ReadProof;
  UpdateRequest?: UpdateRequest;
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
  copies: core.Block[];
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
  suite: "mur/v1";
  type: "secret-key";
  secret: core.Seed;
  blockSize: core.BlockSize;
}
/**
 * The owner's public key. It serves any number of replicas.
 */
export interface PublicKey {
  suite: "mur/v1";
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
 * What the owner signs for each version of a file.
 */
export interface State {
  suite: "mur/v1";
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
 * What an owner or a verifier keeps of a file.
 */
export interface Anchor {
  suite: "mur/v1";
  type: "anchor";
  publicKey: PublicKey;
  state: State;
}
/**
 * What the owner hands to the server at set-up.
 */
export interface Upload {
  suite: "mur/v1";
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
 * The sums of each audited replica, the tree, and each challenged block's subtree.
 */
export interface Proof {
  suite: "mur/v1";
  type: "proof";
  /**
   * @maxItems 128
   */
  sigma: core.G1[];
  /**
   * @maxItems 128
   */
  mu: core.Scalar[][];
  tree: core.PrunedTree;
  /**
   * @maxItems 65536
   */
  subtrees: Subtree[];
}
/**
 * The server's answer to a challenge for another state than its own.
 */
export interface Outdated {
  suite: "mur/v1";
  type: "outdated";
  state: State;
}
/**
 * One replica of some blocks, the tree, and each block's subtree.
 */
export interface ReadProof {
  suite: "mur/v1";
  type: "read-proof";
  /**
   * @maxItems 4096
   */
  blocks: core.Block[];
  tree: core.PrunedTree;
  /**
   * @maxItems 4096
   */
  subtrees: Subtree[];
}
/**
 * Edits to the state whose hash is base, signed by the owner.
 */
export interface UpdateRequest {
  suite: "mur/v1";
  type: "update-request";
  base: core.Hash;
  /**
   * @minItems 1
   * @maxItems 4096
   */
  edits: Edit[];
  signature: core.Signature;
}
