/** Turns a check into a case: picks the size of its file, and says what a failure shows. */
import { BLACK_BOX } from "../../reference/adapter/black-box.js";
import type { Update } from "../../reference/messages/generated/black-box.js";
import { stream } from "../../reference/primitives/random.js";
import { Blocked, type Case, CaseFailure, type Remark } from "../cases/case.js";
import { Box, UNGUESSABLE } from "./box.js";
import { Break, NoVerdict, StepFailure } from "./failures.js";
import { Notes } from "./notes.js";

/** What a check works with. */
export interface Scene {
  readonly box: Box;
  readonly notes: Notes;
  /** How many blocks to give the file. */
  readonly count: number;
  /** The user's file. */
  readonly data?: Uint8Array;
}

/** A black-box case, as its author writes it. */
export interface Check {
  readonly name: string;
  readonly requirements: readonly string[];
  /** What is done. */
  readonly comment: string;
  readonly likelyMistake: string;
  /** The size of file that it wants. If an honest step fails on that, it gets others: no smaller, or of 4 and more. */
  readonly blocks?: number;
  /** The updates that an implementation must declare for this check to run. */
  readonly needs?: readonly Update[];
  /** Returns why nothing could be checked, if so. */
  run(scene: Scene): Promise<string | undefined>;
}

/** Sizes to try when an honest step fails on `count` blocks: two that are near, and two for libraries that want many. */
export function otherSizes(box: Box, count: number): number[] {
  const distance = (size: number) => Math.abs(Math.log(size / count));
  const usable = (size: number) => size !== count && size >= Math.min(count, 4) && size <= box.maxBlocks;
  const near = [2, 4, 5, 8, 16, 64, 512].filter(usable).sort((a, b) => distance(a) - distance(b));
  return [...new Set([...near.slice(0, 2), ...[16, 64].filter(usable)])];
}

/** The failure of a case whose own check is that the step works. */
export function ownFailure(failure: StepFailure): CaseFailure {
  const { message, step, cause } = failure;
  const finding = failure instanceof NoVerdict ? "robustness" : undefined;
  return new CaseFailure(message, undefined, { step, cause, finding });
}

export function blockedBy(
  { message, step, cause }: StepFailure,
  more = "",
  checkedOtherwise = false,
): Blocked {
  return new Blocked(`${message}${more}`, { step, cause }, checkedOtherwise);
}

/** With short blocks, damage can change nothing by chance, so a failure has to recur on new content. */
async function recurring(check: Check, scene: Scene): Promise<string | undefined> {
  for (let left = Math.ceil(UNGUESSABLE / scene.box.drawSize); ; ) {
    try {
      return await check.run(scene);
    } catch (error) {
      if (!(error instanceof Break)) throw error;
      if (--left > 0) continue;
      const { robustness } = scene.notes;
      if (robustness)
        error.message += `. Beside this break, there is a robustness finding: ${robustness.message}`;
      throw error;
    }
  }
}

async function play(check: Check, box: Box, data?: Uint8Array): Promise<Remark> {
  const missing = check.needs?.find((op) => !box.updates.includes(op));
  if (missing) return { skipped: `the update "${missing}" is not declared` };
  const notes = new Notes();
  const wanted = Math.min(check.blocks ?? 1, box.maxBlocks);
  const sizes = [wanted, ...(check.blocks === undefined ? [] : otherSizes(box, wanted))];
  const done = await notes.firstThatWorks(sizes, (count) => recurring(check, { box, notes, count, data }));
  const { robustness, setAside, warnings } = notes;
  if (robustness) throw robustness;
  const [failure] = setAside;
  if (failure && (done === undefined || done.result !== undefined)) throw blockedBy(failure);
  if (failure) {
    const elsewhere = done?.choice === wanted ? "the other files" : `a file of ${done?.choice} blocks`;
    throw blockedBy(failure, [`. The check itself held on ${elsewhere}`, ...warnings].join("; "), true);
  }
  if (done?.result !== undefined) return { skipped: done.result };
  return warnings.length > 0 ? { warning: [...new Set(warnings)].join("; ") } : {};
}

export function caseOf(check: Check): Case {
  const { name, requirements, comment, likelyMistake } = check;
  return {
    id: `${BLACK_BOX}/${name}`,
    suite: BLACK_BOX,
    requirements,
    comment,
    likelyMistake,
    async run({ peer, seed, data }) {
      const box = await Box.open(peer, stream(BLACK_BOX, name, seed)).catch((error) => {
        throw error instanceof StepFailure ? blockedBy(error) : error;
      });
      return play(check, box, data);
    },
  };
}
