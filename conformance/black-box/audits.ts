/** Judges audits of honest and of damaged storage. */

import type { Storage } from "../../reference/adapter/black-box.js";
import type { Hex } from "../../reference/primitives/bytes.js";
import { CaseFailure } from "../cases/case.js";
import { type Box, granted, type Outsourced, type Question, Refusal } from "./box.js";

/** One trial accuses a sound verifier with a chance of at most 2^-52. A run has fewer than 2^10 trials. */
export const TRIAL_BITS = 52;

const MAX_HONEST_AUDITS = 16;

/** How many audits in a row miss one given block with a chance of at most 2^-{@link TRIAL_BITS}. */
export function auditsToCatch(blockCount: number, sample: number | undefined): number {
  if (sample === undefined || blockCount === 1) return 1;
  // Draws with replacement miss more often than distinct ones, so this bound holds for both.
  const bitsAnAudit = -Math.min(sample, blockCount) * Math.log2(1 - 1 / blockCount);
  return Math.ceil(TRIAL_BITS / bitsAnAudit);
}

/** One honest audit, which must pass. */
export async function honestAudit(
  box: Box,
  file: Outsourced,
  when = "",
): Promise<{ question: Question; proof: Hex }> {
  const subject = `an honest proof${when}, with ${file.storage.blocks.length} stored block(s),`;
  const question = await box.challenge(file);
  const proof = granted(await box.prove(file.storage, question), `the request for ${subject}`);
  const refusal = await box.verify(question, proof);
  if (refusal) throw new CaseFailure(`${subject} was rejected${refusal.because}`);
  return { question, proof };
}

/** Honest audits: enough to draw each block twice on average, within a limit. */
export async function expectPasses(box: Box, file: Outsourced): Promise<void> {
  const { length } = file.storage.blocks;
  const wanted = Math.max(2, Math.ceil((2 * length) / (file.sample ?? length)));
  const rounds = Math.min(wanted, MAX_HONEST_AUDITS, file.auditsLeft);
  for (let round = 0; round < rounds; round++) await honestAudit(box, file);
}

/** A file on which a cheating server is tried. It is made anew whenever its audits run out. */
export class Trial<File extends Outsourced = Outsourced> {
  constructor(
    private readonly box: Box,
    private readonly make: () => Promise<File>,
    public file: File,
  ) {}

  /** Begins with an honest audit, so that a verifier that rejects everything catches nothing. */
  static async begin<File extends Outsourced>(box: Box, make: () => Promise<File>): Promise<Trial<File>> {
    const file = await make();
    await honestAudit(box, file, " before any damage");
    return new Trial(box, make, file);
  }

  /** A trial on random content. */
  static ofBlocks(box: Box, count: number): Promise<Trial> {
    const data = box.blocks(count);
    return Trial.begin(box, () => box.setup(data));
  }

  /** Audits what `damage` leaves on the server until the prover refuses or the verifier rejects. */
  async expectCaught(deed: string, damage: (file: File) => Storage): Promise<void> {
    const { box } = this;
    const { sample, storage } = this.file;
    const rounds = auditsToCatch(storage.blocks.length, sample);
    for (let round = 0; round < rounds; round++) {
      if (this.file.auditsLeft === 0) this.file = await this.make();
      const question = await box.challenge(this.file);
      const proof = await box.prove(damage(this.file), question);
      if (proof instanceof Refusal || (await box.verify(question, proof))) return;
    }
    const outcome =
      sample === undefined
        ? "passed an audit that covers every block, as no sample is declared"
        : rounds === 1
          ? "passed an audit of its only block"
          : `passed ${rounds} audits in a row; with the declared sample of ${sample}, luck explains that with a chance of at most 2^-${TRIAL_BITS}`;
    throw new CaseFailure(`the server ${deed}, and ${outcome}`);
  }
}
