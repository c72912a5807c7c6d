/** An honest call of each method of the feature `grants`. */

import type { AccessRequest, Grant, Right } from "../../../reference/messages/generated/grant.js";
import { fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { issueGrant, requestAccess, revokeGrant } from "../../../reference/structures/grant.js";
import { type Call, following, onProver } from "../vectors/calls.js";
import type { CallMaker, HonestRun } from "./honest-run.js";
import { isSmall } from "./role-calls.js";
import { keepsSuite } from "./variations.js";

/** A moment in 2030. */
export const NOW = 1_900_000_000;

export function grantOf(run: HonestRun, terms: Partial<Grant> = {}, name = "grant"): Grant {
  const usual = { suite: run.suite.id, fileId: run.fileId, holder: run.signer("holder").publicKey };
  return issueGrant(
    run.signer("owner"),
    { ...usual, rights: ["audit"], expires: NOW + 3600, ...terms },
    run.seed(name),
  );
}

export interface Asking {
  /** The holder asks if there is one, and else the owner. */
  readonly grant?: Grant;
  readonly right?: Right;
  readonly content?: Hex;
  readonly now?: number;
  readonly expires?: number;
  readonly open?: boolean;
}

/** A call of `authorize`. Requests of one name have one nonce. */
export function authorizeCall(
  run: HonestRun,
  name: string,
  asking: Asking,
): Call & { params: { request: AccessRequest } } {
  const {
    grant,
    right = "audit",
    content = run.hex("content", 20),
    now = NOW,
    expires = now + 150,
    open = false,
  } = asking;
  const terms = { suite: run.suite.id, fileId: run.fileId, right, content: fromHex(content), grant, expires };
  const request = requestAccess(run.signer(grant ? "holder" : "owner"), terms, run.seed(name));
  return { method: "authorize", params: { right, content, now, open, request } };
}

export const revocationCall = (run: HonestRun, grant: Grant): Call => ({
  method: "storeRevocation",
  params: { revocation: revokeGrant(run.signer("owner"), grant) },
});

const stored = ({ file }: HonestRun, { method, params }: Call): Call => onProver(file, method, params);

/** The call itself is the evidence: it is admitted only if its faulty twins left no mark. */
const admission = (run: HonestRun, call: Call) => ({ ...stored(run, call), evidence: [call] });

export const GRANT_CALLS: readonly CallMaker[] = [
  {
    name: "grant",
    repeats: ["secretKey"],
    method: "grant",
    make(run) {
      const { fileId, holder, rights, expires } = grantOf(run);
      return {
        params: {
          secretKey: run.first.secretKey,
          fileId,
          holder,
          rights,
          expires,
          seed: toHex(run.seed("grant")),
        },
        admits: (params) => isSmall(run, params),
      };
    },
  },
  {
    name: "revoke",
    repeats: ["secretKey"],
    method: "revoke",
    make: (run) => ({
      params: { secretKey: run.first.secretKey, fileId: run.fileId, grantId: grantOf(run).grantId },
      admits: (params) => isSmall(run, params),
    }),
  },
  {
    name: "request-access",
    method: "requestAccess",
    make(run) {
      const [privateKey, seed] = [run.privateKey("holder"), run.seed("request")].map(toHex);
      const terms = {
        fileId: run.fileId,
        right: "audit",
        content: run.hex("content", 20),
        grant: grantOf(run),
      };
      return {
        params: { privateKey, ...terms, expires: NOW + 150, seed },
        admits: keepsSuite(run.suite.id, "grant"),
      };
    },
  },
  {
    name: "store-revocation",
    method: "storeRevocation",
    make: (run) => ({
      ...stored(run, revocationCall(run, grantOf(run))),
      evidence: [authorizeCall(run, "request", { grant: grantOf(run) })],
    }),
  },
  {
    name: "store-revocation-again",
    method: "storeRevocation",
    repeats: ["revocation"],
    make(run) {
      const call = revocationCall(run, grantOf(run));
      return {
        ...following(stored(run, call), "valid", call),
        evidence: [authorizeCall(run, "request", { grant: grantOf(run) })],
      };
    },
  },
  {
    name: "authorize-holder",
    method: "authorize",
    make(run) {
      // The grant has been seen before, in another request.
      const earlier = authorizeCall(run, "earlier", { grant: grantOf(run) });
      const call = authorizeCall(run, "request", { grant: grantOf(run) });
      return { ...following(stored(run, earlier), "valid", call), evidence: [call] };
    },
  },
  {
    name: "authorize-owner",
    repeats: ["request"],
    method: "authorize",
    make: (run) => admission(run, authorizeCall(run, "request", { right: "write" })),
  },
  {
    name: "authorize-open",
    method: "authorize",
    repeats: ["request"],
    make: (run) => ({
      ...stored(run, authorizeCall(run, "request", { open: true })),
      evidence: [authorizeCall(run, "request", {})],
    }),
  },
];
