/** Updates take effect, and cannot be undone. */

import type { Storage } from "../../reference/adapter/black-box.js";
import type { Update } from "../../reference/messages/generated/black-box.js";
import { honestAudit, Trial } from "./audits.js";
import { type Outsourced, Refusal } from "./box.js";
import { type Check, ownFailure, type Scene } from "./check.js";
import { corrupted, transplanted } from "./damage.js";
import { StepFailure } from "./failures.js";

const BLOCKS = 5;
const NO_VERSION = "The verifier's state does not change with an update, or old tags stay valid.";

/** Where each update is made, one after the other: the end, the middle and the front of the file. */
const placesOf = (op: Update, count: number): number[] =>
  op === "append" ? [count, count + 1, count + 2] : [count - 1, 2, 0];

type Step = readonly [op: Update, index: number];

/** A trial on a file that has been updated, of which the server has kept what it held before. */
async function afterUpdates(
  scene: Scene,
  ...steps: Step[]
): Promise<Trial<Outsourced & { before: Storage }>> {
  const { box } = scene;
  const data = box.blocks(scene.count);
  const make = async () => {
    let file = await box.setup(data);
    const before = file.storage;
    for (const [op, index] of steps)
      file = await box.update(file, op, op === "append" ? box.positions(file) : index);
    return { ...file, before };
  };
  return Trial.begin(scene, make).catch(async (error) => {
    // The update is not to blame if an audit fails without it.
    if (error instanceof StepFailure) await honestAudit(box, await box.setup(data));
    throw error;
  });
}

const placeOf = (op: Update, count: number): number => (op === "append" ? count : 1);

async function expectHonestUpdates({ box, count }: Scene, op: Update): Promise<void> {
  await honestAudit(box, await box.setup(box.blocks(count)));
  let file = await box.setup(box.blocks(count));
  try {
    for (const place of placesOf(op, count)) {
      file = await box.update(file, op, place);
      if (file.auditsLeft > 0) await honestAudit(box, file, ` after an update (${op} at block ${place})`);
    }
  } catch (error) {
    throw error instanceof StepFailure ? ownFailure(error) : error;
  }
}

function checksOf(op: Update): Check[] {
  return [
    {
      name: `update/${op}`,
      requirements: ["BOX-17"],
      comment: `An honest server is audited after each of three updates (${op}). Then one corrupts the updated place.`,
      likelyMistake: "Tags, indices or the block count are not brought up to date.",
      needs: [op],
      blocks: BLOCKS,
      async run(scene) {
        await expectHonestUpdates(scene, op);
        const index = placeOf(op, scene.count);
        // A deleted block may leave a placeholder, so its successor stands in.
        const written = op === "delete" ? index + 1 : index;
        const trial = await afterUpdates(scene, [op, index]);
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
      blocks: BLOCKS,
      async run(scene) {
        const index = placeOf(op, scene.count);
        const trial = await afterUpdates(scene, [op, index]);
        await trial.expectCaught(`undid an update (${op} at block ${index})`, ({ before }) => before);
        return undefined;
      },
    },
  ];
}

/** The server puts a block that was once at an index back there, with its tag. */
function revival(
  name: string,
  deed: string,
  likelyMistake: string,
  needs: Update[],
  indexIn: (count: number) => number,
): Check {
  return {
    name: `rollback/${name}`,
    requirements: ["BOX-18"],
    comment: `The server is audited after it ${deed}.`,
    likelyMistake,
    needs,
    blocks: BLOCKS,
    async run(scene) {
      const { box } = scene;
      const index = indexIn(scene.count);
      const trial = await afterUpdates(scene, ...needs.map((op): Step => [op, index]));
      // Where a deletion leaves a placeholder, an appended block lies further on.
      const place = needs.at(-1) === "append" ? box.positions(trial.file) - 1 : index;
      await trial.expectCaught(deed, ({ storage, before }) =>
        transplanted(storage, box.copies, place, before, index),
      );
      return undefined;
    },
  };
}

export const updateChecks: readonly Check[] = [
  ...(["modify", "append", "insert", "delete"] as const).flatMap(checksOf),
  revival(
    "old-block",
    "took a modification, but kept the old block and its tag",
    NO_VERSION,
    ["modify"],
    () => 1,
  ),
  revival(
    "deleted-block",
    "kept a deleted last block and its tag in the place of a block that was appended later",
    "A new block gets the number or version that a deleted one had.",
    ["delete", "append"],
    (count) => count - 1,
  ),
  {
    name: "update/damaged-storage",
    requirements: ["BOX-19"],
    comment: "The server corrupts block 3, and the owner then modifies block 0.",
    likelyMistake:
      "The owner computes new tags or a new root from what the server holds, without checking it.",
    needs: ["modify"],
    blocks: BLOCKS,
    async run(scene) {
      const { box, notes, count } = scene;
      const data = box.blocks(count);
      await afterUpdates(scene, ["modify", 0]);
      const launder = async () => {
        const file = await box.setup(data);
        const damaged = { ...file, storage: corrupted(file.storage, 3) };
        const updated = await notes.survive("in an update after the server corrupted block 3", () =>
          box.tryUpdate(damaged, "modify", 0),
        );
        // An owner that refuses is left with the old state, against which the damage must still show.
        return updated === undefined || updated instanceof Refusal ? damaged : updated;
      };
      const trial = new Trial(scene, launder, await launder());
      await trial.expectCaught(
        "corrupted block 3 before the owner modified block 0",
        ({ storage }) => storage,
      );
      return undefined;
    },
  },
];
