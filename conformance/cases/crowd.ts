/** Files of many owners, for batch audits. */
import type { Message } from "../../reference/messages/message.js";
import type { Curve } from "../../reference/primitives/curve.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { changed, flipBit } from "../adversaries/json.js";
import { withRecords } from "../adversaries/moves.js";
import { type Dice, makeScene, type Scene } from "../adversaries/scene.js";
import { type Kit, suiteOf } from "./kit.js";

/** One file for each owner, of one or two blocks, in block sizes that differ. */
export function makeCrowd(kit: Kit, curve: Curve, dice: Dice, owners: number): Scene[] {
  const suite = suiteOf(kit, curve);
  return range(owners).map((k) => {
    const blockSize = k % 3 === 1 ? kit.parameters.blockSize : 8;
    const keys = suite.owner.keygen({ blockSize }, dice.seed(`key ${k}`));
    const data = dice.stream(`data ${k}`).bytes((1 + (k % 2)) * blockSize);
    return makeScene(suite, keys, { blockSize }, data, dice.seed(`set-up ${k}`));
  });
}

export const anchorsOf = (crowd: readonly Scene[]): Message[] => crowd.map(({ anchor }) => anchor);

/** Each file's ordinary proof, from a server on which every block of the files at `damaged` has a flipped bit. */
export function proofsOf(
  crowd: readonly Scene[],
  challenges: readonly Message[],
  damaged: readonly number[] = [],
): Message[] {
  return crowd.map(({ suite, holding, seed }, k) => {
    const held = damaged.includes(k)
      ? withRecords(holding, (record) => changed(record, ["copies", 0], flipBit))
      : holding;
    return suite.prover.prove(held, itemAt(challenges, k), seed);
  });
}
