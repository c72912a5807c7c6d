/** Files in memory to measure on, and their audits. */
import { randomBytes } from "node:crypto";
import type { Message } from "../../reference/messages/message.js";
import { itemAt } from "../../reference/primitives/lists.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { suiteOn } from "../../reference/schemes/registry.js";
import type { Holding, Suite } from "../../reference/schemes/suite.js";
import { freshSeed } from "../../reference/service/client/remote.js";
import type { Recipe } from "../../reference/service/threads/worker.js";
import { splitBlocks } from "../../reference/structures/blocks.js";
import type { BlockRecord } from "../../reference/structures/edits.js";
import type { Parameters } from "../../reference/structures/state.js";
import { type Bench, median, timed } from "./section.js";

export interface Owned {
  readonly suite: Suite;
  readonly recipe: Recipe;
}

export interface File extends Owned {
  readonly anchor: Message;
  readonly holding: Holding;
}

/** The fields that differ from the suite's defaults. */
export type Choices = Partial<Parameters> & { readonly separateTags?: number };

export const randomBlocks = (count: number, blockSize: number): Uint8Array[] =>
  splitBlocks(randomBytes(count * blockSize), blockSize);

/** A new key, and a file that has no blocks yet. */
export function beginFile(id: string, choices: Choices, blockCount = 1): Owned {
  const suite = suiteOn(mcl, id);
  const chosen = { ...suite.defaults, ...choices };
  const parameters = suite.owner.fitParameters?.(chosen, { size: blockCount * chosen.blockSize }) ?? chosen;
  const { secretKey } = suite.owner.keygen(parameters, freshSeed());
  const seed = freshSeed();
  return {
    suite,
    recipe: { suite: id, secretKey, file: suite.owner.beginSetup(secretKey, parameters, seed), seed },
  };
}

export function finishFile({ suite, recipe }: Owned, records: readonly BlockRecord[]): File {
  const { state, anchor } = suite.owner.finishSetup(recipe.secretKey, recipe.file, records);
  const publicKey = suite.owner.publicKeyOf(recipe.secretKey);
  const holding = { publicKey, state, records, ...suite.prover.admit(publicKey, state, records) };
  return { suite, recipe, anchor, holding };
}

export const makerOf = ({ suite, recipe: { secretKey, file, seed } }: Owned) =>
  suite.owner.recordMaker(secretKey, file, seed);

/** A file of random blocks. */
export async function makeFile(
  { threads }: Bench,
  id: string,
  choices: Choices,
  blockCount: number,
): Promise<File> {
  const owned = beginFile(id, choices, blockCount);
  const blocks = randomBlocks(blockCount, owned.recipe.file.parameters.blockSize);
  return finishFile(owned, await threads.makeRecords(owned.recipe, blocks, 0));
}

/** The milliseconds in which one thread makes the record of a block. */
export async function tagTime(owned: Owned): Promise<number> {
  const make = makerOf(owned);
  const times: number[] = [];
  while (times.length < 5) {
    // New blocks each time, as the RSA suites remember their latest powers.
    const blocks = randomBlocks(24, owned.recipe.file.parameters.blockSize);
    times.push((await timed(() => blocks.map(make)))[0] / blocks.length);
  }
  return median(times);
}

export function challengeAndProof({ suite, anchor, holding }: File, count: number) {
  const challenge = suite.verifier.challenge(anchor, { count }, freshSeed());
  return { challenge, proof: suite.prover.prove(holding, challenge, freshSeed()) };
}

export interface AuditTimes {
  readonly challenge: number;
  readonly prove: number;
  readonly verify: number;
  readonly messages: { readonly challenge: Message; readonly proof: Message };
}

/** The median times of fresh audits on one thread. Each of them has to pass. */
export async function auditTimes(
  { suite, anchor, holding }: File,
  count: number,
  rounds = 3,
): Promise<AuditTimes> {
  const runs: AuditTimes[] = [];
  while (runs.length < rounds) {
    const [asking, challenge] = await timed(() => suite.verifier.challenge(anchor, { count }, freshSeed()));
    const [prove, proof] = await timed(() => suite.prover.prove(holding, challenge, freshSeed()));
    const [verify] = await timed(() => suite.verifier.verify(anchor, challenge, proof));
    runs.push({ challenge: asking, prove, verify, messages: { challenge, proof } });
  }
  const of = (step: "challenge" | "prove" | "verify"): number => median(runs.map((run) => run[step]));
  return { ...itemAt(runs, 0), challenge: of("challenge"), prove: of("prove"), verify: of("verify") };
}

/** A request that modifies a block. */
export function modification({ suite, recipe, anchor }: File, index: number) {
  const block = randomBytes(recipe.file.parameters.blockSize).toString("hex");
  return suite.owner.prepareUpdate(recipe.secretKey, anchor, [{ op: "modify", index, block }], freshSeed());
}
