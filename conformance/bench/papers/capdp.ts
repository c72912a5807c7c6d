/** Khedr, Khater and Mohamed: tables II and V. */

import type { Table } from "../../../reference/messages/generated/benchmark.js";
import type { Message } from "../../../reference/messages/message.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { mcl } from "../../../reference/primitives/mcl.js";
import { memoize } from "../../../reference/primitives/memo.js";
import { attempt, Rejection } from "../../../reference/primitives/rejection.js";
import { suiteOn } from "../../../reference/schemes/registry.js";
import { freshSeed } from "../../../reference/service/client/remote.js";
import { valueAt } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import {
  type AuditTimes,
  auditTimes,
  beginFile,
  type File,
  finishFile,
  makeFile,
  makerOf,
  randomBlocks,
} from "../files.js";
import { type Bench, duration, figure, GIB, MIB, type Section, size, timed } from "../section.js";
import { binarySize } from "../sizes.js";

/** The percentage of blocks that the server deletes, and the challenges until it is caught. */
const TABLE_II = [
  [10, 9],
  [25, 3],
  [40, 2],
  [55, 2],
  [70, 1],
  [85, 1],
  [95, 1],
] as const;
const TABLE_V = ["19 s", "0.0008 ms", "6 s", "9.5 ms", "776 B", "21.3 MB"];

const GAME_BLOCKS = 20;
const GAMES = 400;
const TIMED_SIZE = 16 * MIB;
const SCALAR_SIZE = 32;

/** The mean number of audits until one fails. Before it deletes, the server answers a challenge for each block that it keeps. */
function auditsToCatch({ suite: { prover, verifier }, anchor, holding }: File, percent: number): number {
  const kept = GAME_BLOCKS - (GAME_BLOCKS * percent) / 100;
  const expected = range(kept).map((index) => verifier.challenge(anchor, { indices: [index] }, freshSeed()));
  const cache = new Map(
    expected.map((each) => [JSON.stringify(each), prover.prove(holding, each, freshSeed())]),
  );
  const left = withRecords(holding, (record, index) => (index < kept ? record : itemAt(holding.records, 0)));
  const passes = memoize((challenge: Message): boolean => {
    const proof = cache.get(JSON.stringify(challenge)) ?? prover.prove(left, challenge, freshSeed());
    return !(attempt(() => verifier.verify(anchor, challenge, proof)) instanceof Rejection);
  });
  let audits = 0;
  for (let caught = 0; caught < GAMES; audits++) {
    if (!passes(verifier.challenge(anchor, { count: 1 }, freshSeed()))) caught++;
  }
  return audits / GAMES;
}

async function tableII(bench: Bench): Promise<Table> {
  const fileOf = (id: string): Promise<File> => makeFile(bench, id, { blockSize: 64 }, GAME_BLOCKS);
  const files = [await fileOf("capdp/paper"), await fileOf("capdp/v1")];
  return {
    name: "capdp-2",
    head: ["blocks deleted", "paper", "`capdp/paper`", "`capdp/v1`"],
    rows: TABLE_II.map(([percent, theirs]) => [
      `${percent}%`,
      `${theirs}`,
      ...files.map((file) => figure(auditsToCatch(file, percent))),
    ]),
  };
}

/** For 1 GiB: the bytes of a challenge and its proof, and of the table and vector that the owner keeps. */
function sizesAtScale({ suite, anchor }: File, { challenge, proof }: AuditTimes["messages"]): number[] {
  const { owner, defaults } = suite;
  const timedFile = suite.summarize(anchor);
  const blockCount = Math.ceil(GIB / defaults.blockSize);
  const tableSize = (blockCount * valueAt<Hex>(anchor, ["table"]).length) / 2 / timedFile.blockCount;
  if (suite.insecure) return [binarySize(challenge) + binarySize(proof), tableSize];
  const widthOf = (parameters: unknown): number => valueAt(parameters, ["width"]);
  const width = widthOf(owner.fitParameters?.(defaults, { size: GIB }));
  const sectors = valueAt<Hex[]>(anchor, ["v"]).length / widthOf(timedFile.parameters);
  return [
    binarySize(challenge) + Math.ceil(blockCount / width) * SCALAR_SIZE,
    tableSize + width * sectors * SCALAR_SIZE,
  ];
}

async function tableV(): Promise<Table> {
  const rows = [["paper", ...TABLE_V]];
  for (const id of ["capdp/paper", "capdp/v1"]) {
    const { blockSize } = suiteOn(mcl, id).defaults;
    const blocks = randomBlocks(Math.ceil(TIMED_SIZE / blockSize), blockSize);
    const owned = beginFile(id, {}, blocks.length);
    const [setup, file] = await timed(() => finishFile(owned, blocks.map(makerOf(owned))));
    const { challenge, prove, verify, messages } = await auditTimes(file, 1);
    const scaled = (ms: number): string => `${duration(ms)} (${duration((ms * GIB) / TIMED_SIZE)})`;
    const sizes = sizesAtScale(file, messages).map(size);
    rows.push([`\`${id}\``, scaled(setup), duration(challenge), scaled(prove), duration(verify), ...sizes]);
  }
  return {
    name: "capdp-5",
    head: ["", "set-up", "challenge", "prove", "verify", "communication", "owner's storage"],
    rows,
  };
}

export const capdp: Section = async (bench) => ({ tables: [await tableII(bench), await tableV()] });
