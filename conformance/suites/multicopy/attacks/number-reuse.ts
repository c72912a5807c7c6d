import { itemAt } from "../../../../reference/primitives/lists.js";
import type { BlockRecord } from "../../../../reference/structures/edits.js";
import { AUDIT, cheatingServer } from "../../../adversaries/game.js";
import { overwrite } from "../../../adversaries/moves.js";
import { write } from "../../../adversaries/test-file.js";

export const numberReuse = cheatingServer({
  name: "number-reuse",
  summary: "Keeps a deleted block, and answers with it for the next inserted one, which may get its number.",
  goal: "freshness",
  script: ({ blocks, parameters }, random) => [
    { update: [{ op: "delete", index: blocks.length - 1 }] },
    { update: [write("insert", 2, parameters, random)] },
    AUDIT,
  ],
  corrupt(serverSide) {
    let deleted: BlockRecord | undefined;
    return {
      commit(request, state) {
        const { records } = serverSide.disk.holding;
        serverSide.honest.commit(request, state);
        const { op, index } = itemAt(request.edits, 0);
        if (op === "insert") overwrite(serverSide, index, (inserted) => deleted ?? inserted);
        deleted = op === "delete" ? records.at(index) : undefined;
      },
    };
  },
});
