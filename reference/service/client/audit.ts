/** An audit: as many challenges as a wanted confidence takes. */
import type { Selection } from "../../messages/generated/core.js";
import { range } from "../../primitives/lists.js";
import { stream } from "../../primitives/random.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { sample } from "../../structures/challenge.js";
import { countForConfidence, detectionChance } from "../../structures/detection.js";
import { auditsWholeFile, challengeLimit } from "../protocol.js";
import { challengeOnce, type Witness } from "./challenge.js";
import { Failed, orFailure } from "./outcomes.js";
import { freshSeed } from "./remote.js";
import { batches, type Session, type View } from "./session.js";

/** To catch the loss of this share of the blocks with this probability. A loss of 0 stands for one block. */
export interface Aim {
  readonly loss: number;
  readonly confidence: number;
}

export const EVERY_BLOCK: Aim = { loss: 0, confidence: 1 };

export interface AuditResult {
  readonly suite: string;
  readonly version: number | undefined;
  readonly blockCount: number;
  readonly challenged: number;
  /** The probability with which the loss would have been caught. */
  readonly chance: number;
  /** Absent if the audit passed. */
  readonly failure?: string;
  /** The copies that the failed challenge showed to be corrupted, where the suite can tell. */
  readonly badCopies?: readonly number[];
}

/** The challenged blocks from which the threads save more time than they take to start. */
const WORTH_THREADS = 256;

/** A sample that is too large for one challenge is drawn here, and revealed piece by piece. */
function selectionsOf({ suite, anchor }: View, count: number): Selection[] {
  const { blockCount, parameters } = suite.summarize(anchor);
  const limit = challengeLimit(parameters);
  if (count <= limit || auditsWholeFile(suite)) return [{ count }];
  const indices = sample(stream(suite.id, "indices", freshSeed()), count, blockCount);
  return Array.from(batches(indices, limit), (piece) => ({ indices: piece }));
}

/** Asks again for the blocks of a failed challenge, copy by copy. The audit has failed whatever comes of it. */
async function findBadCopies(view: View, selection: Selection, seed: Uint8Array): Promise<number[]> {
  const { suite, anchor, remote } = view;
  const { parameters } = suite.summarize(anchor);
  const { copies = 1 } = parameters;
  if (suite.search?.appliesTo(parameters)) {
    const challenge = suite.verifier.challenge(anchor, selection, seed);
    return suite.search.locate(anchor, challenge, await remote.call("search", challenge));
  }
  const alone = attempt(() => suite.verifier.challenge(anchor, { ...selection, copy: 0 }, seed));
  if (copies === 1 || alone instanceof Rejection) return [];
  const bad: number[] = [];
  for (const copy of range(copies)) {
    const failure = await orFailure(challengeOnce(view, { ...selection, copy }, seed));
    if (failure && failure.status === undefined) bad.push(copy);
  }
  return bad;
}

export async function audit(session: Session, view: View, aim: Aim, witness?: Witness): Promise<AuditResult> {
  const { suite, anchor } = view;
  const { blockCount, version } = suite.summarize(anchor);
  // 0.07 · 100 is a little above 7 in binary.
  const lost = Math.max(1, Math.ceil(aim.loss * blockCount * (1 - 1e-12)));
  const challenged = auditsWholeFile(suite)
    ? blockCount
    : countForConfidence(blockCount, lost, aim.confidence);
  const chance = detectionChance(blockCount, lost, challenged);
  const result = { suite: suite.id, version, blockCount, challenged, chance };
  if (challenged >= WORTH_THREADS && !auditsWholeFile(suite)) await session.threads?.startHelpers();
  witness?.(anchor);
  const selections = selectionsOf(view, challenged);
  for (const [done, selection] of selections.entries()) {
    session.progress("Auditing", done, selections.length);
    const seed = freshSeed();
    const failure = await orFailure(challengeOnce(view, selection, seed, witness));
    if (failure instanceof Failed) {
      // A server that hangs up or turns to a newer state now must not escape the verdict.
      const badCopies = await findBadCopies(view, selection, seed).catch(() => []);
      return { ...result, failure: failure.message, badCopies };
    }
  }
  return result;
}
