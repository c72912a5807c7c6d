// Generated from schemas/rpc.json by `npm run generate:types`.

export type Role = "owner" | "prover" | "verifier";

export interface Definitions {
  Role?: Role;
  HelloParams?: HelloParams;
  SuiteSupport?: SuiteSupport;
  Hello?: Hello;
  Verdict?: Verdict;
  Request?: Request;
  Success?: Success;
  Failure?: Failure;
}
export interface HelloParams {
  protocol: 1;
}
export interface SuiteSupport {
  suite: string;
  /**
   * @maxItems 3
   */
  roles: Role[];
  /**
   * @maxItems 64
   */
  features?: string[];
}
/**
 * The result of hello: what an implementation is and what it offers.
 */
export interface Hello {
  protocol: 1;
  name: string;
  version?: string;
  /**
   * @maxItems 256
   */
  suites: SuiteSupport[];
}
/**
 * The result of every method but hello. Its further members are the method's outputs.
 */
export interface Verdict {
  verdict: "accept" | "reject";
  reason?: string;
  [k: string]: unknown;
}
export interface Request {
  jsonrpc: "2.0";
  id: number;
  method: string;
  params: {
    [k: string]: unknown;
  };
}
export interface Success {
  jsonrpc: "2.0";
  id: number;
  result: {
    [k: string]: unknown;
  };
}
/**
 * The call could not be carried out. This is never a rejection.
 */
export interface Failure {
  jsonrpc: "2.0";
  id: number | null;
  error: {
    code: number;
    message: string;
    data?: unknown;
  };
}
