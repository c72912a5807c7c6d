import { hash_to_field } from "@noble/curves/abstract/hash-to-curve.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concat, fromHex, type Hex, intToBytes, toHex } from "./bytes.js";
import {
  type Curve,
  checkScalars,
  coordinates,
  FIELD_MODULUS,
  type G1,
  type Group,
  HASH_DST,
  opaque,
} from "./curve.js";
import { itemAt, range } from "./lists.js";
import { binary, c, make, onStack, read, unary, type Value, WORDS } from "./mcl-instance.js";
import { productIsOne } from "./mcl-pairing.js";
import { isWorthTable, powersOf, productFromTable, tablePartOf } from "./mcl-table.js";
import { isXOfG1 } from "./subgroup.js";

const G1_GENERATOR =
  "97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb";
const G2_GENERATOR =
  "93e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e" +
  "024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8";

/** mcl copies a product's inputs to its fixed stack, which overflows at a few thousand points. */
const POINTS_PER_CALL = 1024;
/** A message goes on that stack too. */
const BYTES_PER_CALL = 2 ** 17;

const toFr = (scalar: bigint): Value => read("Fr", intToBytes(scalar, 32));

function group(kind: "G1" | "G2", generator: Hex): Group<Value> {
  const [plus, times] = [c[`_mclBn${kind}_add`], c[`_mclBn${kind}_mul`]];
  const add = (a: Value, b: Value): Value => binary(kind, plus, a, b);
  const productOf = (points: readonly Value[], scalars: readonly Value[]): Value =>
    onStack(() => {
      const product = make(kind);
      const address = c.salloc(product);
      c[`_mclBn${kind}_mulVec`](address, c.sallocArray(points), c.sallocArray(scalars), points.length);
      c.copyFromHeap32(product, address);
      return product;
    });
  return {
    size: generator.length / 2,
    identity: make(kind),
    generator: read(kind, fromHex(generator)),
    add,
    negate: (point) => unary(kind, c[`_mclBn${kind}_neg`], point),
    multiply: (point, scalar) => binary(kind, times, point, toFr(scalar)),
    combine(points, scalars) {
      checkScalars(points, scalars);
      const parts = range(Math.ceil(points.length / POINTS_PER_CALL)).map((part) => {
        const [start, end] = [part * POINTS_PER_CALL, (part + 1) * POINTS_PER_CALL];
        return productOf(points.slice(start, end), scalars.slice(start, end).map(toFr));
      });
      return parts.length === 0 ? make(kind) : parts.reduce(add);
    },
    isIdentity: (point) => c.callGetter(c[`_mclBn${kind}_isZero`], point) === 1,
    encode: (point) => toHex(c.callSerialize(c[`_mclBn${kind}_serialize`], point)),
    decompress(hex) {
      try {
        return read(kind, fromHex(hex));
      } catch {
        return undefined;
      }
    },
    inSubgroup: (point) => c.callGetter(c[`_mclBn${kind}_isValidOrder`], point) === 1,
  };
}

const [group1, group2] = [group("G1", G1_GENERATOR), group("G2", G2_GENERATOR)];

/** The generator's table costs as much as this many powers, and makes each further one four times as quick. */
const POWERS_BEFORE_TABLE = 64;
let generatorPowers = 0;
let fromTable: ((scalar: bigint) => Value) | undefined;

function multiply(point: Value, scalar: bigint): Value {
  if (point !== group1.generator || ++generatorPowers <= POWERS_BEFORE_TABLE)
    return group1.multiply(point, scalar);
  fromTable ??= powersOf(point);
  return fromTable(scalar);
}

const HASH_TO_FIELD = { DST: HASH_DST, p: FIELD_MODULUS, m: 1, k: 128, expand: "xmd", hash: sha256 } as const;

function hashToG1(message: Uint8Array): Value {
  if (message.length <= BYTES_PER_CALL)
    return make("G1", (point) => c.callSetInput(c._mclBnG1_hashAndMapTo, point, message));
  return hash_to_field(message, 2, HASH_TO_FIELD)
    .map((element) => unary("G1", c._mclBnFp_mapToG1, read("Fp", intToBytes(itemAt(element, 0), 48))))
    .reduce((a, b) => group1.add(a, b));
}

/** The quickest way to some products over the same points. */
function combineEach(points: readonly Value[], rows: readonly (readonly bigint[])[]): Value[] {
  if (!isWorthTable(points.length, rows.length)) return rows.map((row) => group1.combine(points, row));
  const table = concat(points.map(tablePartOf));
  return rows.map((row) => productFromTable(table, row));
}

const own = (point: G1): Value => point as unknown as Value;
const hidden = (point: Value): G1 => point as unknown as G1;

/** The fast back end. It runs real work, and agrees with noble byte for byte. */
export const mcl: Curve = opaque({
  G1: { ...group1, multiply, encodesMember: (hex) => isXOfG1(itemAt(coordinates(hex), 0)) },
  G2: group2,
  hashToG1,
  pairingsCancel: (pairs) =>
    productIsOne(pairs.filter(([a, b]) => !group1.isIdentity(a) && !group2.isIdentity(b))),
  combineEach,
});

export const PACKED_SIZE = 4 * WORDS.G1;

/** A point of {@link mcl} as it lies in memory, which another thread reads without a square root or a check. */
export const packPoint = (point: G1): Uint8Array => new Uint8Array(own(point).slice().buffer);

/** Only for what {@link packPoint} wrote. */
export const unpackPoint = (packed: Uint8Array): G1 =>
  hidden(make("G1", (point) => new Uint8Array(point.buffer).set(packed.subarray(0, PACKED_SIZE))));

/** The two steps of a product from a table, for threads that share them. */
export const tables = {
  partOf: (point: G1): Uint8Array => tablePartOf(own(point)),
  product: (table: Uint8Array, scalars: readonly bigint[]): G1 => hidden(productFromTable(table, scalars)),
};
