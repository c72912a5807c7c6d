/** What must differ from call to call. An implementation that knows only the vectors fails here. */

import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import type { Shapes } from "../../../reference/schemes/suite.js";
import { writtenRecords } from "../../../reference/structures/edits.js";
import { EVERY_BLOCK } from "../../adversaries/test-file.js";
import { type Case, type CaseContext, CaseFailure, type Peer, type Role } from "../case.js";
import { expectAccept, referenceAccepts } from "../expect.js";
import type { TestPlan } from "../plan.js";
import { liveHonestSide } from "./honest-side.js";

/** Draws twice in each of two processes of one age: a generator with a fixed start repeats only across them. */
async function expectFresh(
  what: string,
  { peer }: CaseContext,
  draw: (peer: Peer) => Promise<unknown>,
): Promise<undefined> {
  const seen = new Map<string, number>();
  const pair = await peer.pair?.();
  for (const process of [0, 1]) {
    if (pair === undefined) await peer.restart();
    const asked = pair?.[process] ?? peer;
    for (const value of [await draw(asked), await draw(asked)]) {
      const earlier = seen.get(JSON.stringify(value));
      if (earlier !== undefined) {
        const when = earlier === process ? "in two calls" : "in two processes";
        throw new CaseFailure(
          `the same ${what} came ${when}: draw a seed from the system when the call has none`,
          undefined,
          { rules: ["RAND-2"] },
        );
      }
      seen.set(JSON.stringify(value), process);
    }
  }
}

const freshCase = (
  suite: string,
  name: string,
  role: Role,
  what: string,
  draw: (context: CaseContext) => Promise<unknown>,
): Case => ({
  id: `${suite}/live/${name}`,
  suite,
  role,
  comment: `With no seed given, each ${what} differs, also between two processes.`,
  requirements: ["RAND-2", "ADAPT-3"],
  run: (context) => expectFresh(what, context, (peer) => draw({ ...context, peer })),
});

/** For a suite whose proofs are randomised. */
export const freshProofCase = (plan: TestPlan): Case =>
  freshCase(plan.suite, "fresh-proofs", "prover", "proof for one challenge", async (context) => {
    const { testFile, randomness } = liveHonestSide(plan, context);
    const { suite, anchor, upload } = testFile;
    const challenge = suite.verifier.challenge(anchor, EVERY_BLOCK, randomness.seed("challenge"));
    await expectAccept(context.peer, "store", { suite: suite.id, upload });
    const { proof } = await expectAccept<{ proof: Message }>(context.peer, "prove", {
      suite: suite.id,
      challenge,
    });
    referenceAccepts("the proof", () => suite.verifier.verify(anchor, challenge, proof));
    return proof;
  });

/** For a suite whose records have labels. */
export const freshLabelCase = (plan: TestPlan): Case =>
  freshCase(plan.suite, "fresh-labels", "owner", "label of one write", async (context) => {
    const { suite, secretKey, anchor, holding, seed } = liveHonestSide(plan, context).testFile;
    const params = {
      suite: suite.id,
      secretKey,
      anchor,
      operations: [{ op: "modify", index: 0, block: "00" }],
    };
    const { request } = await expectAccept<Pick<Shapes, "request">>(context.peer, "prepareUpdate", params);
    referenceAccepts("the request", () => suite.prover.proveUpdate(holding, request, seed));
    return writtenRecords(request.edits).map(({ label }) => label);
  });

export function freshnessCases(plan: TestPlan): Case[] {
  const { suite } = plan;
  return [
    freshCase(suite, "fresh-challenges", "verifier", "challenge", async (context) => {
      const { testFile, randomness } = liveHonestSide(plan, context);
      const params = { suite, anchor: testFile.anchor, selection: EVERY_BLOCK };
      const { challenge } = await expectAccept<{ challenge: Message }>(context.peer, "challenge", params);
      const proof = referenceAccepts("the challenge", () =>
        testFile.suite.prover.prove(testFile.holding, challenge, randomness.seed("proof")),
      );
      referenceAccepts("the challenge", () =>
        testFile.suite.verifier.verify(testFile.anchor, challenge, proof),
      );
      return challenge;
    }),
    freshCase(suite, "fresh-file-ids", "owner", "file id", async (context) => {
      const { secretKey, parameters, seed, suite: reference } = liveHonestSide(plan, context).testFile;
      const params = { suite, secretKey, parameters, data: toHex(seed.subarray(0, 1)) };
      const { anchor } = await expectAccept<{ anchor: Message }>(context.peer, "setup", params);
      referenceAccepts("the anchor", () => reference.verifier.challenge(anchor, EVERY_BLOCK, seed));
      return reference.summarize(anchor).fileId;
    }),
  ];
}
