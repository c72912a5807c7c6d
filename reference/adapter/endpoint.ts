/** The reference behind the adapter's methods, with no transport. */

import { randomBytes } from "node:crypto";
import { definitionOf } from "../messages/message.js";
import { addSchema, schemaFault } from "../messages/schema.js";
import { fromHex } from "../primitives/bytes.js";
import type { Curve } from "../primitives/curve.js";
import { SEED_LENGTH } from "../primitives/random.js";
import { attempt, Rejection } from "../primitives/rejection.js";
import {
  CallError,
  type Method,
  type MethodSet,
  ROLES,
  RPC_ERRORS,
  type Session,
} from "../schemes/methods.js";
import { SCHEME_FEATURES, suitesOn } from "../schemes/registry.js";
import type { Suite } from "../schemes/suite.js";
import { Outdated } from "../schemes/v1/verifier.js";
import { grantMethods } from "./grants.js";
import { primitiveMethods } from "./primitives.js";
import { roleMethods } from "./roles.js";
import { searchMethods } from "./search.js";

export const METHOD_SETS: readonly MethodSet[] = [
  roleMethods,
  primitiveMethods,
  searchMethods,
  grantMethods,
  ...SCHEME_FEATURES,
];

for (const { schema } of METHOD_SETS) addSchema(schema);

/** A verdict and, beside it, the method's outputs. */
export interface Reply {
  readonly verdict: "accept" | "reject";
  readonly reason?: string;
  readonly [output: string]: unknown;
}

/** Throws a `CallError` when the call itself is wrong. */
export type Endpoint = (method: string, params: object) => Reply;

export function findMethod(name: string): { set: MethodSet; method: Method } {
  for (const set of METHOD_SETS) {
    const method = Object.hasOwn(set.methods, name) ? set.methods[name] : undefined;
    if (method !== undefined) return { set, method };
  }
  throw new CallError(RPC_ERRORS.method, `there is no method ${JSON.stringify(name)}`);
}

/** Why a reply does not fit its method's schema, or nothing if it fits. */
export function replyFault(name: string, reply: Reply): string | undefined {
  if (reply.verdict === "reject") return schemaFault(roleMethods.schema, "Rejected", reply);
  return schemaFault(findMethod(name).set.schema, `${definitionOf(name)}Result`, reply);
}

/** The methods of the feature `client` wait for a server, so client.ts has them. The binding is for v1 suites. */
export const offersClient = ({ insecure }: Suite): boolean => !insecure;

/** The result of `hello`. */
export function hello(curve: Curve): object {
  const suites = suitesOn(curve).map((suite) => ({
    suite: suite.id,
    roles: ROLES,
    features: [
      ...METHOD_SETS.filter((set) => set.offeredBy(suite)).flatMap(({ feature }) => feature ?? []),
      ...(offersClient(suite) ? ["client"] : []),
    ],
  }));
  return { protocol: 1, name: "pdp-conformance reference", suites };
}

const seedOf: Session["seedOf"] = ({ seed }) =>
  seed === undefined ? randomBytes(SEED_LENGTH) : fromHex(seed);

export function createEndpoint(curve: Curve): Endpoint {
  const sessions = new Map<unknown, Session>(
    suitesOn(curve).map((suite) => [suite.id, { suite, curve, seedOf }]),
  );
  return (name, params) => {
    const { set, method } = findMethod(name);
    const fault = schemaFault(set.schema, `${definitionOf(name)}Params`, params);
    if (fault !== undefined) throw new CallError(RPC_ERRORS.params, fault);
    const session = sessions.get("suite" in params && params.suite);
    if (session === undefined || !set.offeredBy(session.suite)) {
      throw new CallError(RPC_ERRORS.params, `${name} is not offered for this suite`);
    }
    const result = attempt(() => method.run(params, session));
    if (!(result instanceof Rejection)) return { verdict: "accept", ...result };
    return {
      verdict: "reject",
      reason: result.message,
      ...(result instanceof Outdated && { outdated: true }),
    };
  };
}
