// Generated from schemas/adapter.json by `npm run generate:types`.
import type * as core from "./core.js";

/**
 * A whole file.
 */
export type Data = string;

export interface Definitions {
  Message?: Message;
  Data?: Data;
  Rejected?: Rejected;
  Accepted?: Accepted;
  KeygenParams?: KeygenParams;
  KeygenResult?: KeygenResult;
  SetupParams?: SetupParams;
  SetupResult?: SetupResult;
  PrepareUpdateParams?: PrepareUpdateParams;
  PrepareUpdateResult?: PrepareUpdateResult;
  SignUpdateParams?: SignUpdateParams;
  SignUpdateResult?: SignUpdateResult;
  StoreParams?: StoreParams;
  StoreResult?: Accepted;
  ProveParams?: ProveParams;
  ProveResult?: ProveResult;
  ReadParams?: ReadParams;
  ReadResult?: ReadResult;
  ProveUpdateParams?: ProveUpdateParams;
  ProveUpdateResult?: ProveUpdateResult;
  CommitParams?: CommitParams;
  CommitResult?: Accepted;
  PublishParams?: PublishParams;
  PublishResult?: PublishResult;
  ChallengeParams?: ChallengeParams;
  ChallengeResult?: ChallengeResult;
  VerifyParams?: VerifyParams;
  VerifyResult?: Accepted;
  VerifyReadParams?: VerifyReadParams;
  VerifyReadResult?: VerifyReadResult;
  VerifyUpdateParams?: VerifyUpdateParams;
  VerifyUpdateResult?: Accepted;
  PinParams?: PinParams;
  PinResult?: Accepted;
}
/**
 * A message of the call's suite. Its own schema closes it. It may be malformed on purpose, and is then to be rejected.
 */
export interface Message {
  [k: string]: unknown;
}
/**
 * The result of any method whose input breaks a requirement.
 */
export interface Rejected {
  verdict: "reject";
  reason?: string;
  /**
   * The answer was a valid notice of a newer state.
   */
  outdated?: true;
}
export interface Accepted {
  verdict: "accept";
}
export interface KeygenParams {
  suite: core.SuiteId;
  parameters: Message;
  seed?: core.Seed;
}
export interface KeygenResult {
  verdict: "accept";
  secretKey: Message;
  publicKey: Message;
}
export interface SetupParams {
  suite: core.SuiteId;
  secretKey: Message;
  parameters: Message;
  data: Data;
  seed?: core.Seed;
}
export interface SetupResult {
  verdict: "accept";
  upload: Message;
  anchor: Message;
  readKey?: core.Seed;
}
export interface PrepareUpdateParams {
  suite: core.SuiteId;
  secretKey: Message;
  anchor: Message;
  /**
   * @maxItems 4096
   */
  operations: core.Operation[];
  seed?: core.Seed;
}
export interface PrepareUpdateResult {
  verdict: "accept";
  request: Message;
}
export interface SignUpdateParams {
  suite: core.SuiteId;
  secretKey: Message;
  anchor: Message;
  request: Message;
  proof: Message;
}
export interface SignUpdateResult {
  verdict: "accept";
  state: Message;
  anchor: Message;
}
export interface StoreParams {
  suite: core.SuiteId;
  upload: Message;
}
export interface ProveParams {
  suite: core.SuiteId;
  challenge: Message;
  seed?: core.Seed;
}
export interface ProveResult {
  verdict: "accept";
  proof: Message;
}
export interface ReadParams {
  suite: core.SuiteId;
  request: core.ReadRequest;
}
export interface ReadResult {
  verdict: "accept";
  proof: Message;
}
export interface ProveUpdateParams {
  suite: core.SuiteId;
  request: Message;
  seed?: core.Seed;
}
export interface ProveUpdateResult {
  verdict: "accept";
  proof: Message;
}
export interface CommitParams {
  suite: core.SuiteId;
  request: Message;
  state: Message;
}
export interface PublishParams {
  suite: core.SuiteId;
}
export interface PublishResult {
  verdict: "accept";
  anchor: Message;
}
export interface ChallengeParams {
  suite: core.SuiteId;
  anchor: Message;
  selection: core.Selection;
  seed?: core.Seed;
}
export interface ChallengeResult {
  verdict: "accept";
  challenge: Message;
}
export interface VerifyParams {
  suite: core.SuiteId;
  anchor: Message;
  challenge: Message;
  proof: Message;
}
export interface VerifyReadParams {
  suite: core.SuiteId;
  anchor: Message;
  request: core.ReadRequest;
  proof: Message;
  readKey?: core.Seed;
}
export interface VerifyReadResult {
  verdict: "accept";
  /**
   * @maxItems 4096
   */
  blocks: core.Block[];
}
export interface VerifyUpdateParams {
  suite: core.SuiteId;
  anchor: Message;
  request: Message;
  proof: Message;
}
export interface PinParams {
  suite: core.SuiteId;
  publicKey: Message;
  fileId: core.FileId;
  anchor: Message;
  after?: core.Version;
}
