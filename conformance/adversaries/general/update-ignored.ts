import { cheatingServer, modifyThenAudit } from "../game.js";
import { withRecords } from "../moves.js";

export const updateIgnored = cheatingServer({
  name: "update-ignored",
  summary: "Takes the new state and tree of an update, and keeps the old blocks and tags.",
  goal: "freshness",
  script: modifyThenAudit,
  corrupt: ({ honest, disk }) => ({
    commit(request, state) {
      const old = disk.holding.records;
      honest.commit(request, state);
      disk.holding = withRecords(disk.holding, (record, index) => old.at(index) ?? record);
    },
  }),
});
