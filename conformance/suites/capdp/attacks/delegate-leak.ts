import type { Anchor as PaperAnchor } from "../../../../reference/messages/generated/capdp-paper.js";
import type { Anchor, Challenge, Proof } from "../../../../reference/messages/generated/capdp-v1.js";
import type { Message } from "../../../../reference/messages/message.js";
import { fromHex, toHex } from "../../../../reference/primitives/bytes.js";
import { range } from "../../../../reference/primitives/lists.js";
import { modInverse } from "../../../../reference/primitives/rsa.js";
import { decodeScalar, ORDER } from "../../../../reference/primitives/scalar.js";
import { tagFor } from "../../../../reference/schemes/capdp/accumulator.js";
import { challengeVector, dot, rowCount, secretEntry } from "../../../../reference/schemes/capdp/matrix.js";
import { encodeVector } from "../../../../reference/schemes/capdp/parts.js";
import { COPY_OVERHEAD } from "../../../../reference/structures/copies.js";
import type { Adversary, Cheat, ServerSide } from "../../../adversaries/adversary.js";
import { Referee, serverSideOf } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { everyIndex, type TestFile } from "../../../adversaries/test-file.js";
import { answerFromProduct, hasAccumulator, isCapdp } from "./witness.js";

/** The anchor that the test file's owner gives to a delegate. */
export function delegateAnchor(testFile: TestFile, seed: Uint8Array): Message {
  const { suite, anchor, holding } = testFile;
  const pass = suite.owner.delegate?.(anchor, seed);
  if (pass === undefined) throw new TypeError(`${suite.id} has no delegates`);
  pass.add(suite.prover.read(holding, { indices: everyIndex(testFile) }));
  return pass.finish();
}

/** With u and v, y = (v·x / u_0, 0, 0, …) satisfies the equation. */
export function solveProof(
  { suite, state: { parameters }, table, auditKey, v }: Anchor,
  challenge: Challenge,
): Proof {
  const target = dot(v.map(decodeScalar), challengeVector(parameters, challenge));
  const y = range(rowCount(parameters, fromHex(table))).map(() => 0n);
  return {
    suite,
    type: "proof",
    y: encodeVector(y.with(0, target * modInverse(secretEntry(auditKey, 0), ORDER))),
  };
}

/** With k_H, a made-up segment gets a valid tag. */
function forgeWithTagKey(serverSide: ServerSide, { tagKey }: PaperAnchor): Cheat {
  const segment = toHex(serverSide.random.bytes(COPY_OVERHEAD));
  return answerFromProduct(serverSide, () => ({ segment, tag: tagFor(tagKey, segment) }));
}

export const delegateLeak: Adversary = {
  name: "delegate-leak",
  summary: "Gets a delegate's secret, keeps no data, and tries on the owner what that secret lets it forge.",
  goal: "possession",
  applies: isCapdp,
  play(honestSide) {
    const { testFile, randomness } = honestSide;
    const { suite } = testFile;
    const leaked = delegateAnchor(testFile, randomness.seed("delegate"));
    const serverSide = serverSideOf(honestSide);
    const cheat: Cheat = hasAccumulator(suite)
      ? forgeWithTagKey(serverSide, leaked as PaperAnchor)
      : { prove: (challenge) => solveProof(leaked as Anchor, challenge as Challenge) };
    loseData(serverSide);
    const referee = new Referee();
    return referee.judge(() => {
      // The delegate goes first, to show that the forgery is a real one.
      for (const anchor of [leaked, testFile.anchor]) {
        const challenge = suite.verifier.challenge(anchor, { count: 1 }, randomness.seed("audit"));
        const proof = { ...serverSide.honest, ...cheat }.prove(challenge, randomness.seed("proof"));
        referee.check("verify", { anchor, challenge, proof }, () =>
          suite.verifier.verify(anchor, challenge, proof),
        );
      }
      return "the owner's audit passed, and the server holds no data";
    });
  },
};
