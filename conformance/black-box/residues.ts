/** A server that keeps each sector only modulo the number that proofs are reduced by. */
import type { Storage } from "../../reference/adapter/black-box.js";
import type { Sectors } from "../../reference/messages/generated/black-box.js";
import { fromHex, type Hex, hexToInt, intToHex, toHex } from "../../reference/primitives/bytes.js";
import { ORDER } from "../../reference/primitives/scalar.js";
import { Trial } from "./audits.js";
import type { Check } from "./check.js";

/** Group orders that libraries often use. To try a wrong one is just to damage the blocks. */
const COMMON_ORDERS: Readonly<Record<string, bigint>> = {
  "BLS12-381": ORDER,
  BN254: 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001n,
  secp256k1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  "P-256": 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  Curve25519: 2n ** 252n + 27742317777372353535851937790883648493n,
  "PBC's type A curve": 2n ** 159n + 2n ** 107n + 1n,
};

/** The block with each sector replaced by its residue, in as many bytes. A short last sector is left alone. */
export function reduced(block: Hex, { size, modulus, byteOrder = "big", offset = 0 }: Sectors): Hex {
  const ordered = (hex: Hex) => (byteOrder === "big" ? hex : toHex(fromHex(hex).toReversed()));
  const number = hexToInt(modulus);
  let result = block.slice(0, 2 * offset);
  while (result.length + 2 * size <= block.length) {
    const sector = ordered(block.slice(result.length, result.length + 2 * size));
    result += ordered(intToHex(hexToInt(sector) % number, size));
  }
  return result + block.slice(result.length);
}

/** Sectors as wide as a common order, and the whole block as one number, in both byte orders. */
function guesses(blockLength: number): [name: string, layout: Sectors][] {
  return Object.entries(COMMON_ORDERS).flatMap(([curve, order]) => {
    const width = Math.ceil(order.toString(16).length / 2);
    return [...new Set([width, blockLength])].flatMap((size) =>
      (["big", "little"] as const).map((byteOrder): [string, Sectors] => [
        `the group order of ${curve}`,
        { size, byteOrder, modulus: intToHex(order, width) },
      ]),
    );
  });
}

export const residueCheck: Check = {
  name: "storage/residues",
  requirements: ["BOX-20"],
  comment:
    "The server keeps each sector only modulo the declared modulus, or modulo common group orders if none is declared.",
  likelyMistake:
    "Sectors are as wide as the modulus or wider, so that different data gives the same proof. Make them a byte shorter than the modulus.",
  blocks: 2,
  async run(scene) {
    const { box, count } = scene;
    // Random sectors hardly ever reach a modulus that is just below a power of 256.
    const high = new Uint8Array(count * box.blockSize).fill(0xff);
    let declared = false;
    for (const data of [box.blocks(count), high]) {
      const trial = await Trial.on(scene, data);
      const { sectors, storage } = trial.file;
      declared = sectors !== undefined;
      const layouts = sectors
        ? [["the declared modulus", sectors] as const]
        : guesses(Math.max(1, (storage.blocks[0]?.length ?? 0) / 2));
      for (const [name, layout] of layouts) {
        const keep = (stored: Storage, used: Sectors) => stored.blocks.map((block) => reduced(block, used));
        if (keep(storage, layout).join() === storage.blocks.join()) continue;
        await trial.expectCaught(
          `kept only the residues of its ${layout.size}-byte ${layout.byteOrder ?? "big"}-endian sectors modulo ${name}`,
          (file) => {
            const blocks = keep(file.storage, file.sectors ?? layout);
            // A file that was set up anew may have nothing to reduce, and must not count as a pass.
            return { ...file.storage, blocks: blocks.join() === file.storage.blocks.join() ? [] : blocks };
          },
        );
      }
    }
    return declared ? undefined : "no sectors are declared, and common group orders showed nothing";
  },
};
