import { algebraOf, hasAlgebra } from "../algebra.js";
import { cheatingServer } from "../game.js";
import { changedEach, hexPaths } from "../json.js";
import { answer, loseData } from "../moves.js";

export const forgeIdentity = cheatingServer({
  name: "forge-identity",
  summary: "Keeps no data, and answers with the identity for a tag and with zero for every sum.",
  applies: hasAlgebra,
  corrupt(serverSide) {
    const { tagFields, scalarFields, identity, multiple } = algebraOf(serverSide);
    loseData(serverSide);
    return {
      prove(challenge, seed) {
        const proof = answer(serverSide, challenge, seed);
        const blank = changedEach(proof, hexPaths(proof, tagFields), () =>
          identity(serverSide.disk.holding.publicKey),
        );
        return changedEach(blank, hexPaths(proof, scalarFields), (sum) => multiple(sum, 0n));
      },
    };
  },
});
