import { itemAt } from "../../../reference/primitives/lists.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import { AUDIT, cheatingServer } from "../game.js";
import { overwrite } from "../moves.js";
import { write } from "../scene.js";

export const numberReuse = cheatingServer({
  name: "number-reuse",
  summary: "Keeps a deleted block, and answers with it for the next inserted one, which may get its number.",
  goal: "freshness",
  script: ({ blocks, parameters }, random) => [
    { update: [{ op: "delete", index: blocks.length - 1 }] },
    { update: [write("insert", 2, parameters, random)] },
    AUDIT,
  ],
  corrupt(hideout) {
    let deleted: BlockRecord | undefined;
    return {
      commit(request, state) {
        const { records } = hideout.disk.holding;
        hideout.honest.commit(request, state);
        const { op, index } = itemAt(request.edits, 0);
        if (op === "insert") overwrite(hideout, index, (inserted) => deleted ?? inserted);
        deleted = op === "delete" ? records.at(index) : undefined;
      },
    };
  },
});
