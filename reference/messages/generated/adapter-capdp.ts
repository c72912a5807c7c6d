// Generated from schemas/adapter-capdp.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";

export type AdmitAuditorResult = adapter.Accepted;
export type VerifyReceiptResult = adapter.Accepted;

export interface Definitions {
  DelegateParams?: DelegateParams;
  DelegateResult?: DelegateResult;
  FollowParams?: FollowParams;
  FollowResult?: FollowResult;
  PermitParams?: PermitParams;
  PermitResult?: PermitResult;
  AdmitAuditorParams?: AdmitAuditorParams;
  AdmitAuditorResult?: AdmitAuditorResult;
  ReceiptParams?: ReceiptParams;
  ReceiptResult?: ReceiptResult;
  VerifyReceiptParams?: VerifyReceiptParams;
  VerifyReceiptResult?: VerifyReceiptResult;
  DefendParams?: DefendParams;
  DefendResult?: DefendResult;
  JudgeParams?: JudgeParams;
  JudgeResult?: JudgeResult;
}
export interface DelegateParams {
  suite: core.SuiteId;
  anchor: adapter.Message;
  /**
   * @maxItems 4096
   */
  proofs: adapter.Message[];
  seed?: core.Seed;
}
export interface DelegateResult {
  verdict: "accept";
  anchor: adapter.Message;
}
export interface FollowParams {
  suite: core.SuiteId;
  anchor: adapter.Message;
  request: adapter.Message;
  proof: adapter.Message;
  state: adapter.Message;
}
export interface FollowResult {
  verdict: "accept";
  anchor: adapter.Message;
}
export interface PermitParams {
  suite: core.SuiteId;
  secretKey: adapter.Message;
  auditor: core.SigningKey;
  timestamp: number;
  granted: boolean;
}
export interface PermitResult {
  verdict: "accept";
  permission: adapter.Message;
}
export interface AdmitAuditorParams {
  suite: core.SuiteId;
  permission: adapter.Message;
  request: adapter.Message;
}
export interface ReceiptParams {
  suite: core.SuiteId;
  serverSecret: core.Seed;
}
export interface ReceiptResult {
  verdict: "accept";
  receipt: adapter.Message;
}
export interface VerifyReceiptParams {
  suite: core.SuiteId;
  anchor: adapter.Message;
  receipt: adapter.Message;
}
export interface DefendParams {
  suite: core.SuiteId;
  complaint: adapter.Message;
  serverSecret: core.Seed;
}
export interface DefendResult {
  verdict: "accept";
  defence: adapter.Message;
}
export interface JudgeParams {
  suite: core.SuiteId;
  publicKey: adapter.Message;
  serverKey: core.SigningKey;
  complaint: adapter.Message;
  defence?: adapter.Message;
}
export interface JudgeResult {
  verdict: "accept";
  ruling: "upheld" | "dismissed" | "superseded";
}
