// Generated from schemas/adapter-grants.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";
import type * as grant from "./grant.js";

/**
 * What is asked of a prover, as bytes.
 */
export type Content = string;
export type StoreRevocationResult = adapter.Accepted;
export type AuthorizeResult = adapter.Accepted;

export interface Definitions {
  Content?: Content;
  GrantParams?: GrantParams;
  GrantResult?: GrantResult;
  RevokeParams?: RevokeParams;
  RevokeResult?: RevokeResult;
  RequestAccessParams?: RequestAccessParams;
  RequestAccessResult?: RequestAccessResult;
  StoreRevocationParams?: StoreRevocationParams;
  StoreRevocationResult?: StoreRevocationResult;
  AuthorizeParams?: AuthorizeParams;
  AuthorizeResult?: AuthorizeResult;
}
export interface GrantParams {
  suite: core.SuiteId;
  secretKey: adapter.Message;
  fileId: core.FileId;
  holder: core.SigningKey;
  rights: grant.Rights;
  expires: grant.Time;
  seed?: core.Seed;
}
export interface GrantResult {
  verdict: "accept";
  grant: grant.Grant;
}
export interface RevokeParams {
  suite: core.SuiteId;
  secretKey: adapter.Message;
  fileId: core.FileId;
  grantId: grant.GrantId;
}
export interface RevokeResult {
  verdict: "accept";
  revocation: grant.Revocation;
}
export interface RequestAccessParams {
  suite: core.SuiteId;
  privateKey: core.Seed;
  fileId: core.FileId;
  right: grant.Right;
  content: Content;
  grant?: grant.Grant;
  expires: grant.Time;
  seed?: core.Seed;
}
export interface RequestAccessResult {
  verdict: "accept";
  request: grant.AccessRequest;
}
export interface StoreRevocationParams {
  suite: core.SuiteId;
  revocation: adapter.Message;
}
export interface AuthorizeParams {
  suite: core.SuiteId;
  right: grant.Right;
  content: Content;
  now: grant.Time;
  open: boolean;
  request?: adapter.Message;
}
