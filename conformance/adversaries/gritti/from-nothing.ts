import type { Cheat, Hideout } from "../adversary.js";
import { cheatingServer, modifyThenAudit } from "../game.js";
import { withRecords } from "../moves.js";
import { forgerOf } from "./forger.js";

function keepNothing({ disk }: Hideout): void {
  disk.holding = withRecords(disk.holding, (record) => ({ ...record, copies: [""], tags: [""] }));
}

function provingFromNothing(hideout: Hideout): Cheat {
  const { identity } = hideout.curve.G1;
  const forger = forgerOf(hideout);
  keepNothing(hideout);
  return {
    prove: (challenge) => forger.prove(challenge, identity, identity),
    proveUpdate: forger.proveUpdate,
    commit(request, state) {
      hideout.honest.commit(request, state);
      keepNothing(hideout);
    },
  };
}

export const proofFromNothing = cheatingServer({
  name: "proof-from-nothing",
  summary: "Keeps no block and no tag, and answers with the identity for c and with masks that hide nothing.",
  corrupt: provingFromNothing,
});

export const updateFromNothing = cheatingServer({
  name: "update-from-nothing",
  summary: "Makes an update proof from nothing too, and never looks at the written block.",
  methods: ["verifyUpdate", "verify"],
  script: modifyThenAudit,
  corrupt: provingFromNothing,
});
