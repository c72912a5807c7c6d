/** A batch audit of two files: the victim's, and one that the server may have made up. */
import type { Message } from "../../../../reference/messages/message.js";
import type { Suite } from "../../../../reference/schemes/suite.js";
import { batchOn } from "../../../../reference/schemes/wang/batch.js";
import { makeChallenge } from "../../../../reference/structures/challenge.js";
import { type State, stateHash } from "../../../../reference/structures/state.js";
import type { Adversary, HonestSide, Play } from "../../../adversaries/adversary.js";
import { Referee } from "../../../adversaries/game.js";
import { valueAt } from "../../../adversaries/json.js";
import { EVERY_BLOCK } from "../../../adversaries/test-file.js";

/** The second file's anchor, and the proofs that the server joins. */
export interface Plot {
  readonly anchor: Message;
  prove(first: Message, second: Message): Message[];
}

/** A challenge even for a key that the verifier refuses, so that a game always ends in a finished forgery. */
function challengeFor({ id, verifier }: Suite, anchor: Message, seed: Uint8Array): Message {
  const state = valueAt<State | undefined>(anchor, ["state"]);
  return state
    ? makeChallenge(id, stateHash(state), EVERY_BLOCK, seed)
    : verifier.challenge(anchor, EVERY_BLOCK, seed);
}

export function playBatch({ testFile, curve, randomness }: HonestSide, plot: Plot, gain: string): Play {
  const batch = batchOn(curve, testFile.suite.id);
  const first = challengeFor(testFile.suite, testFile.anchor, randomness.seed("batch"));
  const second = challengeFor(testFile.suite, plot.anchor, randomness.seed("batch"));
  const [anchors, challenges] = [
    [testFile.anchor, plot.anchor],
    [first, second],
  ];
  const proof = batch.aggregate(plot.prove(first, second));
  const referee = new Referee();
  return referee.judge(() => {
    referee.check("verifyBatch", { anchors, challenges, proof }, () =>
      batch.verify(anchors, challenges, proof),
    );
    return gain;
  });
}

export const batchAdversary = (own: Pick<Adversary, "name" | "summary" | "play">): Adversary => ({
  goal: "possession",
  methods: ["verifyBatch"],
  feature: "batch",
  applies: () => true,
  ...own,
});
