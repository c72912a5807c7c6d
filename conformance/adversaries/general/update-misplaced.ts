import { cheatingServer, modifyThenAudit } from "../game.js";
import { bendUpdates } from "../moves.js";

export const updateMisplaced = cheatingServer({
  name: "update-misplaced",
  summary: "Applies an update one place off, and proves that.",
  methods: ["verifyUpdate", "verify"],
  script: modifyThenAudit,
  corrupt: (serverSide) =>
    bendUpdates(serverSide, ({ edits }) => ({
      from: serverSide.disk.holding,
      edits: edits.map((edit) => ({
        ...edit,
        index: (edit.index + 1) % serverSide.disk.holding.records.length,
      })),
    })),
});
