/** A server never sees the same challenge twice. */
import type { Hex } from "../../reference/primitives/bytes.js";
import { CaseFailure } from "../cases/case.js";
import { Refusal } from "./box.js";
import type { Check } from "./check.js";

const BLOCKS = 8;
const CHALLENGES = 32;
const MAX_EXHAUSTED = 4096;

/** Returns a function that takes challenges, and throws at the first that it has seen before. */
function repeatDetector(): (challenge: Hex, name: string) => void {
  const seen = new Map<Hex, string>();
  return (challenge, name) => {
    const earlier = seen.get(challenge);
    if (earlier !== undefined) throw new CaseFailure(`${name} is the same as ${earlier}`);
    seen.set(challenge, name);
  };
}

export const freshnessChecks: readonly Check[] = [
  {
    name: "fresh/challenges",
    requirements: ["BOX-15"],
    comment: `The verifier makes up to ${CHALLENGES} challenges for one file.`,
    likelyMistake:
      "The seed is constant or the time, a challenge has few possible values, or the adapter does not return the state with its new counter.",
    async run(box) {
      if (box.audits < 2) return "a set-up allows one audit only";
      const file = await box.setup(box.blocks(BLOCKS));
      const expectNew = repeatDetector();
      for (let number = 1; number <= Math.min(CHALLENGES, box.audits); number++)
        expectNew((await box.challenge(file)).challenge, `challenge ${number}`);
      return undefined;
    },
  },
  {
    name: "fresh/after-restart",
    requirements: ["BOX-2", "BOX-15"],
    comment: "The adapter is restarted four times. It challenges a kept file twice, then a new one twice.",
    likelyMistake:
      "A generator starts from a fixed seed or from the time, or a counter lives in memory and not in the state.",
    async run(box) {
      const data = box.blocks(BLOCKS);
      const expectNew = repeatDetector();
      let file = await box.setup(data);
      for (const restart of [1, 2, 3, 4]) {
        await box.peer.restart();
        if (restart > 2 || file.auditsLeft === 0) file = await box.setup(data);
        expectNew((await box.challenge(file)).challenge, `the first challenge after restart ${restart}`);
      }
      return undefined;
    },
  },
  {
    name: "fresh/audit-limit",
    requirements: ["BOX-16"],
    comment: "The verifier is asked for all the challenges that a set-up allows, and for one more.",
    likelyMistake: "The counter wraps around or is not checked, so that a spent token is used again.",
    async run(box) {
      if (box.audits === Number.POSITIVE_INFINITY) return "no limit on audits is declared";
      if (box.audits > MAX_EXHAUSTED) return `the limit on audits is above ${MAX_EXHAUSTED}`;
      const file = await box.setup(box.blocks(BLOCKS));
      while (file.auditsLeft > 0) await box.challenge(file);
      if ((await box.tryChallenge(file)) instanceof Refusal) return undefined;
      throw new CaseFailure(`challenge ${box.audits + 1} was made, where a set-up allows ${box.audits}`);
    },
  },
];
