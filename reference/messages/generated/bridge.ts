// Generated from schemas/bridge.json by `npm run generate:types`.
import type * as black_box from "./black-box.js";

/**
 * A program and its arguments. "<" or ">" and then a name connects a file to stdin or stdout.
 *
 * @minItems 1
 * @maxItems 256
 */
export type Step = string[];

export interface Definitions {
  Step?: Step;
  Bridge?: Bridge;
}
export interface Bridge {
  version?: 1;
  name?: string;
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
  updates?: black_box.Update[];
  /**
   * The most blocks that a file should be set up with.
   */
  maxBlocks?: number;
  /**
   * Audits draw ranges of this many bytes, and not blocks.
   */
  rangeSize?: number;
  sectors?: black_box.Sectors;
  /**
   * False if the state holds no secret.
   */
  secrets?: boolean;
  /**
   * How many stored blocks or byte ranges an audit draws. Absent if it covers all.
   */
  sample?: number;
  /**
   * Bytes of {stored} in one block. Default: blockSize.
   */
  storedBlockSize?: number;
  /**
   * The name of the tag file, if the program chooses it. Default: tags.
   */
  tagFile?: string;
  /**
   * Bytes of {tags} for one block. Without it, {tags} is kept whole and never damaged.
   */
  tagSize?: number;
  /**
   * Bytes of {tags} before the first tag.
   */
  tagHeader?: number;
  /**
   * Further files that the verifier keeps, as globs.
   *
   * @maxItems 64
   */
  verifierFiles?: string[];
  /**
   * Further files that the server keeps, as globs.
   *
   * @maxItems 64
   */
  serverFiles?: string[];
  /**
   * The exit statuses that mean reject. Default: 1.
   *
   * @minItems 1
   * @maxItems 255
   */
  rejectStatus?: number[];
  keygen?: Step;
  setup: Step;
  challenge: Step;
  prove: Step;
  verify: Step;
  update?: Step;
}
