import { toArray } from "../../../reference/primitives/lists.js";
import { cheatingServer, modifyThenAudit, recordBytes } from "../game.js";
import { answer, loseData } from "../moves.js";

export const rollbackChosen = cheatingServer({
  name: "rollback-chosen",
  summary:
    "Drops the written blocks, and picks the old version after it sees that the challenge would hit them.",
  goal: "freshness",
  script: modifyThenAudit,
  corrupt(serverSide) {
    const { suite, disk, honest } = serverSide;
    const old = disk.holding;
    const lost = new Set<number>();
    return {
      commit(request, state) {
        honest.commit(request, state);
        for (const { index } of request.edits) lost.add(index);
        loseData(serverSide, (index) => lost.has(index));
      },
      prove(challenge, seed) {
        const isHit = suite.prover.query(disk.holding, challenge).indices.some((index) => lost.has(index));
        return answer(serverSide, challenge, seed, { from: isHit ? old : disk.holding });
      },
      hoard: () => recordBytes(toArray(old.records).filter((_, index) => lost.has(index))),
    };
  },
});
