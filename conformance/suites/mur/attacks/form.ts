/** What anyone can compute on the replicas of either profile. */
import { type Hex, hexToInt, intToHex } from "../../../../reference/primitives/bytes.js";
import { itemAt } from "../../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../../reference/primitives/scalar.js";
import { paddedSectors } from "../../../../reference/schemes/mur/pads.js";
import { toSectors } from "../../../../reference/structures/blocks.js";
import { copySize } from "../../../../reference/structures/copies.js";
import type { ServerSide } from "../../../adversaries/adversary.js";

export interface ReplicaForm {
  sectors(replica: Hex): bigint[];
  /** `replica` with the pad that `from` has exchanged for the one that `to` has, where those two hide one block. */
  repad(replica: Hex, from: Hex, to: Hex): Hex;
}

export function formOf({ suite, disk }: ServerSide): ReplicaForm {
  const { parameters } = suite.summarize(disk.holding.state);
  if (!suite.insecure) {
    return {
      sectors: (replica) => toSectors(replica, copySize(parameters)),
      // Under one nonce GCM is linear, its authentication tag included.
      repad: (replica, from, to) =>
        intToHex(
          BigInt.asUintN(4 * replica.length, hexToInt(replica) ^ hexToInt(from) ^ hexToInt(to)),
          replica.length / 2,
        ),
    };
  }
  const sectors = (replica: Hex): bigint[] => paddedSectors(replica, parameters.blockSize);
  return {
    sectors,
    repad(replica, from, to) {
      const [old, added] = [sectors(from), sectors(to)];
      const padded = sectors(replica).map((b, k) =>
        encodeScalar(reduce(b - itemAt(old, k) + itemAt(added, k))),
      );
      return padded.join("");
    },
  };
}
