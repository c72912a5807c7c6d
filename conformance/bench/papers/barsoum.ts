/** Barsoum and Hasan: tables 4 and 5, and the responses for 20 copies. Their file is 64 MiB in blocks of 4 KiB. */
import { type AuditTimes, auditTimes, makeFile } from "../files.js";
import { searchTimes } from "../search.js";
import {
  type Bench,
  BLOCK_SIZE,
  CHALLENGED,
  type Findings,
  figure,
  MIB,
  median,
  type Section,
  type Series,
  size,
} from "../section.js";
import { binarySize, jsonSize, proofAtScale, randomIndices } from "../sizes.js";

/** Copies, and then seconds: the server in tb and mb, and the verifier in tb and mb. */
const TABLE_4 = [
  [1, 1.17909, 0.9616, 1.66369, 1.58035],
  [5, 2.18556, 1.09812, 2.88835, 1.58243],
  [10, 3.44366, 1.26878, 4.41917, 1.58253],
  [15, 4.70176, 1.43944, 5.95, 1.58262],
  [20, 5.95985, 1.61009, 7.48082, 1.58272],
  [50, 13.50843, 2.63403, 16.66577, 1.58329],
  [100, 26.08939, 4.34059, 31.97402, 1.58425],
] as const;

/** Corrupted copies out of 100, and the seconds of the search. */
const TABLE_5 = [
  [1, 18.99189],
  [5, 60.11692],
  [10, 98.08061],
  [15, 148.69183],
  [20, 170.83106],
  [50, 284.66757],
] as const;
const EACH_ALONE = 158.035;
const RESPONSES = { tb: "4.29 MB", mb: "0.078 MB" } as const;

/** More copies than these take minutes in tb. */
const QUICK_TREES = 20;

async function table4(bench: Bench): Promise<Findings> {
  const timesOf = async (id: string, copies: number): Promise<AuditTimes> =>
    auditTimes(
      await makeFile(bench, id, { blockSize: BLOCK_SIZE, copies }, CHALLENGED),
      CHALLENGED,
      id === "tb/v1" && copies > 1 ? 1 : 3,
    );
  const measured: { copies: number; theirs: number[]; ours: (number | undefined)[] }[] = [];
  for (const [copies, ...theirs] of TABLE_4) {
    const tb = copies <= QUICK_TREES || bench.large ? await timesOf("tb/v1", copies) : undefined;
    const mb = await timesOf("mb/v1", copies);
    const ours = [tb?.prove, mb.prove, tb?.verify, mb.verify].map((ms) => ms && ms / 1000);
    measured.push({ copies, theirs, ours });
  }
  const rows = measured.map(({ copies, theirs, ours }) => [
    `${copies}`,
    ...theirs.flatMap((seconds, at) =>
      [seconds, ours[at]].map((value) => (value ? figure(value) : "not run")),
    ),
  ]);
  const head = ["prove tb", "prove mb", "verify tb", "verify mb"].flatMap((name) => [
    `${name}: paper`,
    "here",
  ]);
  const line = (name: string, side: "theirs" | "ours", column: number): Series => ({
    name,
    dashed: side === "theirs",
    points: measured.flatMap((row) => {
      const seconds = row[side][column];
      return seconds ? [[row.copies, seconds] as const] : [];
    }),
  });
  const series = [
    line("tb/v1", "ours", 2),
    line("mb/v1", "ours", 3),
    line("tb, paper", "theirs", 2),
    line("mb, paper", "theirs", 3),
  ];
  return {
    tables: [{ name: "barsoum-4", head: ["copies", ...head], rows }],
    plots: [{ name: "copies", title: "Verification by number of copies", x: "copies", y: "seconds", series }],
  };
}

async function table5(bench: Bench): Promise<Findings> {
  const measured = [];
  for (const [corrupted, theirs] of TABLE_5)
    measured.push({ corrupted, theirs, ...(await searchTimes(bench, corrupted, 1)) });
  const rows = measured.map(({ corrupted, theirs, search }) => [
    `${corrupted}`,
    figure(theirs),
    figure(search / 1000),
  ]);
  const alone = median(measured.map((row) => row.alone)) / 1000;
  rows.push(["each copy alone", figure(EACH_ALONE), figure(alone)]);
  return { tables: [{ name: "barsoum-5", head: ["corrupted copies of 100", "paper", "`mb/v1`"], rows }] };
}

async function responses(bench: Bench): Promise<Findings> {
  const blockCount = (64 * MIB) / BLOCK_SIZE;
  const indices = randomIndices(CHALLENGED, blockCount);
  const rows: string[][] = [];
  for (const [scheme, theirs] of Object.entries(RESPONSES)) {
    for (const id of [`${scheme}/paper`, `${scheme}/v1`]) {
      const file = await makeFile(bench, id, { blockSize: BLOCK_SIZE, copies: 20 }, 2);
      const proof = proofAtScale(file, blockCount, indices);
      rows.push([`\`${id}\``, theirs, size(binarySize(proof)), size(jsonSize(proof))]);
    }
  }
  return { tables: [{ name: "barsoum-responses", head: ["suite", "paper", "here", "here as JSON"], rows }] };
}

export const barsoum: Section = async (bench) => {
  const parts = [await table4(bench), await table5(bench), await responses(bench)];
  return {
    tables: parts.flatMap(({ tables = [] }) => tables),
    plots: parts.flatMap(({ plots = [] }) => plots),
  };
};
