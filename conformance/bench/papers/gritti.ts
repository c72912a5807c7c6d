/** Gritti, Susilo and Plantard: figure 2. Their blocks have 100 sectors. */
import { freshSeed } from "../../../reference/service/client/remote.js";
import { SECTOR_SIZE } from "../../../reference/structures/blocks.js";
import { auditTimes, makeFile, tagTime } from "../files.js";
import { CHALLENGED, duration, race, type Section } from "../section.js";

const FIGURE_2 = [0.51, 51, 255, 3.42];
/** With its length, a block then has 100 sectors. */
const blockSize = 100 * SECTOR_SIZE - 4;

export const gritti: Section = async (bench) => {
  const rows = [["paper", ...FIGURE_2.map(duration)]];
  for (const id of ["gritti/paper", "gritti/v1"]) {
    const file = await makeFile(bench, id, { blockSize }, CHALLENGED);
    const { keygen } = await race(3, { keygen: () => file.suite.owner.keygen({ blockSize }, freshSeed()) });
    const { prove, verify } = await auditTimes(file, CHALLENGED);
    rows.push([`\`${id}\``, ...[keygen, await tagTime(file), prove, verify].map(duration)]);
  }
  return { tables: [{ name: "gritti-2", head: ["", "KeyGen", "TagGen", "GenProof", "CheckProof"], rows }] };
};
