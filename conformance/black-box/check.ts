import { BLACK_BOX } from "../../reference/adapter/black-box.js";
import type { Update } from "../../reference/messages/generated/black-box.js";
import { stream } from "../../reference/primitives/random.js";
import type { Case } from "../cases/case.js";
import { Box } from "./box.js";

/** A black-box case, as its author writes it. */
export interface Check {
  readonly name: string;
  readonly requirements: readonly string[];
  /** What is done. */
  readonly comment: string;
  readonly likelyMistake: string;
  /** The updates that an implementation must declare for this check to run. */
  readonly needs?: readonly Update[];
  /** Returns why nothing could be checked, if so. `data` is the user's file. */
  run(box: Box, data?: Uint8Array): Promise<string | undefined>;
}

export function caseOf({ name, needs = [], run, ...rest }: Check): Case {
  return {
    ...rest,
    id: `${BLACK_BOX}/${name}`,
    suite: BLACK_BOX,
    async run({ peer, seed, data }) {
      const box = await Box.open(peer, stream(BLACK_BOX, name, seed));
      const missing = needs.find((op) => !box.updates.includes(op));
      const skipped = missing ? `the update "${missing}" is not declared` : await run(box, data);
      return skipped === undefined ? undefined : { skipped };
    },
  };
}
