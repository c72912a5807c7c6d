/** The paper's fractional ranks, which let a block go between two others while both keep their names. */
import { itemAt, range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { itemAfter } from "../../structures/displaced.js";
import { countAfter, type Edit, editAt, type Place } from "../../structures/edits.js";
import { editList } from "../../structures/table.js";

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
function rankToInsert(rankAt: (index: number) => Rank, blockCount: number, index: number): Rank {
  const before = index === 0 ? 0n : scaled(rankAt(index - 1));
  const sum = before + (index === blockCount ? before + ONE : scaled(rankAt(index)));
  must(sum % 2n === 0n, "GRITTIP-4", `no rank of ${DECIMALS} decimals is left at index ${index}`);
  return written(sum / 2n);
}

/** Checks each change's place, and returns the rank that each touches, and the file's ranks after them all. */
export function editRanks(
  old: readonly Rank[],
  places: readonly Place[],
): { touched: Rank[]; ranks: Rank[] } {
  const edits: Edit<Rank>[] = [];
  const rankAt = (index: number): Rank => itemAfter(edits, edits.length, index, (at) => itemAt(old, at));
  let blockCount = old.length;
  const touched = places.map((place) => {
    const next = countAfter(blockCount, [place]);
    const rank = place.op === "insert" ? rankToInsert(rankAt, blockCount, place.index) : rankAt(place.index);
    edits.push(editAt(place, rank));
    blockCount = next;
    return rank;
  });
  return { touched, ranks: editList(old, edits) };
}

export function indicesOfRanks(ranks: readonly Rank[], wanted: readonly Rank[]): number[] {
  const indexOf = new Map(ranks.map((rank, index) => [rank, index]));
  return wanted.map((rank) => {
    const index = indexOf.get(rank) ?? -1;
    must(index >= 0, "GRITTIP-6", `no block has the rank ${rank}`);
    return index;
  });
}
