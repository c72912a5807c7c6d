/** The game of a server that looks at each sample before it answers. It wins by passing more often than is promised. */
import type { OpenSamples } from "../../reference/messages/generated/series.js";
import type { Message } from "../../reference/messages/message.js";
import { range } from "../../reference/primitives/lists.js";
import { SEED_LENGTH, type Stream } from "../../reference/primitives/random.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { type Attempt, auditsWholeFile, type Step, stepsOf } from "../../reference/schemes/attempt.js";
import type { Holding, Suite } from "../../reference/schemes/suite.js";
import { Outdated } from "../../reference/schemes/v1/verifier.js";
import { MAX_CHALLENGED } from "../../reference/structures/challenge.js";
import { type Aim, lostBlocks } from "../../reference/structures/series.js";
import type { Adversary, HonestSide, Play } from "./adversary.js";
import { emptied, withRecords } from "./moves.js";
import type { TestFile } from "./test-file.js";

export interface Terms {
  readonly aim: Aim;
  /** How many series are played, and the most attempts in each. */
  readonly series: number;
  readonly attempts: number;
  /** The verifier's rules for one attempt. */
  steps(attempt: Attempt, seed: Uint8Array): Iterable<Step>;
}

/** For a file of six blocks. A verifier that keeps the rules is beaten by luck about twice in a million games. */
const MATRIX_TERMS: Terms = {
  aim: { loss: 1 / 6, confidence: 0.5 },
  series: 32,
  attempts: 8,
  steps: stepsOf,
};

/** A file whose last blocks the server has lost. */
export class Loss {
  private readonly firstLost: number;
  readonly holding: Holding;

  constructor(
    private readonly suite: Suite,
    whole: Holding,
    { loss }: Aim,
  ) {
    const { length } = whole.records;
    this.firstLost = length - lostBlocks(length, loss);
    this.holding = withRecords(whole, (record, index) => (index < this.firstLost ? record : emptied(record)));
  }

  isHitBy(challenge: Message): boolean {
    return this.suite.prover.query(this.holding, challenge).indices.some((index) => index >= this.firstLost);
  }
}

/** A server for one series. It gives no answer by returning nothing. */
export interface Dodger {
  prove(challenge: Message, seed: Uint8Array): Message | undefined;
  publish(): Message | undefined;
}

/** Whether a series ends in a pass. Between attempts the verifier has only its anchor and what it saved. */
export function passesSeries(
  { suite, anchor: first }: TestFile,
  server: Dodger,
  terms: Terms,
  random: Stream,
): boolean {
  const seed = (): Uint8Array => random.bytes(SEED_LENGTH);
  const { fileId, blockCount } = suite.summarize(first);
  let [anchor, open, isHopeless] = [first, [] as OpenSamples[], false];

  function passesAttempt(): boolean {
    for (const step of terms.steps(
      { suite, anchor, aim: terms.aim, server: "", open, limit: MAX_CHALLENGED },
      seed(),
    )) {
      if ("save" in step) {
        open = step.save;
        continue;
      }
      isHopeless ||= "count" in step.ask && step.ask.count === blockCount;
      const challenge = suite.verifier.challenge(anchor, step.ask, seed());
      const answer = server.prove(challenge, seed());
      const result = answer && attempt(() => suite.verifier.verify(anchor, challenge, answer));
      const newer = result instanceof Outdated && server.publish();
      if (newer) {
        suite.verifier.pin?.(
          (first as Message & { publicKey: Message }).publicKey,
          fileId,
          newer,
          suite.summarize(anchor).version,
        );
        anchor = newer;
      }
      if (answer === undefined || result instanceof Rejection) return false;
    }
    return true;
  }
  // Samples never shrink, so nothing can pass after one of the whole file.
  return range(terms.attempts).some(() => !isHopeless && passesAttempt());
}

export interface Dodge extends Pick<Adversary, "name" | "summary"> {
  readonly stoppedBy: string;
  /** Prepares the game, and returns the play of one series. */
  prepare(honestSide: HonestSide, terms: Terms): (random: Stream) => boolean;
}

export function countPasses(dodge: Dodge, honestSide: HonestSide, terms: Terms): number {
  const passes = dodge.prepare(honestSide, terms);
  return range(terms.series).filter((at) => passes(honestSide.randomness.stream(`series ${at}`))).length;
}

export function dodgingServer(dodge: Dodge): Adversary {
  function play(honestSide: HonestSide): Play {
    const { series, aim } = MATRIX_TERMS;
    const [passes, allowed] = [countPasses(dodge, honestSide, MATRIX_TERMS), series * (1 - aim.confidence)];
    const detail = `with a block lost it passed ${passes} of ${series} series, and the confidence allows ${allowed}`;
    return {
      won: passes > allowed,
      detail,
      checks: [],
      ...(passes <= allowed && { stoppedBy: dodge.stoppedBy }),
    };
  }
  // The papers say nothing about a second attempt, and an audit of the whole file leaves nothing to dodge.
  const applies = (suite: Suite): boolean => !suite.insecure && !auditsWholeFile(suite);
  return { name: dodge.name, summary: dodge.summary, goal: "possession", passive: true, applies, play };
}
