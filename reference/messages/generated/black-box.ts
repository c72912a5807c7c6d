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
   * How many stored blocks an audit draws. Absent if it covers all.
   */
  sample?: number;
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
