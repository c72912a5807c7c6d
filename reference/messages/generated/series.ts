// Generated from schemas/series.json by `npm run generate:types`.
import type * as core from "./core.js";

export type Share = number;
export type Count = number;
/**
 * @maxItems 32
 */
export type Open = OpenSamples[];

export interface Definitions {
  Share?: Share;
  Count?: Count;
  OpenSamples?: OpenSamples;
  Open?: Open;
  Series?: Series;
}
/**
 * Samples of one aim that were drawn for one server, and that no pass has closed.
 */
export interface OpenSamples {
  loss: Share;
  confidence: Share;
  /**
   * Absent where samples for several servers were merged. No pass closes those.
   */
  server?: string;
  count: number;
}
/**
 * What the library keeps of one file: its owner's signing key, the pinned state, and the open samples.
 */
export interface Series {
  suite: core.SuiteId;
  type: "series";
  version: 1;
  fileId: core.FileId;
  signer: core.SigningKey;
  stateVersion: core.Version;
  stateHash?: core.Hash;
  open: Open;
}
