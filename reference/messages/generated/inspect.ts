// Generated from schemas/inspect.json by `npm run generate:types`.
import type * as core from "./core.js";

export interface Definitions {
  InspectedMessage?: InspectedMessage;
  InspectedRun?: InspectedRun;
  InspectReport?: InspectReport;
  root?: InspectReport1;
}
/**
 * A message, with the first items of each list. A secret's value is left out.
 */
export interface InspectedMessage {
  path: string;
  suite: core.SuiteId;
  type: string;
  meaning: string;
  section: string;
  /**
   * @maxItems 33554432
   */
  fields: {
    path: string;
    value: string;
    meaning: string;
    section: string;
  }[];
  omittedFields: number;
}
/**
 * One run of the reference: its checks and its intermediate values, in order.
 */
export interface InspectedRun {
  title: string;
  /**
   * @maxItems 16777216
   */
  steps: (
    | {
        requirement: core.RequirementId;
        held: boolean;
        /**
         * What held, or what was wrong.
         */
        meaning?: string;
      }
    | {
        name: string;
        value: string;
      }
  )[];
  outcome: "accepted" | "rejected" | "outdated";
}
export interface InspectReport {
  type: "inspect-report";
  version: 1;
  kind: "messages" | "transcript" | "vector" | "vector-file";
  /**
   * accepted: every signature and proof was verified. well-formed: of some, only the form could be checked. inconclusive: an exchange lacks an answer, or has one that cannot be verified.
   */
  verdict: "accepted" | "well-formed" | "inconclusive" | "rejected";
  /**
   * What was verified, or why that is not enough. A rejection has its fault instead.
   */
  summary?: string;
  requirement?: core.RequirementId;
  fault?: string;
  rule?: string;
  section?: string;
  /**
   * @maxItems 4096
   */
  warnings: string[];
  /**
   * @maxItems 64
   */
  notes: string[];
  /**
   * @maxItems 1048576
   */
  messages: InspectedMessage[];
  /**
   * @maxItems 1048576
   */
  runs: InspectedRun[];
}
export interface InspectReport1 {
  type: "inspect-report";
  version: 1;
  kind: "messages" | "transcript" | "vector" | "vector-file";
  /**
   * accepted: every signature and proof was verified. well-formed: of some, only the form could be checked. inconclusive: an exchange lacks an answer, or has one that cannot be verified.
   */
  verdict: "accepted" | "well-formed" | "inconclusive" | "rejected";
  /**
   * What was verified, or why that is not enough. A rejection has its fault instead.
   */
  summary?: string;
  requirement?: core.RequirementId;
  fault?: string;
  rule?: string;
  section?: string;
  /**
   * @maxItems 4096
   */
  warnings: string[];
  /**
   * @maxItems 64
   */
  notes: string[];
  /**
   * @maxItems 1048576
   */
  messages: InspectedMessage[];
  /**
   * @maxItems 1048576
   */
  runs: InspectedRun[];
}
