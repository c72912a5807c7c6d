/** A grant's life on fresh randomness, with the implementation in one role and the reference in the others. */

import { createEndpoint, findMethod } from "../../../reference/adapter/endpoint.js";
import type { AccessRequest, Grant, Revocation } from "../../../reference/messages/generated/grant.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import { signerOf } from "../../../reference/primitives/signature.js";
import { ROLES } from "../../../reference/schemes/methods.js";
import { type Case, type CaseContext, CaseFailure, type Peer, type Role } from "../case.js";
import { expectAccept, expectReject } from "../expect.js";
import type { TestPlan } from "../plan.js";
import { suiteOf } from "../suite-under-test.js";
import { liveHonestSide } from "./honest-side.js";

const REQUIREMENTS: Record<Role, string[]> = {
  owner: ["GRANT-1", "GRANT-2", "RAND-2"],
  verifier: ["GRANT-3", "RAND-2"],
  prover: ["GRANT-15", "GRANT-16"],
};

async function grantLife(plan: TestPlan, role: Role, context: CaseContext): Promise<undefined> {
  const { testFile, randomness } = liveHonestSide(plan, context);
  const { suite } = plan;
  const random = randomness.stream("grants");
  const endpoint = createEndpoint(cachingCurve);
  const seeded = new Set(["grant", "requestAccess"]);
  // The implementation gets no seed, and so has to draw its own ids and nonces.
  const peer: Peer = {
    ...context.peer,
    async call(method, params) {
      if (findMethod(method).method.role === role) return context.peer.call(method, { suite, ...params });
      return endpoint(method, {
        suite,
        ...params,
        ...(seeded.has(method) && { seed: toHex(random.bytes(32)) }),
      });
    },
  };

  const { secretKey, upload } = testFile;
  const { fileId } = testFile.suite.summarize(testFile.anchor);
  const privateKey = random.bytes(32);
  const now = 2 ** 30 + random.below(2 ** 32);
  const asked = { right: "audit", content: toHex(random.bytes(40)) };
  const terms = {
    secretKey,
    fileId,
    holder: signerOf(privateKey).publicKey,
    rights: ["audit"],
    expires: now + 3600,
  };
  const issue = async (): Promise<Grant> =>
    (await expectAccept<{ grant: Grant }>(peer, "grant", terms)).grant;
  async function askUnder(grant: Grant): Promise<object> {
    const params = { privateKey: toHex(privateKey), fileId, ...asked, grant, expires: now + 150 };
    const { request } = await expectAccept<{ request: AccessRequest }>(peer, "requestAccess", params);
    return { ...asked, now, open: false, request };
  }

  await expectAccept(peer, "store", { upload });
  const [ended, kept] = [await issue(), await issue()];
  if (ended.grantId === kept.grantId)
    throw new CaseFailure("two grants have one id: draw a new seed for each");
  const first = await askUnder(ended);
  await expectAccept(peer, "authorize", first);
  await expectReject(peer, "authorize", first, "the request has been used before");
  const revoking = { secretKey, fileId, grantId: ended.grantId };
  const { revocation } = await expectAccept<{ revocation: Revocation }>(peer, "revoke", revoking);
  await expectAccept(peer, "storeRevocation", { revocation });
  await expectReject(peer, "authorize", await askUnder(ended), "the grant has been revoked");
  await expectAccept(peer, "authorize", await askUnder(kept));
}

export function grantCases(plan: TestPlan): Case[] {
  if (suiteOf(plan, cachingCurve).insecure) return [];
  return ROLES.map((role) => ({
    id: `${plan.suite}/live/grants-${role}`,
    suite: plan.suite,
    role,
    feature: "grants",
    comment: `As the ${role}: two grants are issued, a request is admitted once, and one grant is revoked.`,
    requirements: REQUIREMENTS[role],
    run: (context) => grantLife(plan, role, context),
  }));
}
