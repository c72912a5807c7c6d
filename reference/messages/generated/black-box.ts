// Generated from schemas/black-box.json by `npm run generate:types`.

/**
 * Opaque bytes.
 */
export type Bytes = string;
/**
 * The blocks as the server stores them, copy after copy.
 *
 * @maxItems 4194304
 */
export type Blocks = Bytes[];
/**
 * None, one for each position in the file, or one for each stored block.
 *
 * @maxItems 4194304
 */
export type Tags = Bytes[];
export type Update = "modify" | "append" | "insert" | "delete";

export interface Definitions {
  Bytes?: Bytes;
  Blocks?: Blocks;
  Tags?: Tags;
  Update?: Update;
  Sectors?: Sectors;
  DescribeParams?: DescribeParams;
  DescribeResult?: DescribeResult;
  SetupParams?: SetupParams;
  SetupResult?: SetupResult;
  ChallengeParams?: ChallengeParams;
  ChallengeResult?: ChallengeResult;
  ProveParams?: ProveParams;
  ProveResult?: ProveResult;
  VerifyParams?: VerifyParams;
  VerifyResult?: VerifyResult;
  UpdateParams?: UpdateParams;
  UpdateResult?: SetupResult;
}
/**
 * How a stored block is read as numbers, and what proofs reduce them by.
 */
export interface Sectors {
  /**
   * Bytes in one sector.
   */
  size: number;
  /**
   * Big-endian, and not zero.
   */
  modulus: string;
  byteOrder?: "big" | "little";
  /**
   * Bytes of a stored block before its first sector.
   */
  offset?: number;
}
export interface DescribeParams {}
export interface DescribeResult {
  verdict: "accept";
  /**
   * Bytes of the file in one block.
   */
  blockSize: number;
  copies?: number;
  /**
   * How many challenges one set-up allows.
   */
  audits?: number;
  /**
   * @maxItems 4
   */
  updates?: Update[];
  /**
   * The most blocks that a file should be set up with.
   */
  maxBlocks?: number;
  /**
   * Audits draw ranges of this many bytes, and not blocks.
   */
  rangeSize?: number;
  sectors?: Sectors;
  /**
   * False if the state holds no secret.
   */
  secrets?: boolean;
}
export interface SetupParams {
  data: Bytes;
}
/**
 * What the server keeps, and what the owner and the verifier keep.
 */
export interface SetupResult {
  verdict: "accept";
  blocks: Blocks;
  tags?: Tags;
  extra?: Bytes;
  state: Bytes;
  /**
   * How many stored blocks or byte ranges an audit draws. Absent if it covers all.
   */
  sample?: number;
  sectors?: Sectors;
}
export interface ChallengeParams {
  state: Bytes;
}
export interface ChallengeResult {
  verdict: "accept";
  challenge: Bytes;
  state?: Bytes;
}
export interface ProveParams {
  blocks: Blocks;
  tags: Tags;
  extra: Bytes;
  challenge: Bytes;
}
export interface ProveResult {
  verdict: "accept";
  proof: Bytes;
}
export interface VerifyParams {
  state: Bytes;
  challenge: Bytes;
  proof: Bytes;
}
export interface VerifyResult {
  verdict: "accept";
  state?: Bytes;
}
export interface UpdateParams {
  blocks: Blocks;
  tags: Tags;
  extra: Bytes;
  state: Bytes;
  op: Update;
  index: number;
  /**
   * Opaque bytes.
   */
  block: string;
}
