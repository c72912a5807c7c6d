import { cheatingServer, modifyThenAudit } from "../game.js";
import { answer } from "../moves.js";

export const rollback = cheatingServer({
  name: "rollback",
  summary: "Proves an update, throws it away, and answers from the old version.",
  goal: "freshness",
  script: modifyThenAudit,
  corrupt: (serverSide) => ({
    commit: () => undefined,
    prove: (challenge, seed) => answer(serverSide, challenge, seed),
  }),
});
