import { itemAt } from "../../../reference/primitives/lists.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import type { Adversary, ServerSide } from "../adversary.js";
import { cheatingServer } from "../game.js";
import { lastIndex, overwrite } from "../moves.js";

/** The last block gives way to a record that has a valid tag, but belongs elsewhere. */
function replacing(
  name: string,
  summary: string,
  standIn: (serverSide: ServerSide) => BlockRecord,
): Adversary {
  return cheatingServer({
    name,
    summary,
    corrupt(serverSide) {
      overwrite(serverSide, lastIndex(serverSide), () => standIn(serverSide));
      return {};
    },
  });
}

export const replaceBlock = replacing(
  "replace-block",
  "Stores another block, with its tag, in the place of one.",
  ({ disk }) => itemAt(disk.holding.records, 0),
);

const fromNeighbour =
  (owner: "same" | "other") =>
  (serverSide: ServerSide): BlockRecord => {
    const { records } = serverSide.neighbour(owner);
    return itemAt(records, Math.min(lastIndex(serverSide), records.length - 1));
  };

export const replaceFile = replacing(
  "replace-file",
  "Stores a block and tag from another file of the same owner, from the same position.",
  fromNeighbour("same"),
);

export const replaceOwner = replacing(
  "replace-owner",
  "Stores a block and tag from another owner's file, from the same position.",
  fromNeighbour("other"),
);
