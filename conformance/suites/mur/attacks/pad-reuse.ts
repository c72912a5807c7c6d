import { itemAt } from "../../../../reference/primitives/lists.js";
import type { Holding } from "../../../../reference/schemes/suite.js";
import { AUDIT, cheatingServer } from "../../../adversaries/game.js";
import { overwrite, withRecords } from "../../../adversaries/moves.js";
import { write } from "../../../adversaries/test-file.js";
import { formOf } from "./form.js";

export const padReuse = cheatingServer({
  name: "pad-reuse",
  summary:
    "Keeps one replica of an inserted block, and rebuilds the others with the pads of the block that it displaced.",
  goal: "copies",
  script: ({ parameters }, random) => [{ update: [write("insert", 2, parameters, random)] }, AUDIT],
  corrupt(serverSide) {
    const { suite, disk, honest } = serverSide;
    const { repad } = formOf(serverSide);
    const rebuilt = (): Holding =>
      withRecords(disk.holding, (record, index) => {
        const displaced = disk.holding.records.at(index + 1)?.copies;
        if (displaced === undefined) return record;
        const kept = itemAt(record.copies, 0);
        const copies = record.copies.map(
          (replica, j) => replica || repad(kept, itemAt(displaced, 0), itemAt(displaced, j)),
        );
        return { ...record, copies };
      });
    return {
      commit(request, state) {
        honest.commit(request, state);
        for (const { op, index } of request.edits) {
          if (op !== "insert") continue;
          overwrite(serverSide, index, (record) => ({
            ...record,
            copies: record.copies.map((replica, j) => (j === 0 ? replica : "")),
          }));
        }
      },
      prove: (challenge, seed) => suite.prover.prove(rebuilt(), challenge, seed),
    };
  },
});
