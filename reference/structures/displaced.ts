import { itemAt } from "../primitives/lists.js";
import type { Edit } from "./edits.js";

/** The item at an index once the first `done` edits are applied. It loads one old item at most. */
export function itemAfter<R>(
  edits: readonly Edit<R>[],
  done: number,
  index: number,
  original: (index: number) => R,
): R {
  let place = index;
  for (let at = done - 1; at >= 0; at--) {
    const edit = itemAt(edits, at);
    if (edit.op !== "delete" && edit.index === place) return edit.record;
    if (edit.op === "insert" && edit.index < place) place--;
    else if (edit.op === "delete" && edit.index <= place) place++;
  }
  return original(place);
}

/** For each modification and deletion among checked edits, the item that it removes. */
export const displaced = <R>(edits: readonly Edit<R>[], original: (index: number) => R): R[] =>
  edits.flatMap(({ op, index }, at) => (op === "insert" ? [] : [itemAfter(edits, at, index, original)]));
