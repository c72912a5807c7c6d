// Generated from schemas/grant.json by `npm run generate:types`.
import type * as core from "./core.js";

/**
 * Names a grant. Fresh for each one.
 */
export type GrantId = string;
/**
 * Seconds since 1970-01-01T00:00:00Z, without leap seconds.
 */
export type Time = number;
/**
 * What a grant allows. The right to write cannot be granted.
 */
export type Rights = ["audit"] | ["read"] | ["audit", "read"];
/**
 * What a request needs.
 */
export type Right = "audit" | "read" | "write";

export interface Definitions {
  GrantId?: GrantId;
  Time?: Time;
  Rights?: Rights;
  Right?: Right;
  Grant?: Grant;
  Revocation?: Revocation;
  AccessRequest?: AccessRequest;
}
/**
 * The owner's leave for one key to audit or read one file, until it expires.
 */
export interface Grant {
  suite: core.SuiteId;
  type: "grant";
  grantId: GrantId;
  fileId: core.FileId;
  holder: core.SigningKey;
  rights: Rights;
  expires: Time;
  signature: core.Signature;
}
/**
 * The owner's word that a grant has ended.
 */
export interface Revocation {
  suite: core.SuiteId;
  type: "revocation";
  grantId: GrantId;
  fileId: core.FileId;
  signature: core.Signature;
}
/**
 * A signature on one thing that is asked of a prover. It is good once, and not for long.
 */
export interface AccessRequest {
  suite: core.SuiteId;
  type: "access-request";
  fileId: core.FileId;
  right: Right;
  digest: core.Hash;
  requester: core.SigningKey;
  grant?: Grant;
  /**
   * Fresh for each request.
   */
  nonce: string;
  expires: Time;
  signature: core.Signature;
}
