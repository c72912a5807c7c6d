import { invert } from "@noble/curves/abstract/modular.js";
import type { Message } from "../../../reference/messages/message.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { ORDER } from "../../../reference/primitives/scalar.js";
import type { Adversary, ServerSide } from "../adversary.js";
import { algebraOf, hasAlgebra } from "../algebra.js";
import { AUDIT, type CheatingServer, cheatingServer } from "../game.js";
import { changedEach, hexPaths, valueAt } from "../json.js";
import { loseData } from "../moves.js";

interface Saved {
  readonly challenge: Message;
  readonly proof: Message;
}

/** Answers one audit honestly, drops the data, and from then on has only that answer. */
function replaying(
  about: Pick<CheatingServer, "name" | "summary" | "applies">,
  reuse: (saved: Saved, challenge: Message, serverSide: ServerSide) => Message,
): Adversary {
  return cheatingServer({
    ...about,
    script: () => [AUDIT, AUDIT],
    corrupt(serverSide) {
      let saved: Saved | undefined;
      return {
        prove(challenge, seed) {
          if (saved !== undefined) return reuse(saved, challenge, serverSide);
          saved = { challenge, proof: serverSide.honest.prove(challenge, seed) };
          loseData(serverSide);
          return saved.proof;
        },
        hoard: () => JSON.stringify(saved ?? "").length / 2,
      };
    },
  });
}

export const replayProof = replaying(
  { name: "replay-proof", summary: "Passes one audit, drops the data, and sends the same proof again." },
  ({ proof }) => proof,
);

export const replayChallenge = replaying(
  {
    name: "replay-challenge",
    summary: "Sends an old proof with its old challenge inside, for a verifier that trusts it.",
  },
  ({ proof, challenge }) => ({ ...proof, challenge }),
);

export const replayRescaled = replaying(
  {
    name: "replay-rescaled",
    summary: "Sends an old proof, raised to the power that fits the new challenge's first coefficient.",
    applies: hasAlgebra,
  },
  ({ proof, challenge: old }, challenge, serverSide) => {
    const { tagFields, scalarFields, power, multiple } = algebraOf(serverSide);
    const { holding } = serverSide.disk;
    const first = (of: Message): bigint =>
      itemAt(
        valueAt<bigint[] | bigint[][]>(serverSide.suite.prover.query(holding, of), ["coefficients"]).flat(),
        0,
      );
    const factor = (first(challenge) * invert(first(old), ORDER)) % ORDER;
    const raised = changedEach(proof, hexPaths(proof, tagFields), (tag) =>
      power(holding.publicKey, tag, factor),
    );
    return changedEach(raised, hexPaths(proof, scalarFields), (sum) => multiple(sum, factor));
  },
);
