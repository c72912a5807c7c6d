/** The search for corrupted copies among 100, in mb/v1 on one thread. */

import { searchOf } from "../../reference/adapter/search.js";
import type { CopyProof } from "../../reference/messages/generated/mb-v1.js";
import { itemAt } from "../../reference/primitives/lists.js";
import { freshSeed } from "../../reference/service/client/remote.js";
import { flipBit } from "../adversaries/json.js";
import { challengeAndProof, makeFile } from "./files.js";
import { type Bench, BLOCK_SIZE, CHALLENGED, race } from "./section.js";
import { randomIndices } from "./sizes.js";

const COPIES = 100;
const ALONE_IN_A_ROUND = 5;

async function prepare(bench: Bench) {
  const choices = { blockSize: BLOCK_SIZE, separateTags: 1 };
  const { suite, anchor, holding } = await makeFile(
    bench,
    "mb/v1",
    { ...choices, copies: COPIES },
    CHALLENGED,
  );
  const challenge = suite.verifier.challenge(anchor, { count: CHALLENGED }, freshSeed());
  const honest = searchOf(suite).prove(holding, challenge) as CopyProof;
  const single = await makeFile(bench, "mb/v1", { ...choices, copies: 1 }, CHALLENGED);
  const audit = challengeAndProof(single, CHALLENGED);
  return {
    verifyOne: () => suite.verifier.verify(single.anchor, audit.challenge, audit.proof),
    locate(corrupted: readonly number[]): void {
      // A corrupted block shows as a wrong sum, so one proof serves every choice of copies.
      const mu = honest.mu.map((row, copy) =>
        corrupted.includes(copy) ? row.with(0, flipBit(itemAt(row, 0))) : row,
      );
      const proof = { ...honest, mu };
      const found = searchOf(suite).locate(anchor, challenge, proof);
      if (`${found}` !== `${corrupted}`)
        throw new Error(`the search names ${found} in place of ${corrupted}`);
    },
  };
}

/** Two sections search the same file, which takes long to tag. */
let prepared: ReturnType<typeof prepare> | undefined;

/** The milliseconds of a search for so many copies at random places, and of 100 audits of one copy. */
export async function searchTimes(bench: Bench, corrupted: number, rounds: number) {
  prepared ??= prepare(bench);
  const { verifyOne, locate } = await prepared;
  const { some, search } = await race(rounds, {
    some: () => Array.from({ length: ALONE_IN_A_ROUND }, verifyOne),
    search: () => locate(randomIndices(corrupted, COPIES)),
  });
  return { alone: (some * COPIES) / ALONE_IN_A_ROUND, search };
}
