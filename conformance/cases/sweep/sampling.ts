/** The branches of Sample and of `below` that an ordinary challenge seldom takes. */
import type { Challenge } from "../../../reference/messages/generated/core.js";
import { bytesToInt, type Hex, intToHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import { challengeStream } from "../../../reference/structures/challenge.js";
import { stateHash } from "../../../reference/structures/state.js";
import { randomnessFrom, type TestFile } from "../../adversaries/test-file.js";
import { verifyCall } from "../vectors/calls.js";
import { stateOf } from "../vectors/resign.js";
import { Exchanges } from "./exchanges.js";
import { type HonestRun, runScenario, type SweptSuite, smallRun } from "./honest-run.js";
import { keepsTable, repeated } from "./long-file.js";
import type { Scenario } from "./scenario.js";
import type { Script } from "./script.js";

/** Dense samples collide in most draws, and indices of one and two digits sort otherwise as text. */
function denseSamples(script: Script, run: HonestRun): void {
  for (const blockCount of [1, 2, 3, 12]) {
    const file = repeated(run, run.first, blockCount);
    const counts = new Set(
      [1, blockCount - 2, blockCount - 1, blockCount, blockCount + 1].filter((count) => count > 0),
    );
    new Exchanges(script, run.seed("dense")).store(`${blockCount} blocks`, file);
    for (const count of counts) {
      for (const attempt of range(count < blockCount ? 4 : 1)) {
        const name = `sample ${attempt} of ${count} from ${blockCount} blocks`;
        new Exchanges(script, run.seed(name)).audit(name, file, { count });
      }
    }
  }
}

/** 2^64 modulo a bound near this is almost 2^32, which gives `below` its best chance to draw again: one in 2^32. */
const REDRAW_BLOCKS = 2 ** 32 - 65_400;
const REDRAW_COUNT = 64;

/** The same file whatever the run's seed, as its state goes into the stream that was searched. */
const redrawFile = ({ plan, curve }: HonestRun): TestFile => {
  const fixed = smallRun(plan, curve, randomnessFrom(new Uint8Array(32)));
  return repeated(fixed, fixed.first, REDRAW_BLOCKS);
};

/** A table never has that many entries, so there only the primitive can be asked, about no file. */
export const redrawState = (run: HonestRun): Hex =>
  keepsTable(run.suite) ? "00".repeat(32) : stateHash(stateOf(redrawFile(run)));

/** A suite's `redrawSeed` is found by trying seeds in turn until this holds: about 2^26 of them. */
function drawsAgain(challenge: Challenge): boolean {
  const random = challengeStream(challenge, "indices");
  return range(REDRAW_COUNT).some((at) => {
    const bound = BigInt(REDRAW_BLOCKS - REDRAW_COUNT + at + 1);
    return bytesToInt(random.bytes(8)) >= 2n ** 64n - (2n ** 64n % bound);
  });
}

function redrawChallenge(run: HonestRun): Challenge {
  const seed = intToHex(run.plan.traits?.redrawSeed ?? 0, 32);
  const challenge = {
    suite: run.suite.id,
    type: "challenge",
    state: redrawState(run),
    seed,
    count: REDRAW_COUNT,
  } as const;
  if (!drawsAgain(challenge))
    throw new Error(`the redrawSeed of ${run.suite.id} does not make below draw again`);
  return challenge;
}

export function redrawnPrimitive(script: Script, run: HonestRun): void {
  const params = { challenge: redrawChallenge(run), blockCount: REDRAW_BLOCKS };
  script.valid("below draws again", { method: "expandChallenge", params }, { requirements: ["RAND-1"] });
}

function redrawnAudit(script: Script, run: HonestRun): void {
  const [file, challenge] = [redrawFile(run), redrawChallenge(run)];
  const proof = run.suite.prover.prove(file.holding, challenge, run.seed("redraw"));
  script.valid("a sample in which below draws again", verifyCall(file, { challenge, proof }), {
    requirements: ["RAND-1"],
  });
}

export const samplingScenario = (plan: SweptSuite): Scenario =>
  runScenario(
    plan,
    {
      name: "dense-samples",
      comment: "Samples of nearly all blocks of short files.",
      tests: { prove: ["ADAPT-1"], challenge: ["CHAL-6"] },
    },
    denseSamples,
  );

export const redrawScenario = (plan: SweptSuite): Scenario =>
  runScenario(
    plan,
    {
      name: "redraw",
      comment: "An audit whose sample takes the branch in which `below` draws again.",
      tests: { verify: ["RAND-1"] },
    },
    redrawnAudit,
  );
