/** The targets that are measured in memory. docs/benchmarks.md defines each baseline. */
import { randomBytes } from "node:crypto";
import type { Ratio } from "../../reference/messages/generated/benchmark.js";
import type { Challenge } from "../../reference/messages/generated/core.js";
import type * as wang from "../../reference/messages/generated/wang-v1.js";
import { fromHex, hexToInt, toHex } from "../../reference/primitives/bytes.js";
import { decodeKnownPoint, decodePoint } from "../../reference/primitives/curve.js";
import { digest } from "../../reference/primitives/hash.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { noble } from "../../reference/primitives/noble.js";
import { stream } from "../../reference/primitives/random.js";
import { ORDER } from "../../reference/primitives/scalar.js";
import { suiteOn } from "../../reference/schemes/registry.js";
import { freshSeed } from "../../reference/service/client/remote.js";
import { blockName, equationHolds } from "../../reference/structures/authenticator.js";
import { toSectors } from "../../reference/structures/blocks.js";
import { expandChallenge } from "../../reference/structures/challenge.js";
import { copySize } from "../../reference/structures/copies.js";
import { deriveScalars } from "../../reference/structures/keys.js";
import { type Controls, coresTable, withBareProcesses } from "./cores.js";
import { beginFile, challengeAndProof, makeFile, makerOf, type Owned, randomBlocks } from "./files.js";
import { searchTimes } from "./search.js";
import {
  type Bench,
  BLOCK_SIZE,
  CHALLENGED,
  FILE_SIZE,
  mean,
  median,
  race,
  rate,
  ratio,
  type Section,
  timeRatio,
  turns,
} from "./section.js";

const WANG = "wang/v1";
const blockSize = BLOCK_SIZE;
const FILE_BLOCKS = FILE_SIZE / blockSize;
/** A core's speed can change within seconds, so the sides of the tagging ratio take short turns. */
const BLOCKS_IN_A_TURN = 1024;
/** About a minute's worth, to outlast a spell in which one core is slower. */
const AUDIT_ROUNDS = 90;

/** A baseline counts only if it computes what the measured code does. */
function checkSame(what: string, baseline: unknown, measured: unknown): void {
  if (`${baseline}` !== `${measured}`) throw new Error(`the baseline of ${what} computes something else`);
}

const nameOf = ({ recipe: { file } }: Owned, block: string): Uint8Array =>
  blockName(WANG, file, digest(WANG, "block", fromHex(file.fileId), fromHex(block)));

/** (H · Π u_k^m_k)^x on noble, with one power for each sector. */
function printedFormula(owned: Owned): (block: Uint8Array) => string {
  const { G1 } = noble;
  const secretKey = owned.recipe.secretKey as wang.SecretKey;
  const x = itemAt(deriveScalars(WANG, "x", secretKey.secret, 1), 0);
  const u = (owned.suite.owner.publicKeyOf(secretKey) as wang.PublicKey).u.map((hex) => decodePoint(G1, hex));
  return (block) => {
    const H = noble.hashToG1(nameOf(owned, toHex(block)));
    const powers = toSectors(toHex(block), blockSize).map((m, k) => G1.multiply(itemAt(u, k), m));
    return G1.encode(G1.multiply(powers.reduce(G1.add, H), x));
  };
}

async function tagging({ threads }: Bench): Promise<[Ratio[], Controls]> {
  const owned = beginFile(WANG, { blockSize });
  const blocks = randomBlocks(BLOCKS_IN_A_TURN, blockSize);
  const [make, printed, first] = [makerOf(owned), printedFormula(owned), itemAt(blocks, 0)];
  const onThreads = () => threads.makeRecords(owned.recipe, blocks, 0);
  checkSame("tagging", printed(first), itemAt(await onThreads(), 0).tags);
  // Each side's first turn, in which V8 compiles, is left out.
  blocks.forEach(make);
  const times = await withBareProcesses(({ tag }) =>
    turns((3 * FILE_BLOCKS) / BLOCKS_IN_A_TURN, {
      printed: () => printed(first),
      one: () => blocks.map(make),
      // A core that has idled is slow at first. A whole file pays for that once, and not in every turn.
      waking: () => tag(blocks.length),
      two: onThreads,
      bare: () => tag(blocks.length),
    }),
  );
  const forEachBlock = (summary: typeof mean, side: "one" | "two" | "bare"): number =>
    summary(times[side]) / blocks.length;
  // A file takes as long as all its turns together, the slow ones too.
  const [one, two] = [forEachBlock(mean, "one"), forEachBlock(mean, "two")];
  const ratios = [
    timeRatio(
      "tagging: the printed formula on noble against two threads",
      [median(times.printed), two],
      "at least",
      300,
    ),
    timeRatio("tagging: one thread against two", [one, two], "at least", 1.8),
  ];
  const controls: Controls = {
    "tagging: one thread against two processes that share nothing": [one, forEachBlock(mean, "bare")],
    "tagging: one thread against two, by the median turn": [
      forEachBlock(median, "one"),
      forEachBlock(median, "two"),
    ],
  };
  return [ratios, controls];
}

async function wangAudit(bench: Bench): Promise<[Ratio[], Controls]> {
  const { G1, G2 } = mcl;
  const file = await makeFile(bench, WANG, { blockSize }, FILE_BLOCKS);
  const { suite, anchor, holding } = file;
  const { challenge, proof } = challengeAndProof(file, CHALLENGED);
  const { sigma, mu } = proof as wang.Proof;

  // All that is not an operation of the curve or the field is done here, outside the baselines.
  const { indices, coefficients } = expandChallenge(challenge as Challenge, FILE_BLOCKS);
  const records = indices.map((index) => itemAt(holding.records, index));
  const tags = records.map((record) => itemAt(record.tags, 0));
  const sectors = records.map(({ copies }) => toSectors(itemAt(copies, 0), blockSize));
  const names = records.map(({ copies }) => nameOf(file, itemAt(copies, 0)));
  const key = holding.publicKey as wang.PublicKey;
  const [u, y] = [key.u.map((hex) => decodePoint(G1, hex)), decodePoint(G2, itemAt(key.y, 0))];
  const sums = mu.map(hexToInt);

  function bareProof(): unknown[] {
    const product = G1.combine(
      tags.map((tag) => decodeKnownPoint(G1, tag)),
      coefficients,
    );
    const sumOf = (k: number): bigint =>
      sectors.reduce((sum, row, i) => sum + (row[k] as bigint) * (coefficients[i] as bigint), 0n) % ORDER;
    return [G1.encode(product), range(sums.length).map(sumOf)];
  }
  function bareVerification(): boolean {
    const base = G1.add(G1.combine(names.map(mcl.hashToG1), coefficients), G1.combine(u, sums));
    return equationHolds(mcl, decodePoint(G1, sigma), [[base, y]]);
  }
  checkSame("a proof", bareProof(), [sigma, sums]);
  checkSame("a verification", bareVerification(), true);
  const onThreads = suiteOn(bench.threads.curve, WANG).verifier;
  const splits: number[] = [];
  const times = await withBareProcesses(({ perfectSplit }) =>
    race(AUDIT_ROUNDS, {
      prove: () => suite.prover.prove(holding, challenge, freshSeed()),
      bareProof,
      verify: () => suite.verifier.verify(anchor, challenge, proof),
      bareVerification,
      onThreads: () => onThreads.verify(anchor, challenge, proof),
      control: async () => splits.push(await perfectSplit([anchor, challenge, proof])),
    }),
  );
  const ratios = [
    timeRatio("wang/v1 proof against its bare operations", [times.prove, times.bareProof], "at most", 1.3),
    timeRatio(
      "wang/v1 verification against its bare operations",
      [times.verify, times.bareVerification],
      "at most",
      1.3,
    ),
    timeRatio(
      "wang/v1 verification: one thread against two",
      [times.verify, times.onThreads],
      "at least",
      1.6,
    ),
  ];
  const control = "wang/v1 verification: one thread against a perfect split between two processes";
  return [ratios, { [control]: [times.verify, median(splits)] }];
}

async function copies(bench: Bench): Promise<Ratio[]> {
  const { verifier } = suiteOn(bench.threads.curve, "mb/v1");
  async function verification(copies: number): Promise<() => void> {
    const file = await makeFile(bench, "mb/v1", { blockSize, copies }, CHALLENGED);
    const { challenge, proof } = challengeAndProof(file, CHALLENGED);
    return () => verifier.verify(file.anchor, challenge, proof);
  }
  const { one, twenty } = await race(15, { one: await verification(1), twenty: await verification(20) });
  return [timeRatio("mb/v1 verification on two threads: 20 copies against 1", [twenty, one], "at most", 2.5)];
}

async function search(bench: Bench): Promise<Ratio[]> {
  const { alone, search } = await searchTimes(bench, 20, 5);
  const name = "mb/v1, 20 of 100 copies corrupted: each copy alone against the search";
  return [timeRatio(name, [alone, search], "at least", 8)];
}

async function scanning(): Promise<Ratio[]> {
  const { suite, recipe } = beginFile("capdp/v1", { blockSize }, FILE_BLOCKS);
  const { parameters } = recipe.file;
  const stored = range(FILE_BLOCKS).map(() => toHex(randomBytes(copySize(parameters))));
  const scan = suite.prepareScan?.(parameters, stored, stream("bench", "x", freshSeed()));
  if (scan === undefined) throw new Error(`${suite.id} has no scan to measure`);
  checkSame("the scan", scan.plain(), scan.fast());
  const { plain, limbs } = await race(9, { plain: scan.plain, limbs: scan.fast });
  const basis = [limbs, plain].map((ms) => rate(FILE_BLOCKS * blockSize, ms)).join(" / ");
  return [ratio("capdp/v1 scan against the plain BigInt loop", plain / limbs, "at least", 12, basis)];
}

export const targets: Section = async (bench) => {
  const [[tagged, ofTagging], [audited, ofAudit]] = [await tagging(bench), await wangAudit(bench)];
  const ratios = [...tagged, ...audited];
  for (const measure of [copies, search, scanning]) ratios.push(...(await measure(bench)));
  return { ratios, tables: [coresTable({ ...ofTagging, ...ofAudit })] };
};
