import { itemAt } from "../../../../reference/primitives/lists.js";
import { withRecords } from "../../../adversaries/moves.js";
import { update, write } from "../../../adversaries/test-file.js";
import { complaintAbout, dispute, hearing } from "./hearing.js";

export const showOutdated = dispute({
  name: "show-outdated",
  summary: "Loses a modified block, and shows the judge the block that it replaced.",
  wants: "dismissed",
  stage({ testFile, randomness }) {
    const { after } = update(
      testFile,
      [write("modify", 1, testFile.parameters, randomness.stream("block"))],
      randomness.seed("update"),
    );
    const holding = withRecords(after.holding, (_, index) => itemAt(testFile.holding.records, index));
    return hearing({ ...after, holding }, complaintAbout(after, 1));
  },
});
