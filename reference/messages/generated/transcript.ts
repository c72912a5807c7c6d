// Generated from schemas/transcript.json by `npm run generate:types`.
import type * as core from "./core.js";

export interface Definitions {
  Transcript?: Transcript;
  Refusal?: Refusal;
  ReadRequest?: ReadRequest;
  root?: Transcript1;
}
/**
 * The messages that a verifier held, sent and got, in order: an anchor, and then challenges, update requests and read requests with what came back, and later anchors.
 */
export interface Transcript {
  suite: core.SuiteId;
  type: "transcript";
  /**
   * 2 if it holds a refusal or a read request.
   */
  version: 1 | 2;
  comment?: string;
  /**
   * @minItems 1
   * @maxItems 4096
   *
   * Items: A message of the suite. Its own schema closes it.
   */
  messages: {
    [k: string]: unknown;
  }[];
}
/**
 * What came back where an answer was due, as the verifier noted it.
 */
export interface Refusal {
  suite: core.SuiteId;
  type: "refusal";
  outcome: "failed" | "inconclusive" | "outdated";
  detail: string;
  status?: number;
  contentType?: string;
  body?: string;
}
/**
 * What a read asked for.
 */
export interface ReadRequest {
  suite: core.SuiteId;
  type: "read-request";
  /**
   * @maxItems 4096
   */
  indices: core.Index[];
  copy?: core.Index;
  readKey?: core.Seed;
}
/**
 * The messages that a verifier held, sent and got, in order: an anchor, and then challenges, update requests and read requests with what came back, and later anchors.
 */
export interface Transcript1 {
  suite: core.SuiteId;
  type: "transcript";
  /**
   * 2 if it holds a refusal or a read request.
   */
  version: 1 | 2;
  comment?: string;
  /**
   * @minItems 1
   * @maxItems 4096
   *
   * Items: A message of the suite. Its own schema closes it.
   */
  messages: {
    [k: string]: unknown;
  }[];
}
