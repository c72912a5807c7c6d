import { itemAt } from "../../../../reference/primitives/lists.js";
import { labelPoint } from "../../../../reference/schemes/gritti/records.js";
import { cheatingServer } from "../../../adversaries/game.js";
import { loseData } from "../../../adversaries/moves.js";
import { combineOver, forgerOf } from "./forger.js";

export const lateCommitment = cheatingServer({
  name: "late-commitment",
  summary: "Keeps no data, computes γ first, and then solves the equation for the commitment R.",
  corrupt(serverSide) {
    const { suite, curve, disk } = serverSide;
    const forger = forgerOf(serverSide);
    const H = (index: number) =>
      labelPoint(curve, suite.summarize(disk.holding.state), itemAt(disk.holding.records, index).label ?? "");
    loseData(serverSide);
    return {
      // With c = 1 the equation needs an M that cancels Π H^ν.
      prove: (challenge) =>
        forger.prove(challenge, curve.G1.identity, curve.G1.negate(combineOver(serverSide, challenge, H))),
    };
  },
});
