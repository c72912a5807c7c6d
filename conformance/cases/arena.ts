import { toHex } from "../../reference/primitives/bytes.js";
import type { Curve } from "../../reference/primitives/curve.js";
import { splitBlocks } from "../../reference/structures/blocks.js";
import type { Adversary, Arena } from "../adversaries/adversary.js";
import { GENERAL_ADVERSARIES } from "../adversaries/general/all.js";
import { type Dice, makeScene, type Scene } from "../adversaries/scene.js";
import { type Kit, keysOf, suiteOf } from "./kit.js";

const BLOCKS = 6;

/** The start of the user's file, if it gives distinct, full blocks. To lose one of two equal blocks is no loss. */
function usableStart(data: Uint8Array | undefined, blockSize: number): Uint8Array | undefined {
  const start = data?.subarray(0, BLOCKS * blockSize);
  if (start?.length !== BLOCKS * blockSize) return undefined;
  return new Set(splitBlocks(start, blockSize).map(toHex)).size === BLOCKS ? start : undefined;
}

/** Sets up the file that a suite's games are played on. */
export function makeArena(kit: Kit, curve: Curve, dice: Dice, data?: Uint8Array): Arena {
  const suite = suiteOf(kit, curve);
  const start = usableStart(data, suite.defaults.blockSize);
  const parameters = start ? { ...kit.parameters, blockSize: suite.defaults.blockSize } : kit.parameters;

  function file(name: string, owner: "same" | "other", content?: Uint8Array): Scene {
    const keys = keysOf(kit, suite, owner, parameters, dice.seed(`${owner} key`));
    const bytes = content ?? dice.stream(`${name} data`).bytes(BLOCKS * parameters.blockSize);
    return makeScene(suite, keys, parameters, bytes, dice.seed(`${name} set-up`));
  }
  const neighbours: { same?: Scene; other?: Scene } = {};
  return {
    curve,
    dice,
    algebra: kit.algebra?.(curve),
    scene: file("file", "same", start),
    neighbour: (owner) => (neighbours[owner] ??= file(`${owner} neighbour`, owner)),
  };
}

/** The adversaries that can play against a suite. */
export function adversariesOf(kit: Kit, curve: Curve): Adversary[] {
  const [suite, algebra] = [suiteOf(kit, curve), kit.algebra?.(curve)];
  return [...GENERAL_ADVERSARIES, ...(kit.adversaries ?? [])].filter((adversary) =>
    adversary.applies(suite, algebra),
  );
}

/** The arena with randomness of one adversary's own. */
export const arenaFor = (arena: Arena, { name }: Adversary): Arena => ({
  ...arena,
  dice: arena.dice.under(name),
});
