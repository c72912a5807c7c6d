import { itemAt } from "../../../reference/primitives/lists.js";
import { cheatingServer, modifyThenAudit } from "../game.js";
import { bendUpdates, force, lastIndex } from "../moves.js";

export const updateDrops = cheatingServer({
  name: "update-drops",
  summary:
    "Drops another block on the way: it proves an update from a tree in which the first block stands twice.",
  methods: ["verifyUpdate", "verify"],
  script: modifyThenAudit,
  corrupt: (hideout) =>
    bendUpdates(hideout, (request) => {
      const { holding } = hideout.disk;
      const drop = { op: "modify", index: lastIndex(hideout), record: itemAt(holding.records, 0) } as const;
      return { from: force(hideout, holding, request, [drop], holding.state), edits: request.edits };
    }),
});
