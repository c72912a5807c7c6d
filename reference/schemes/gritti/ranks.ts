/** The paper's fractional ranks, which let a block go between two others while both keep their names. */
import { itemAt, range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { countAfter, type Place } from "../../structures/edits.js";

/** A decimal fraction, such as `2.5`. */
export type Rank = string;

const DECIMALS = 64;
const ONE = 10n ** BigInt(DECIMALS);

function scaled(rank: Rank): bigint {
  const [whole = "", fraction = ""] = rank.split(".");
  return BigInt(whole + fraction.padEnd(DECIMALS, "0"));
}

function written(value: bigint): Rank {
  const fraction = (value % ONE).toString().padStart(DECIMALS, "0").replace(/0+$/, "");
  return `${value / ONE}${fraction && "."}${fraction}`;
}

export const firstRanks = (blockCount: number): Rank[] => range(blockCount).map((index) => `${index + 1}`);

/** Halfway between the neighbours. The front has 0 before it, and the end has the last rank plus 1 after it. */
function rankToInsert(ranks: readonly Rank[], index: number): Rank {
  const before = index === 0 ? 0n : scaled(itemAt(ranks, index - 1));
  const sum = before + (index === ranks.length ? before + ONE : scaled(itemAt(ranks, index)));
  must(sum % 2n === 0n, "GRITTIP-4", `no rank of ${DECIMALS} decimals is left at index ${index}`);
  return written(sum / 2n);
}

/** Checks each change's place, and returns the rank that each touches, and the file's ranks after them all. */
export function editRanks(
  old: readonly Rank[],
  places: readonly Place[],
): { touched: Rank[]; ranks: Rank[] } {
  countAfter(old.length, places);
  const ranks = [...old];
  const touched = places.map(({ op, index }) => {
    if (op === "insert") ranks.splice(index, 0, rankToInsert(ranks, index));
    return op === "delete" ? itemAt(ranks.splice(index, 1), 0) : itemAt(ranks, index);
  });
  return { touched, ranks };
}

export function indicesOfRanks(ranks: readonly Rank[], wanted: readonly Rank[]): number[] {
  const indexOf = new Map(ranks.map((rank, index) => [rank, index]));
  return wanted.map((rank) => {
    const index = indexOf.get(rank) ?? -1;
    must(index >= 0, "GRITTIP-6", `no block has the rank ${rank}`);
    return index;
  });
}
