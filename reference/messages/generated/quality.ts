// Generated from schemas/quality.json by `npm run generate:types`.
import type * as core from "./core.js";

export interface Definitions {
  CoverageReport?: CoverageReport;
  MutantResult?: MutantResult;
  MutantReport?: MutantReport;
}
/**
 * The JSON output of pdp coverage.
 */
export interface CoverageReport {
  type: "coverage-report";
  version: 1;
  /**
   * @maxItems 65536
   */
  requirements: {
    id: core.RequirementId;
    section: string;
    cases: number;
  }[];
  /**
   * @maxItems 65536
   */
  notObservable: {
    id: core.RequirementId;
    section: string;
    reason: string;
  }[];
  /**
   * @maxItems 1048576
   */
  problems: string[];
}
/**
 * A mutant, and the first case that told it from the reference.
 */
export interface MutantResult {
  name: string;
  summary: string;
  killed: boolean;
  by?: string;
  /**
   * The first such case of each v1 suite that runs the mutant's code.
   *
   * @maxItems 4096
   */
  killers?: string[];
  /**
   * The v1 suites that run its code, and whose cases it passes.
   *
   * @maxItems 4096
   */
  survivesIn?: string[];
  cause?: string;
}
/**
 * The JSON output of pdp mutants.
 */
export interface MutantReport {
  type: "mutant-report";
  version: 1;
  seed: core.Seed;
  /**
   * @maxItems 65536
   */
  mutants: MutantResult[];
  /**
   * @maxItems 65536
   *
   * Items: A check that has no mutant.
   */
  excluded: {
    name: string;
    reason: string;
  }[];
}
