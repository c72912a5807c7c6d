import { itemAt, toArray } from "../../../../reference/primitives/lists.js";
import { toSectors } from "../../../../reference/structures/blocks.js";
import type { Query } from "../../../../reference/structures/challenge.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { changed, hexPaths } from "../../../adversaries/json.js";
import { answer, emptied, withRecords } from "../../../adversaries/moves.js";
import { profileOf, sizedLike, timesGenerators } from "./algebra.js";

/** The bytes that it spends on a sector. A residue modulo 65537 fits. */
const KEPT = 3;

/** With m = k·e + r, the tag divided by u^k is a valid tag for r. Where e exceeds m, k is 0 and r does not fit. */
export const moduloE = cheatingServer({
  name: "modulo-e",
  summary: "Keeps three bytes of each sector, for its residue modulo e, and moves the quotient into the tag.",
  corrupt(serverSide) {
    const { suite, disk } = serverSide;
    const { e, sectorSize } = profileOf(suite);
    const { blockSize } = suite.summarize(disk.holding.state).parameters;
    const sectors = toArray(disk.holding.records).map(({ copies }) =>
      toSectors(itemAt(copies, 0), blockSize, sectorSize(blockSize)),
    );
    const residues = sectors.map((block) => block.map((m) => BigInt.asUintN(8 * KEPT, m % e)));
    disk.holding = withRecords(disk.holding, (record, index) => {
      const quotients = itemAt(sectors, index).map((m) => -(m / e));
      return {
        ...emptied(record),
        tags: record.tags.map((tag) => timesGenerators(disk.holding, tag, quotients)),
      };
    });
    return {
      prove(challenge, seed) {
        const { indices, coefficients } = suite.prover.query(disk.holding, challenge) as Query;
        // A block that was written since is still whole, but this server answers from its residues alone.
        const sum = (k: number): bigint =>
          indices.reduce(
            (total, index, at) => total + itemAt(coefficients, at) * (residues[index]?.[k] ?? 0n),
            0n,
          );
        const proof = answer(serverSide, challenge, seed);
        return hexPaths(proof, ["mu"]).reduce(
          (result, path, k) => changed(result, path, (old) => sizedLike(old, sum(k))),
          proof,
        );
      },
      hoard: () => KEPT * residues.flat().length,
    };
  },
});
