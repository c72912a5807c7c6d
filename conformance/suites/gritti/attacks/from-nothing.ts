import type { Cheat, ServerSide } from "../../../adversaries/adversary.js";
import { cheatingServer, modifyThenAudit } from "../../../adversaries/game.js";
import { withRecords } from "../../../adversaries/moves.js";
import { forgerOf } from "./forger.js";

function keepNothing({ disk }: ServerSide): void {
  disk.holding = withRecords(disk.holding, (record) => ({ ...record, copies: [""], tags: [""] }));
}

function provingFromNothing(serverSide: ServerSide): Cheat {
  const { identity } = serverSide.curve.G1;
  const forger = forgerOf(serverSide);
  keepNothing(serverSide);
  return {
    prove: (challenge) => forger.prove(challenge, identity, identity),
    proveUpdate: forger.proveUpdate,
    commit(request, state) {
      serverSide.honest.commit(request, state);
      keepNothing(serverSide);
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
