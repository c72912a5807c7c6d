import { itemAt } from "../../../reference/primitives/lists.js";
import { withRecords } from "../moves.js";
import { update, write } from "../scene.js";
import { complaintAbout, dispute, hearing } from "./hearing.js";

export const showOutdated = dispute({
  name: "show-outdated",
  summary: "Loses a modified block, and shows the judge the block that it replaced.",
  wants: "dismissed",
  stage({ scene, dice }) {
    const { after } = update(
      scene,
      [write("modify", 1, scene.parameters, dice.stream("block"))],
      dice.seed("update"),
    );
    const holding = withRecords(after.holding, (_, index) => itemAt(scene.holding.records, index));
    return hearing({ ...after, holding }, complaintAbout(after, 1));
  },
});
