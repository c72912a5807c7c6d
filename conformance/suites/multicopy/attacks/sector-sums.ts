import { fromHex, type Hex, hexToInt } from "../../../../reference/primitives/bytes.js";
import { itemAt, range, toArray } from "../../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../../reference/primitives/scalar.js";
import { sumSectors } from "../../../../reference/structures/authenticator.js";
import type { Query } from "../../../../reference/structures/challenge.js";
import { copyCount, copySize } from "../../../../reference/structures/copies.js";
import { applyEdits, type BlockRecord, mapEdits } from "../../../../reference/structures/edits.js";
import { AUDIT, cheatingServer, modifyThenAudit } from "../../../adversaries/game.js";
import { answer, loseData } from "../../../adversaries/moves.js";

export const sectorSums = cheatingServer({
  name: "sector-sums",
  summary: "Keeps no copy, only each sector's sum over the copies, and splits μ among them at random.",
  goal: "copies",
  script: (testFile, random) => [AUDIT, ...modifyThenAudit(testFile, random)],
  corrupt(serverSide) {
    const { suite, disk, honest, random } = serverSide;
    const { parameters } = suite.summarize(disk.holding.state);
    const sumsOf = ({ copies }: BlockRecord): Hex[] =>
      sumSectors(
        copies,
        copies.map(() => 1n),
        copySize(parameters),
      ).map(encodeScalar);
    let kept = toArray(disk.holding.records).map(sumsOf);
    loseData(serverSide);
    return {
      prove(challenge, seed) {
        const { indices, coefficients } = suite.prover.query(disk.holding, challenge) as Query;
        const totals = itemAt(kept, 0).map((_, k) =>
          indices.reduce(
            (sum, index, at) => sum + itemAt(coefficients, at) * hexToInt(itemAt(itemAt(kept, index), k)),
            0n,
          ),
        );
        const made = range(copyCount(parameters) - 1).map(() => totals.map(() => random.scalar()));
        const rest = totals.map((total, k) =>
          reduce(made.reduce((left, row) => left - itemAt(row, k), total)),
        );
        return {
          ...answer(serverSide, challenge, seed),
          mu: [...made, rest].map((row) => row.map(encodeScalar)),
        };
      },
      commit(request, state) {
        const before = disk.holding;
        honest.commit(request, state);
        if (disk.holding === before) return;
        kept = applyEdits(kept, mapEdits(request.edits, sumsOf));
        loseData(serverSide);
      },
      hoard: () => fromHex(kept.flat().join("")).length,
    };
  },
});
