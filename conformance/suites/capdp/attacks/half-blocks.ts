import type { Message } from "../../../../reference/messages/message.js";
import { range } from "../../../../reference/primitives/lists.js";
import { memoize } from "../../../../reference/primitives/memo.js";
import { attempt, Rejection } from "../../../../reference/primitives/rejection.js";
import type { Adversary, Cheat, Check, ServerSide } from "../../../adversaries/adversary.js";
import { serverSideOf } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { answerFromProduct, hasAccumulator, isCapdp } from "./witness.js";

const AUDITS = 100;
/** Enough checks to replay on another implementation. */
const REPLAYED = 6;

function corrupt(serverSide: ServerSide): Cheat {
  const cheat = hasAccumulator(serverSide.suite) ? answerFromProduct(serverSide) : {};
  loseData(serverSide, (index) => index % 2 === 1);
  return cheat;
}

/** An audit of one index is to cover the whole file, so a single pass is a win. */
export const halfBlocks: Adversary = {
  name: "half-blocks",
  summary: "Deletes half of its blocks, and faces 100 audits of one random index each.",
  goal: "whole-file",
  applies: isCapdp,
  corrupt,
  play(honestSide) {
    const { suite, anchor } = honestSide.testFile;
    const serverSide = serverSideOf(honestSide);
    const server = { ...serverSide.honest, ...corrupt(serverSide) };
    const check = memoize((challenge: Message): Check => {
      const proof = server.prove(challenge, honestSide.randomness.seed("proof"));
      const accepted = !(attempt(() => suite.verifier.verify(anchor, challenge, proof)) instanceof Rejection);
      return { method: "verify", params: { anchor, challenge, proof }, accepted };
    });
    const checks = range(AUDITS).map((at) =>
      check(suite.verifier.challenge(anchor, { count: 1 }, honestSide.randomness.seed(`audit ${at}`))),
    );
    const passed = checks.filter(({ accepted }) => accepted).length;
    return {
      won: passed > 0,
      detail: `with half of the blocks, it passed ${passed} of ${AUDITS} audits`,
      checks: [...new Set(checks)].slice(0, REPLAYED),
    };
  },
};
