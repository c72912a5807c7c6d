import { expect, test } from "vitest";
import { hexToInt } from "../../../reference/primitives/bytes.js";
import { decodePoint } from "../../../reference/primitives/curve.js";
import { mcl } from "../../../reference/primitives/mcl.js";
import { replicaPoint } from "../../../reference/schemes/mur/v1.js";
import { equationHolds, expectedBase } from "../../../reference/structures/authenticator.js";
import { expandChallenge } from "../../../reference/structures/challenge.js";
import { randomnessFrom } from "../../adversaries/test-file.js";
import { VectorBuilder } from "../../cases/vectors/builder.js";
import { indexRanks } from "./attacks/index-ranks.js";
import { muMoved } from "./attacks/mu-moved.js";
import { padReuse } from "./attacks/pad-reuse.js";
import { murPlans } from "./plans.js";
import { mergedEquationCalls } from "./vectors.js";

const [paper, v1] = murPlans.map((plan) => new VectorBuilder(plan, mcl, randomnessFrom(new Uint8Array(32))));
const { G1, G2 } = mcl;

/** The last step of a mur/v1 verifier that saves pairings: the replicas' equations, raised to weights and multiplied. */
function mergedEquationHolds({ anchor: { publicKey, state }, challenge, proof }, weights) {
  const { coefficients } = expandChallenge(challenge, state.blockCount);
  const values = proof.subtrees.map((nodes) => nodes.flatMap(({ value }) => value ?? []));
  const u = publicKey.u.map((hex) => decodePoint(G1, hex));
  const bases = proof.mu.map((mu, j) => {
    const hashes = values.map((ofBlock) => replicaPoint(mcl, state, ofBlock[j]));
    return expectedBase(mcl, hashes, coefficients, u, mu.map(hexToInt));
  });
  const sigma = G1.combine(
    proof.sigma.map((hex) => decodePoint(G1, hex)),
    weights,
  );
  return equationHolds(mcl, sigma, [[G1.combine(bases, weights), decodePoint(G2, publicKey.y[0])]]);
}

const random = v1.randomness.stream("weights");
const [noWeights, secretWeights] = [
  [1n, 1n],
  [random.coefficient(), random.coefficient()],
];

test("a server that moves μ keeps less, and beats a verifier that merges the equations without weights", () => {
  const { stoppedBy, checks, keptBytes, honestBytes } = muMoved.play(v1.honestSide);
  expect(keptBytes).toBeLessThan(honestBytes);
  // TAG-4 comes last, so the merged equation is all that such a verifier has left to check.
  expect(stoppedBy).toBe("TAG-4");
  expect(mergedEquationHolds(checks[0].params, noWeights)).toBe(true);
  expect(mergedEquationHolds(checks[0].params, secretWeights)).toBe(false);
});

test("an honest proof passes under any weights", () => {
  expect(mergedEquationHolds({ anchor: v1.base.anchor, ...v1.sampled }, secretWeights)).toBe(true);
});

test.each(mergedEquationCalls(v1))(
  "the vector %s exposes a verifier without weights",
  (_name, _comment, { params }) => {
    expect(mergedEquationHolds(params, noWeights)).toBe(true);
    expect(mergedEquationHolds(params, secretWeights)).toBe(false);
  },
);

test("forged ranks pass the index check from both sides, and fail at the root", () => {
  expect(indexRanks.play(paper.honestSide).stoppedBy).toBe("MURP-13");
});

test("reused pads save the server one replica of the inserted block", () => {
  const { won, keptBytes, honestBytes } = padReuse.play(paper.honestSide);
  expect(won).toBe(true);
  expect(honestBytes - keptBytes).toBe(paper.base.upload.records[0].copies[1].length / 2);
});
