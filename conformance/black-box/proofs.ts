/** A verifier rejects what is not the answer to its own challenge. */
import { type Hex, toHex } from "../../reference/primitives/bytes.js";
import { CaseFailure } from "../cases/case.js";
import { honestAudit } from "./audits.js";
import type { Box, Question } from "./box.js";
import type { Check } from "./check.js";
import { zeroed } from "./damage.js";

const BLOCKS = 8;
const UNCHECKED_INPUT = "If the verifier crashes, it parses the proof without checking it.";

type Audit = Awaited<ReturnType<typeof honestAudit>>;

async function expectRejected(box: Box, question: Question, proof: Hex, what: string): Promise<undefined> {
  if (await box.verify(question, proof)) return undefined;
  throw new CaseFailure(`the verifier accepted ${what}`);
}

function replay(name: string, what: string, mix: (first: Audit, second: Audit) => Audit): Check {
  return {
    name: `replay/${name}`,
    requirements: ["BOX-13"],
    comment: `The verifier is given ${what}.`,
    likelyMistake:
      "The check does not depend on the challenge, takes the challenge from the proof, or challenges repeat.",
    async run(box) {
      if (box.audits < 2) return "a set-up allows one audit only";
      const file = await box.setup(box.blocks(BLOCKS));
      const first = await honestAudit(box, file);
      const second = await honestAudit(box, file);
      const drawn = Math.min(file.sample ?? BLOCKS, BLOCKS);
      // Where a proof is the blocks themselves, to keep it is to keep them.
      if (first.proof === second.proof && first.proof.length / 2 >= drawn * box.blockSize)
        return "both challenges have the same proof, which is as large as the blocks that it answers for";
      const { question, proof } = mix(first, second);
      return expectRejected(box, question, proof, what);
    },
  };
}

function malformed(name: string, what: string, mistake: string, spoil: (proof: Hex, box: Box) => Hex): Check {
  return {
    name: `proof/${name}`,
    requirements: ["BOX-14"],
    comment: `The verifier is given ${what}.`,
    likelyMistake: `${mistake} ${UNCHECKED_INPUT}`,
    async run(box) {
      const { question, proof } = await honestAudit(box, await box.setup(box.blocks(BLOCKS)));
      return expectRejected(box, question, spoil(proof, box), what);
    },
  };
}

export const proofChecks: readonly Check[] = [
  replay("old-proof", "the proof of an earlier audit", (first, second) => ({
    ...second,
    proof: first.proof,
  })),
  replay("other-challenge", "the proof for a later challenge", (first, second) => ({
    ...first,
    proof: second.proof,
  })),
  malformed(
    "empty",
    "an empty proof",
    "A loop over the parts of the proof passes when there are none.",
    () => "",
  ),
  malformed(
    "truncated",
    "the first half of an honest proof",
    "A comparison stops at the end of the shorter value.",
    (proof) => proof.slice(0, 2 * (proof.length >> 2)),
  ),
  malformed(
    "zeroed",
    "zero bytes, as many as an honest proof has",
    "Zero or the identity element satisfies the equation.",
    zeroed,
  ),
  malformed(
    "random",
    "random bytes, as many as an honest proof has",
    "A failure to decode is ignored, or counts as a pass.",
    (proof, box) => toHex(box.noise(proof.length / 2)),
  ),
];
