/** BlockGen and the RSA accumulator of Khedr, Khater and Mohamed (capdp.md). Flawed: do not build on it. */
import { fromHex, type Hex, hexToInt, intToHex } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import type { BlockRecord } from "../../structures/edits.js";

export const PAPER = "capdp/paper";
export const TAG_SIZE = 8;
export const RESIDUE_SIZE = 384;
/** The base g. */
export const BASE = 2n;

/** A block as the server holds it. */
export interface Tagged {
  readonly segment: Hex;
  readonly tag: Hex;
}

export const encodeResidue = (value: bigint): Hex => intToHex(value, RESIDUE_SIZE);

export const tagged = ({ copies, tags }: BlockRecord): Tagged => ({
  segment: itemAt(copies, 0),
  tag: itemAt(tags, 0),
});

/** τ = H(m ‖ k_H). */
export const tagFor = (tagKey: Hex, segment: Hex): Hex =>
  digest(PAPER, "tag", fromHex(segment), fromHex(tagKey)).slice(0, 2 * TAG_SIZE);

/** b'' = (m ‖ τ) << 1. It is even, and so has no inverse modulo φ(N). */
export const representative = ({ segment, tag }: Tagged): bigint => hexToInt(segment + tag) << 1n;

/** `start` times the records' representatives, modulo φ(N). */
export function multiplyIn(start: bigint, records: Iterable<BlockRecord>, phi: bigint): bigint {
  let product = start;
  for (const record of records) product = (product * representative(tagged(record))) % phi;
  return product;
}

/** For each record, `start` times the representatives of all the others, modulo φ(N). */
export function productsOfOthers(start: bigint, records: readonly BlockRecord[], phi: bigint): bigint[] {
  function running(first: bigint, list: readonly BlockRecord[]): bigint[] {
    const products = [first];
    for (const [at, record] of list.entries()) products.push(multiplyIn(itemAt(products, at), [record], phi));
    return products;
  }
  const [before, after] = [running(start, records), running(1n, records.toReversed())];
  return records.map((_, at) => (itemAt(before, at) * itemAt(after, records.length - 1 - at)) % phi);
}
