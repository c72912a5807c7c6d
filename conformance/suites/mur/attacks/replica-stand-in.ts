import { cheatingServer } from "../../../adversaries/game.js";
import { replaced, valueAt } from "../../../adversaries/json.js";
import { withRecords } from "../../../adversaries/moves.js";

export const replicaStandIn = cheatingServer({
  name: "replica-stand-in",
  summary: "Keeps the first replica, and answers an audit of another with it and its true path.",
  goal: "copies",
  script: () => [{ audit: { count: 3, copy: 1 } }],
  corrupt({ disk, honest }) {
    disk.holding = withRecords(disk.holding, (record) => ({
      ...record,
      copies: record.copies.map((replica, j) => (j === 0 ? replica : "")),
    }));
    return {
      prove: (challenge, seed) =>
        honest.prove(
          valueAt(challenge, ["copy"]) === undefined ? challenge : replaced(challenge, ["copy"], 0),
          seed,
        ),
    };
  },
});
