/** Liu et al.: MuR-DPA against SiR-DPA, which is one wang/v1 file for each replica. Their file is 1 GiB. */
import type { Table } from "../../../reference/messages/generated/benchmark.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { makeFile } from "../files.js";
import { type Bench, CHALLENGED, figure, GIB, KIB, type Section, size } from "../section.js";
import { binarySize, meanUpdateSize, proofAtScale, randomIndices } from "../sizes.js";

/** The paper's sector. Blocks of the same length give trees of the same depth. */
const SECTOR = 20;

async function sizesAt(bench: Bench, sectors: number) {
  const blockSize = sectors * SECTOR;
  const blockCount = Math.ceil(GIB / blockSize);
  const indices = randomIndices(CHALLENGED, blockCount);
  async function sizesOf(id: string, choices: { copies?: number }) {
    const file = await makeFile(bench, id, { blockSize, ...choices }, 2);
    return {
      update: meanUpdateSize(file, blockCount),
      audit: binarySize(proofAtScale(file, blockCount, indices)),
    };
  }
  const single = await sizesOf("wang/v1", {});
  const rows = [];
  for (const copies of range(8).map((n) => n + 1)) {
    const sir = { update: copies * single.update, audit: copies * single.audit };
    rows.push({ copies, sir, mur: await sizesOf("mur/v1", { copies }) });
  }
  return rows;
}

type Rows = Awaited<ReturnType<typeof sizesAt>>;

function tableOf(name: string, rows: Rows): Table {
  const growth = (audit: number): string => `+${figure(100 * (audit / itemAt(rows, 0).mur.audit - 1))}%`;
  return {
    name,
    head: ["replicas", "update: SiR", "`mur/v1`", "audit: SiR", "`mur/v1`", "`mur/v1` audit over 1 replica"],
    rows: rows.map(({ copies, sir, mur }) => [
      `${copies}`,
      ...[sir.update, mur.update, sir.audit, mur.audit].map(size),
      growth(mur.audit),
    ]),
  };
}

export const mur: Section = async (bench) => {
  const [one, ten] = [await sizesAt(bench, 1), await sizesAt(bench, 10)];
  const plots = (["update", "audit"] as const).map((kind) => ({
    name: `replicas-${kind}`,
    title: `Response to an ${kind}, s = 10`,
    x: "replicas",
    y: "KiB",
    series: [
      { name: "mur/v1", points: ten.map((row) => [row.copies, row.mur[kind] / KIB] as const) },
      { name: "SiR-DPA", points: ten.map((row) => [row.copies, row.sir[kind] / KIB] as const) },
    ],
  }));
  return { tables: [tableOf("mur-1", one), tableOf("mur-10", ten)], plots };
};
