import { hexToInt, splitHex } from "../../../../reference/primitives/bytes.js";
import { itemAt } from "../../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../../reference/primitives/scalar.js";
import type { BlockRecord } from "../../../../reference/structures/edits.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { replaced, valueAt } from "../../../adversaries/json.js";
import { answer, withRecords } from "../../../adversaries/moves.js";
import { formOf } from "./form.js";

export const muMoved = cheatingServer({
  name: "mu-moved",
  summary: "Keeps only the sum of two replicas, and moves the second one's μ to the first.",
  goal: "copies",
  corrupt(serverSide) {
    const { suite, disk, honest } = serverSide;
    const { sectors } = formOf(serverSide);
    function merged(record: BlockRecord): BlockRecord {
      const [first = "", second, ...others] = record.copies;
      if (!second) return record;
      const added = sectors(second);
      const sums = sectors(first).map((sector, k) => encodeScalar(reduce(sector + itemAt(added, k))));
      return { ...record, copies: [sums.join(""), "", ...others] };
    }
    disk.holding = withRecords(disk.holding, merged);
    return {
      commit(request, state) {
        honest.commit(request, state);
        disk.holding = withRecords(disk.holding, merged);
      },
      prove(challenge, seed) {
        const proof = answer(serverSide, challenge, seed);
        const [own = [], second, ...others] = valueAt<string[][]>(proof, ["mu"]);
        if (second === undefined) return proof;
        const query = suite.prover.query(disk.holding, challenge);
        const terms = query.indices.map((index, at) => ({
          // Where each replica has a coefficient of its own, it can serve only one of them.
          coefficient: itemAt([valueAt<bigint | bigint[]>(query, ["coefficients", at])].flat(), 0),
          sums: splitHex(itemAt(itemAt(disk.holding.records, index).copies, 0), 32).map(hexToInt),
        }));
        const both = own.map((_, k) =>
          terms.reduce((total, { coefficient, sums }) => total + coefficient * itemAt(sums, k), 0n),
        );
        return replaced(
          proof,
          ["mu"],
          [both.map(reduce).map(encodeScalar), second.map(() => encodeScalar(0n)), ...others],
        );
      },
    };
  },
});
