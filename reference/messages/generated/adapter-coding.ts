// Generated from schemas/adapter-coding.json by `npm run generate:types`.
import type * as adapter from "./adapter.js";
import type * as core from "./core.js";

export interface Definitions {
  EncodeFileParams?: EncodeFileParams;
  EncodeFileResult?: EncodeFileResult;
  DecodeFileParams?: DecodeFileParams;
  DecodeFileResult?: DecodeFileResult;
}
export interface EncodeFileParams {
  suite: core.SuiteId;
  data: adapter.Data;
  blockSize: core.BlockSize;
  /**
   * In percent. It may be out of range on purpose, and is then to be rejected.
   */
  rate: number;
}
export interface EncodeFileResult {
  verdict: "accept";
  parameters: core.Parameters;
  data: adapter.Data;
}
export interface DecodeFileParams {
  suite: core.SuiteId;
  parameters: core.Parameters;
  blockCount: core.BlockCount;
  /**
   * @maxItems 1048576
   */
  blocks: {
    index: core.Index;
    block: core.Block;
  }[];
}
export interface DecodeFileResult {
  verdict: "accept";
  data: adapter.Data;
}
