// Generated from schemas/transcript.json by `npm run generate:types`.
import type * as core from "./core.js";

export interface Definitions {
  Transcript?: Transcript;
  root?: Transcript1;
}
/**
 * The messages that a verifier held, sent and got, in order: an anchor, and then challenges with their answers, update requests with their proofs, and later anchors.
 */
export interface Transcript {
  suite: core.SuiteId;
  type: "transcript";
  version: 1;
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
 * The messages that a verifier held, sent and got, in order: an anchor, and then challenges with their answers, update requests with their proofs, and later anchors.
 */
export interface Transcript1 {
  suite: core.SuiteId;
  type: "transcript";
  version: 1;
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
