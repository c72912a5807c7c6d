/** A verifier rejects what is not the answer to its own challenge. */
import { type Hex, toHex } from "../../reference/primitives/bytes.js";
import { type Audit, honestAudit } from "./audits.js";
import type { Box } from "./box.js";
import type { Check, Scene } from "./check.js";
import { zeroed } from "./damage.js";
import { type Editor, fieldCuts, fieldFills, fieldLoans, listEdits } from "./edits.js";
import { Break } from "./failures.js";
import { expectNoForgery } from "./forgery.js";
import { rawCuts, rawFills, rawLists, rawLoans, shortConstants } from "./raw-edits.js";

const BLOCKS = 8;
/** Enough for a list of answers, and for paths of two steps. */
const EDITED_BLOCKS = 4;

async function isAccepted({ box, notes }: Scene, { question, proof }: Audit, what: string): Promise<boolean> {
  return (await notes.survive(`given ${what}`, async () => !(await box.verify(question, proof)))) === true;
}

function replay(name: string, what: string, mix: (first: Audit, second: Audit) => Audit): Check {
  return {
    name: `replay/${name}`,
    requirements: ["BOX-13"],
    comment: `The verifier is given ${what}.`,
    likelyMistake:
      "The check does not depend on the challenge, takes the challenge from the proof, or challenges repeat.",
    blocks: BLOCKS,
    async run(scene) {
      const { box } = scene;
      if (box.audits < 2) return "a set-up allows one audit only";
      for (let count = scene.count; ; count = box.maxBlocks) {
        const file = await box.setup(box.blocks(count));
        const first = await honestAudit(box, file);
        const second = await honestAudit(box, file);
        if (!(await isAccepted(scene, mix(first, second), what))) return undefined;
        const size = count * box.blockSize;
        const drawn = Math.min(size, (file.sample ?? count) * (box.declared.rangeSize ?? box.blockSize));
        // Where a proof is the data itself, to keep it is to keep the data. In a large file, draws seldom coincide.
        if (first.proof.length / 2 < drawn) throw new Break(`the verifier accepted ${what}`);
        if (count < box.maxBlocks && file.sample !== undefined) continue;
        if (first.proof !== second.proof && drawn < size) throw new Break(`the verifier accepted ${what}`);
        return "one proof answers both challenges, and is as large as the data that it answers for";
      }
    },
  };
}

function malformed(name: string, what: string, mistake: string, spoil: (proof: Hex, box: Box) => Hex): Check {
  return {
    name: `proof/${name}`,
    requirements: ["BOX-14"],
    comment: `The verifier is given ${what}.`,
    likelyMistake: mistake,
    blocks: BLOCKS,
    async run(scene) {
      const { box, count } = scene;
      const { question, proof } = await honestAudit(box, await box.setup(box.blocks(count)));
      if (await isAccepted(scene, { question, proof: spoil(proof, box) }, what))
        throw new Break(`the verifier accepted ${what}`);
      return undefined;
    },
  };
}

function edited(name: string, what: string, likelyMistake: string, ...editors: Editor[]): Check {
  return {
    name: `proof/${name}`,
    requirements: ["BOX-14", "BOX-21"],
    comment: `The verifier is given ${what}.`,
    likelyMistake,
    blocks: EDITED_BLOCKS,
    run: (scene) => expectNoForgery(scene, (proof, seen) => editors.flatMap((each) => each(proof, seen))),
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
  edited(
    "truncated",
    "proofs that are cut short at either end",
    "The verifier compares only as many bytes, or checks only as many answers, as the proof brings.",
    rawCuts,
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
  edited(
    "short-constants",
    "zeros of every short length, and other constant bytes",
    "The verifier takes a count or a length from the proof, and a zero there leaves nothing to check.",
    shortConstants,
  ),
  edited(
    "fields-cut",
    "proofs whose fields are emptied, shortened, repeated or left out",
    "The verifier compares only as many bytes as the proof brings, or skips the check of a field that is missing.",
    fieldCuts,
  ),
  edited(
    "lists-edited",
    "proofs whose lists are emptied or shortened, or have items repeated or swapped",
    "The verifier checks only the answers that the prover sends, and not that there is one for each block that it asked for.",
    listEdits,
    rawLists,
  ),
  edited(
    "fields-filled",
    "proofs whose fields, alone and together, are zeroed or filled with constant bytes",
    "A point that does not decode is taken as the identity, or zero and the identity satisfy the equation.",
    fieldFills,
    rawFills,
  ),
  edited(
    "fields-borrowed",
    "proofs whose fields hold other values that the server has seen, also with the lists beside them emptied",
    "A path may have any length, so that the root passes as a leaf; or the verifier compares two values that both come from the server.",
    fieldLoans,
    rawLoans,
  ),
];
