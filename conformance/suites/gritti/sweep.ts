/** What gritti/v1 adds to the sweep: valid proofs that no careful prover makes. */
import type { Challenge } from "../../../reference/messages/generated/core.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { gammaOf, statementOf } from "../../../reference/schemes/gritti/gamma.js";
import { sumStored } from "../../../reference/schemes/gritti/records.js";
import { aggregateTags } from "../../../reference/structures/authenticator.js";
import { expandChallenge } from "../../../reference/structures/challenge.js";
import { column } from "../../../reference/structures/copies.js";
import type { TestPlan } from "../../cases/plan.js";
import { type HonestRun, runScenario } from "../../cases/sweep/honest-run.js";
import type { Script } from "../../cases/sweep/script.js";
import { verifyCall } from "../../cases/vectors/calls.js";

/** With ρ and every nonce zero, R is the identity and the first response is zero. */
function unblinded(script: Script, run: HonestRun): void {
  const { file, curve } = run;
  const challenge = run.audit(run.listed).challenge as Challenge;
  const { indices, coefficients } = expandChallenge(challenge, file.blocks.length);
  const records = indices.map((index) => itemAt(file.holding.records, index));
  const [c, R] = [
    curve.G1.encode(aggregateTags(curve, column(records, "tags", 0), coefficients)),
    curve.G1.encode(curve.G1.identity),
  ];
  const gamma = gammaOf(statementOf(challenge), c, R);
  const sums = [0n, ...sumStored(column(records, "copies", 0), coefficients, file.parameters.blockSize)];
  const proof = {
    suite: script.suite,
    type: "proof",
    c,
    R,
    z: sums.map((sum) => encodeScalar(reduce(gamma * sum))),
  };
  script.valid("a proof with no blinding, whose R is the identity", verifyCall(file, { challenge, proof }));
}

export const GRITTI_SWEEP: TestPlan["sweep"] = {
  scenarios: (plan) => [
    runScenario(
      plan,
      {
        name: "unblinded",
        comment: "A valid proof in which R is the identity.",
        tests: { verify: ["GRITTI-6"] },
      },
      unblinded,
    ),
  ],
};
