// Generated from schemas/core.json by `npm run generate:types`.

export type SuiteId = string;
export type RequirementId = string;
/**
 * 32 random bytes.
 */
export type Seed = string;
/**
 * A SHA-256 digest.
 */
export type Hash = string;
/**
 * Names a file. Fresh at each set-up.
 */
export type FileId = string;
/**
 * A big-endian integer below the group order.
 */
export type Scalar = string;
/**
 * A compressed point of G1.
 */
export type G1 = string;
/**
 * A compressed point of G2.
 */
export type G2 = string;
/**
 * An Ed25519 public key.
 */
export type SigningKey = string;
/**
 * An Ed25519 signature.
 */
export type Signature = string;
/**
 * Fresh for each write of a block.
 */
export type Label = string;
/**
 * A block, or an encrypted copy of one.
 */
export type Block = string;
/**
 * The most bytes that a block of the file holds.
 */
export type BlockSize = number;
/**
 * How many blocks the file has.
 */
export type BlockCount = number;
/**
 * How many copies the server keeps.
 */
export type Copies = number;
/**
 * A position, counted from 0.
 */
export type Index = number;
/**
 * 0 at set-up, and one more after each update.
 */
export type Version = number;
/**
 * A change that the owner wants.
 */
export type Operation =
  | {
      op: "modify" | "insert";
      index: Index;
      block: Block;
    }
  | {
      op: "delete";
      index: Index;
    };
/**
 * @minItems 1
 * @maxItems 4096
 */
export type Operations = Operation[];
/**
 * An operation as the server receives it.
 */
export type BlsEdit =
  | {
      op: "modify" | "insert";
      index: Index;
      record: BlsRecord;
    }
  | Deletion;
/**
 * Which blocks to audit: a random sample, or a list. Some suites can audit one copy alone.
 */
export type Selection =
  | {
      count: number;
      copy?: Index;
    }
  | {
      /**
       * @maxItems 65536
       */
      indices: Index[];
      copy?: Index;
    };
/**
 * One node of a pruned tree.
 */
export type TreeNode =
  | {
      kind: "branch";
    }
  | {
      kind: "leaf";
      value: Hash;
    }
  | {
      kind: "pruned";
      hash: Hash;
      count: BlockCount;
    };
/**
 * A tree pruned to what an algorithm opens, in preorder.
 *
 * @maxItems 4194304
 */
export type PrunedTree = TreeNode[];
/**
 * The siblings from a leaf up to the root.
 *
 * @maxItems 256
 */
export type Path = {
  side: "left" | "right";
  hash: Hash;
}[];
/**
 * Asks for a proof from the state with the given hash.
 */
export type Challenge =
  | {
      suite: SuiteId;
      type: "challenge";
      state: Hash;
      seed: Seed;
      count: number;
    }
  | {
      suite: SuiteId;
      type: "challenge";
      state: Hash;
      seed: Seed;
      /**
       * @maxItems 65536
       */
      indices: Index[];
    };
/**
 * One entry of a fixed size for each block.
 */
export type Table = string;

export interface Definitions {
  SuiteId?: SuiteId;
  RequirementId?: RequirementId;
  Seed?: Seed;
  Hash?: Hash;
  FileId?: FileId;
  Scalar?: Scalar;
  G1?: G1;
  G2?: G2;
  SigningKey?: SigningKey;
  Signature?: Signature;
  Label?: Label;
  Block?: Block;
  BlockSize?: BlockSize;
  BlockCount?: BlockCount;
  Copies?: Copies;
  Index?: Index;
  Version?: Version;
  Parameters?: Parameters;
  BlsRecord?: BlsRecord;
  Operation?: Operation;
  Operations?: Operations;
  Deletion?: Deletion;
  BlsEdit?: BlsEdit;
  Selection?: Selection;
  ReadRequest?: ReadRequest;
  TreeNode?: TreeNode;
  PrunedTree?: PrunedTree;
  Path?: Path;
  Opening?: Opening;
  State?: State;
  Challenge?: Challenge;
  Outdated?: Outdated;
  TreeUpdateProof?: TreeUpdateProof;
  Table?: Table;
  EmptyUpdateProof?: EmptyUpdateProof;
}
/**
 * The parameters of a file with one copy.
 */
export interface Parameters {
  blockSize: BlockSize;
  /**
   * Marks an erasure-coded file, and is its length before coding.
   */
  dataLength?: number;
}
/**
 * What the server keeps for one block: the block and its tag.
 */
export interface BlsRecord {
  /**
   * @minItems 1
   * @maxItems 1
   */
  copies: Block[];
  /**
   * @minItems 1
   * @maxItems 1
   */
  tags: G1[];
}
/**
 * Removes the block at an index.
 */
export interface Deletion {
  op: "delete";
  index: Index;
}
/**
 * Which blocks to read, and from which copy (the first, unless given).
 */
export interface ReadRequest {
  /**
   * @maxItems 4096
   */
  indices: Index[];
  copy?: Index;
}
/**
 * A block's H(m) and its path.
 */
export interface Opening {
  point: G1;
  path: Path;
}
/**
 * What the owner signs for each version of a file.
 */
export interface State {
  suite: SuiteId;
  type: "state";
  owner: Hash;
  fileId: FileId;
  version: Version;
  previous: Hash;
  blockCount: BlockCount;
  parameters: Parameters;
  root: Hash;
  signature: Signature;
}
/**
 * The server's answer to a challenge for another state than its own.
 */
export interface Outdated {
  suite: SuiteId;
  type: "outdated";
  state: State;
}
/**
 * The old tree, pruned to what the update opens.
 */
export interface TreeUpdateProof {
  suite: SuiteId;
  type: "update-proof";
  tree: PrunedTree;
}
/**
 * Acknowledges a request, in a suite whose owner needs nothing from the server.
 */
export interface EmptyUpdateProof {
  suite: SuiteId;
  type: "update-proof";
}
