/** What φ(N) lets a server of capdp/paper do: find a witness for nearly any block from one cached product. */
import type {
  Opening,
  Proof,
  PublicKey,
  State,
} from "../../../../reference/messages/generated/capdp-paper.js";
import { hexToInt } from "../../../../reference/primitives/bytes.js";
import { itemAt, toArray } from "../../../../reference/primitives/lists.js";
import { gcd, modInverse, modPow } from "../../../../reference/primitives/rsa.js";
import {
  BASE,
  encodeResidue,
  multiplyIn,
  PAPER,
  RESIDUE_SIZE,
  representative,
  type Tagged,
  tagged,
} from "../../../../reference/schemes/capdp/accumulator.js";
import { registerOf } from "../../../../reference/schemes/capdp/paper.js";
import { modulusOf } from "../../../../reference/schemes/capdp/paper-keys.js";
import type { Holding, Suite } from "../../../../reference/schemes/suite.js";
import { writtenRecords } from "../../../../reference/structures/edits.js";
import type { Cheat, ServerSide } from "../../../adversaries/adversary.js";

export const hasAccumulator = ({ id }: Suite): boolean => id === PAPER;

export const isCapdp = ({ id }: Suite): boolean => id.startsWith("capdp/");

const phiOf = ({ state }: Holding): bigint => hexToInt((state as State).phi);

/** E, the exponent of the accumulator. */
export const productOf = (holding: Holding): bigint =>
  multiplyIn(registerOf(holding), toArray(holding.records), phiOf(holding));

/** Solves b·x ≡ E modulo φ(N). The even b has no inverse, but E is even too, so the common factor cancels. */
export function solveOpening(holding: Holding, product: bigint, block: Tagged): Opening {
  const [b, phi] = [representative(block), phiOf(holding)];
  const common = gcd(b, phi);
  const exponent = ((product / common) * modInverse(b / common, phi / common)) % phi;
  return {
    witness: encodeResidue(modPow(BASE, exponent, modulusOf(holding.publicKey as PublicKey))),
    ...block,
  };
}

/** A server that caches E now, and from then on touches only the block that it is asked for. */
export function answerFromProduct(
  { suite, disk, honest }: ServerSide,
  shown: (block: Tagged) => Tagged = (block) => block,
): Cheat {
  let product = productOf(disk.holding);
  return {
    prove(challenge): Proof {
      const { holding } = disk;
      const openings = suite.prover
        .query(holding, challenge)
        .indices.map((index) =>
          solveOpening(holding, product, shown(tagged(itemAt(holding.records, index)))),
        );
      return { suite: PAPER, type: "proof", openings };
    },
    commit(request, state) {
      honest.commit(request, state);
      product = multiplyIn(product, writtenRecords(request.edits), phiOf(disk.holding));
    },
    hoard: () => RESIDUE_SIZE,
  };
}
