/** How long a verifier that samples as it declares may take to reach damage (black-box.md, Sampling). */
import type { Hex } from "../../reference/primitives/bytes.js";

/** One trial accuses a sound verifier with a chance of at most 2^-52. A run has fewer than 2^10 trials. */
export const TRIAL_BITS = 52;

/** How many audits in a row, of `draws` draws that each hit with this chance, all miss with a chance of at most 2^-52. */
function auditsToHit(chance: number, draws: number): number {
  return Math.max(1, Math.ceil(TRIAL_BITS / (-draws * Math.log2(1 - chance))));
}

/** The audits of a trial, where an audit draws `sample` of the blocks. */
export function auditsToCatch(blockCount: number, sample: number | undefined): number {
  // Draws with replacement miss more often than distinct ones, so this bound holds for both.
  return sample === undefined ? 1 : auditsToHit(1 / blockCount, Math.min(sample, blockCount));
}

/**
 * The audits of a trial, where an audit draws `sample` ranges of bytes. Few ranges hold a byte near either end,
 * so this goes by the changed byte that lies deepest. Where no byte has changed, it goes by the first.
 */
export function auditsToCatchInRanges(
  honest: readonly Hex[],
  damaged: readonly Hex[],
  sample: number,
  rangeSize: number,
): number {
  const [before, after] = [Buffer.from(honest.join(""), "hex"), Buffer.from(damaged.join(""), "hex")];
  const { length } = before;
  const size = Math.min(rangeSize, length);
  let ranges = 1;
  for (let at = 0; at < length && ranges < size; at++)
    if (before[at] !== after[at]) ranges = Math.max(ranges, Math.min(at + 1, length - at, size));
  return auditsToHit(ranges / (length + size), Math.min(sample, Math.ceil(length / size)));
}
