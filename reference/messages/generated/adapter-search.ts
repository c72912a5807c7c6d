// Generated from schemas/adapter-search.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";

export interface Definitions {
  ProveCopiesParams?: ProveCopiesParams;
  ProveCopiesResult?: ProveCopiesResult;
  LocateCopiesParams?: LocateCopiesParams;
  LocateCopiesResult?: LocateCopiesResult;
}
export interface ProveCopiesParams {
  suite: core.SuiteId;
  challenge: adapter.Message;
}
export interface ProveCopiesResult {
  verdict: "accept";
  proof: adapter.Message;
}
export interface LocateCopiesParams {
  suite: core.SuiteId;
  anchor: adapter.Message;
  challenge: adapter.Message;
  proof: adapter.Message;
}
export interface LocateCopiesResult {
  verdict: "accept";
  /**
   * @maxItems 128
   */
  corrupted: core.Index[];
}
