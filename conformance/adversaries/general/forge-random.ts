import { algebraOf, hasAlgebra } from "../algebra.js";
import { cheatingServer } from "../game.js";
import { emptied, lastIndex, overwrite } from "../moves.js";

export const forgeRandom = cheatingServer({
  name: "forge-random",
  summary: "Loses a block, and makes up a random tag for what is left of it.",
  applies: hasAlgebra,
  corrupt(serverSide) {
    const forge = (): string =>
      algebraOf(serverSide).random(serverSide.disk.holding.publicKey, serverSide.random);
    overwrite(serverSide, lastIndex(serverSide), (record) => ({
      ...emptied(record),
      tags: record.tags.map(forge),
    }));
    return {};
  },
});
