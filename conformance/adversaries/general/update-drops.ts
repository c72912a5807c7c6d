import { itemAt } from "../../../reference/primitives/lists.js";
import { cheatingServer, modifyThenAudit } from "../game.js";
import { bendUpdates, force, lastIndex } from "../moves.js";

export const updateDrops = cheatingServer({
  name: "update-drops",
  summary:
    "Drops another block on the way: it proves an update from a tree in which the first block stands twice.",
  methods: ["verifyUpdate", "verify"],
  script: modifyThenAudit,
  corrupt: (serverSide) =>
    bendUpdates(serverSide, (request) => {
      const { holding } = serverSide.disk;
      const drop = {
        op: "modify",
        index: lastIndex(serverSide),
        record: itemAt(holding.records, 0),
      } as const;
      return { from: force(serverSide, holding, request, [drop], holding.state), edits: request.edits };
    }),
});
