import { itemAt, range } from "../../../../reference/primitives/lists.js";
import type { Holding } from "../../../../reference/schemes/suite.js";
import { type Edit, writtenRecords } from "../../../../reference/structures/edits.js";
import { cheatingServer, modifyThenAudit } from "../../../adversaries/game.js";
import { answer, bendUpdates, force, loseData, withRecords } from "../../../adversaries/moves.js";

/** Its later proofs are honest ones for the trees that it chose, so to check positions would not stop it. */
export const splice = cheatingServer({
  name: "splice",
  summary:
    "Proves an update from its own trees, in which the written block stands everywhere, and keeps only that block.",
  methods: ["verifyUpdate", "verify"],
  script: modifyThenAudit,
  corrupt(serverSide) {
    const { disk } = serverSide;
    let isSpliced = false;
    const pretended = (): Holding =>
      isSpliced ? withRecords(disk.holding, () => itemAt(disk.holding.records, 0)) : disk.holding;
    const bent = bendUpdates(serverSide, (request) => {
      const holding = pretended();
      const record = writtenRecords(request.edits).at(-1) ?? itemAt(holding.records, 0);
      const everywhere = range(holding.records.length).map(
        (index): Edit => ({ op: "modify", index, record }),
      );
      return { from: force(serverSide, holding, request, everywhere, holding.state), edits: request.edits };
    });
    return {
      ...bent,
      commit(request, state) {
        bent.commit?.(request, state);
        loseData(serverSide, (index) => index > 0);
        isSpliced = true;
      },
      prove: (challenge, seed) => answer(serverSide, challenge, seed, { from: pretended() }),
    };
  },
});
