/** Updates take effect, and cannot be undone. */

import type { Storage } from "../../reference/adapter/black-box.js";
import type { Update } from "../../reference/messages/generated/black-box.js";
import { honestAudit, Trial } from "./audits.js";
import { type Box, type Outsourced, Refusal } from "./box.js";
import type { Check } from "./check.js";
import { corrupted, transplanted } from "./damage.js";

const BLOCKS = 5;
const NO_VERSION = "The verifier's state does not change with an update, or old tags stay valid.";

/** Where each update is made, one after the other: the end, the middle and the front of the file. */
const PLACES: Readonly<Record<Update, readonly number[]>> = {
  modify: [BLOCKS - 1, 2, 0],
  append: [BLOCKS, BLOCKS + 1, BLOCKS + 2],
  insert: [BLOCKS - 1, 2, 0],
  delete: [BLOCKS - 1, 2, 0],
};

type Step = readonly [op: Update, index: number];

/** A trial on a file that has been updated, of which the server has kept what it held before. */
function afterUpdates(box: Box, ...steps: Step[]): Promise<Trial<Outsourced & { before: Storage }>> {
  const data = box.blocks(BLOCKS);
  return Trial.begin(box, async () => {
    let file = await box.setup(data);
    const before = file.storage;
    for (const [op, index] of steps)
      file = await box.update(file, op, op === "append" ? box.positions(file) : index);
    return { ...file, before };
  });
}

const placeOf = (op: Update): number => (op === "append" ? BLOCKS : 1);

function checksOf(op: Update): Check[] {
  const index = placeOf(op);
  return [
    {
      name: `update/${op}`,
      requirements: ["BOX-17"],
      comment: `An honest server is audited after each of three updates (${op}). Then one corrupts the updated place.`,
      likelyMistake: "Tags, indices or the block count are not brought up to date.",
      needs: [op],
      async run(box) {
        let file = await box.setup(box.blocks(BLOCKS));
        for (const place of PLACES[op]) {
          file = await box.update(file, op, place);
          if (file.auditsLeft > 0) await honestAudit(box, file, ` after an update (${op} at block ${place})`);
        }
        // A deleted block may leave a placeholder, so its successor stands in.
        const written = op === "delete" ? index + 1 : index;
        const trial = await afterUpdates(box, [op, index]);
        await trial.expectCaught(
          `corrupted block ${written} after an update (${op} at block ${index})`,
          (now) => corrupted(now.storage, written),
        );
        return undefined;
      },
    },
    {
      name: `rollback/${op}`,
      requirements: ["BOX-18"],
      comment: `After an update (${op}), the server goes back to all that it held before.`,
      likelyMistake: NO_VERSION,
      needs: [op],
      async run(box) {
        const trial = await afterUpdates(box, [op, index]);
        await trial.expectCaught(`undid an update (${op} at block ${index})`, ({ before }) => before);
        return undefined;
      },
    },
  ];
}

/** The server puts a block that was once at an index back there, with its tag. */
function revival(name: string, deed: string, likelyMistake: string, index: number, steps: Step[]): Check {
  return {
    name: `rollback/${name}`,
    requirements: ["BOX-18"],
    comment: `The server is audited after it ${deed}.`,
    likelyMistake,
    needs: steps.map(([op]) => op),
    async run(box) {
      const trial = await afterUpdates(box, ...steps);
      // Where a deletion leaves a placeholder, an appended block lies further on.
      const place = steps.at(-1)?.[0] === "append" ? box.positions(trial.file) - 1 : index;
      await trial.expectCaught(deed, ({ storage, before }) =>
        transplanted(storage, box.copies, place, before, index),
      );
      return undefined;
    },
  };
}

export const updateChecks: readonly Check[] = [
  ...(["modify", "append", "insert", "delete"] as const).flatMap(checksOf),
  revival("old-block", "took a modification, but kept the old block and its tag", NO_VERSION, 1, [
    ["modify", 1],
  ]),
  revival(
    "deleted-block",
    "kept a deleted last block and its tag in the place of a block that was appended later",
    "A new block gets the number or version that a deleted one had.",
    BLOCKS - 1,
    [
      ["delete", BLOCKS - 1],
      ["append", BLOCKS - 1],
    ],
  ),
  {
    name: "update/damaged-storage",
    requirements: ["BOX-19"],
    comment: "The server corrupts block 3, and the owner then modifies block 0.",
    likelyMistake:
      "The owner computes new tags or a new root from what the server holds, without checking it.",
    needs: ["modify"],
    async run(box) {
      const data = box.blocks(BLOCKS);
      await honestAudit(box, await box.update(await box.setup(data), "modify", 0), " after a modification");
      const launder = async () => {
        const file = await box.setup(data);
        const damaged = { ...file, storage: corrupted(file.storage, 3) };
        const updated = await box.tryUpdate(damaged, "modify", 0);
        // An owner that refuses is left with the old state, against which the damage must still show.
        return updated instanceof Refusal ? damaged : updated;
      };
      const trial = new Trial(box, launder, await launder());
      await trial.expectCaught(
        "corrupted block 3 before the owner modified block 0",
        ({ storage }) => storage,
      );
      return undefined;
    },
  },
];
