/** An audit as a series of attempts: how large each sample is, and what a pass settles (series.md). */
import type { OpenSamples } from "../messages/generated/series.js";
import { countForLogMiss } from "./detection.js";

/** To catch the loss of this share of the blocks with this probability. A loss of 0 stands for one block. */
export interface Aim {
  readonly loss: number;
  readonly confidence: number;
}

export const USUAL_AIM: Aim = { loss: 0.01, confidence: 0.99 };
export const EVERY_BLOCK: Aim = { loss: 0, confidence: 1 };

/** What a pass would show, and of which server. */
export interface Claim extends Aim {
  readonly server?: string;
}

/** schemas/series.json allows no more. */
const MAX_OPEN = 32;

/** Whether a pass of the first claim shows all that a pass of the second would. */
export const covers = (pass: Claim, other: Claim): boolean =>
  pass.server === other.server && pass.loss <= other.loss && pass.confidence >= other.confidence;

/** 0.07 · 100 is a little above 7 in binary. */
export const lostBlocks = (blockCount: number, loss: number): number =>
  Math.max(1, Math.ceil(loss * blockCount * (1 - 1e-12)));

/** The size of sample `number`, which may miss with 1/(j(j+1)) of the chance that the whole series has. */
export function sampleSize(blockCount: number, { loss, confidence }: Aim, number: number): number {
  const logMiss = Math.log1p(-confidence) - Math.log(number * (number + 1));
  return countForLogMiss(blockCount, lostBlocks(blockCount, loss), logMiss);
}

/** Merging can only keep samples open for longer, which costs blocks and no safety. */
function merged(first: OpenSamples, second: OpenSamples): OpenSamples {
  return {
    loss: Math.min(first.loss, second.loss),
    confidence: Math.max(first.confidence, second.confidence),
    ...(first.server === second.server && { server: first.server }),
    count: first.count + second.count,
  };
}

function withSample(open: readonly OpenSamples[], claim: Required<Claim>): OpenSamples[] {
  const same = open.find((each) => covers(each, claim) && covers(claim, each));
  const all = [...open.filter((each) => each !== same), { ...claim, count: (same?.count ?? 0) + 1 }];
  const [first, second, ...rest] = all;
  return first && second && all.length > MAX_OPEN ? [merged(first, second), ...rest] : all;
}

/** What one attempt does. */
export interface Plan {
  /** The sample's number in its series, and its size. */
  readonly number: number;
  readonly count: number;
  /** Whether one block is asked for first, so that a server which is away or ahead costs no sample. */
  readonly probe: boolean;
  /** What a pass shows, which is more than was asked if the sample is the whole file. */
  readonly shown: Required<Claim>;
  /** The open samples to save before this one is revealed, and those to save after a pass. */
  readonly opened: OpenSamples[];
  readonly closed: OpenSamples[];
}

export function planAttempt(
  open: readonly OpenSamples[],
  { loss, confidence }: Aim,
  blockCount: number,
  server: string,
): Plan {
  const claim = { loss, confidence, server };
  const number = open.reduce((sum, { count }) => sum + count, 1);
  const count = sampleSize(blockCount, claim, number);
  const canMiss = count <= blockCount - lostBlocks(blockCount, loss);
  const shown = count === blockCount ? { ...EVERY_BLOCK, server } : claim;
  return {
    number,
    count,
    probe: canMiss && number > 1,
    shown,
    opened: canMiss ? withSample(open, claim) : [...open],
    closed: open.filter((each) => !covers(shown, each)),
  };
}
