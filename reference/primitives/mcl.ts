import { hash_to_field } from "@noble/curves/abstract/hash-to-curve.js";
import { sha256 } from "@noble/hashes/sha2.js";
import wasm from "mcl-wasm";
import { concat, fromHex, type Hex, intToBytes, toHex, utf8 } from "./bytes.js";
import { type Curve, FIELD_MODULUS, type G1, type Group, HASH_DST, opaque } from "./curve.js";
import { itemAt } from "./lists.js";
import { unwrapped, withTable } from "./mcl-table.js";

const G1_GENERATOR =
  "97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb";
const G2_GENERATOR =
  "93e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e" +
  "024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8";

/** mcl copies a product's inputs to its fixed stack, which overflows at a few thousand points. */
const POINTS_PER_CALL = 1024;
/** A message goes on that stack too. */
const BYTES_PER_CALL = 2 ** 17;

await wasm.init(wasm.BLS12_381);
wasm.setETHserialization(true);
wasm.setMapToMode(wasm.IRTF);
// decodePoint checks the subgroup itself, the same way on both back ends.
wasm.verifyOrderG1(false);
wasm.verifyOrderG2(false);

function setDomainTag(tag: Uint8Array): void {
  const mod = unwrapped();
  const stack = mod.stackSave();
  const status = mod._mclBnG1_setDst(mod.sallocBytes(tag), tag.length);
  mod.stackRestore(stack);
  if (status !== 0) throw new Error("mcl does not take the domain separation tag");
}
setDomainTag(utf8(HASH_DST));

function read<T extends { deserialize(bytes: Uint8Array): void }>(Type: new () => T, bytes: Uint8Array): T {
  const value = new Type();
  value.deserialize(bytes);
  return value;
}

const toFr = (scalar: bigint): wasm.Fr => read(wasm.Fr, intToBytes(scalar, 32));

function group<P extends wasm.G1 | wasm.G2>(
  Point: new () => P,
  generator: Hex,
  multiply: (point: P, scalar: wasm.Fr) => P,
): Group<P> {
  return {
    size: generator.length / 2,
    identity: new Point(),
    generator: read(Point, fromHex(generator)),
    add: wasm.add,
    negate: wasm.neg,
    multiply: (point, scalar) => multiply(point, toFr(scalar)),
    combine(points, scalars) {
      if (points.length !== scalars.length) throw new RangeError("each point needs one scalar");
      let product = new Point();
      for (let start = 0; start < points.length; start += POINTS_PER_CALL) {
        const end = start + POINTS_PER_CALL;
        product = wasm.add(
          product,
          wasm.mulVec(points.slice(start, end), scalars.slice(start, end).map(toFr)),
        );
      }
      return product;
    },
    isIdentity: (point) => point.isZero(),
    encode: (point) => toHex(point.serialize()),
    decompress(hex) {
      try {
        return read(Point, fromHex(hex));
      } catch {
        return undefined;
      }
    },
    inSubgroup: (point) => point.isValidOrder(),
  };
}

const HASH_TO_FIELD = { DST: HASH_DST, p: FIELD_MODULUS, m: 1, k: 128, expand: "xmd", hash: sha256 } as const;

function hashToG1(message: Uint8Array): wasm.G1 {
  if (message.length <= BYTES_PER_CALL) return wasm.hashAndMapToG1(message);
  return hash_to_field(message, 2, HASH_TO_FIELD)
    .map((element) => read(wasm.Fp, intToBytes(itemAt(element, 0), 48)).mapToG1())
    .reduce((a, b) => wasm.add(a, b));
}

const G2 = group(wasm.G2, G2_GENERATOR, (point, scalar) => wasm.mul(point, scalar));
const generatorLines = new wasm.PrecomputedG2(G2.generator);

/** The last Miller loop of each point that is still in use. A search puts the same pair in many equations. */
const lastLoops = new WeakMap<wasm.G1, { readonly b: wasm.G2; readonly loop: wasm.GT }>();

function millerLoop(a: wasm.G1, b: wasm.G2): wasm.GT {
  const last = lastLoops.get(a);
  if (last?.b === b) return last.loop;
  const loop = b === G2.generator ? wasm.precomputedMillerLoop(a, generatorLines) : wasm.millerLoop(a, b);
  lastLoops.set(a, { b, loop });
  return loop;
}

/** A table pays for itself from about this many products, over at least this many points. */
const TABLE_FROM = { products: 8, points: 32 } as const;

const own = (point: G1): wasm.G1 => point as unknown as wasm.G1;
const hidden = (point: wasm.G1): G1 => point as unknown as G1;

/** Lends `work` the quickest way to about `count` products over the same points of {@link mcl}. */
export function withProducts<T>(
  points: readonly G1[],
  count: number,
  work: (combine: (scalars: readonly bigint[]) => G1) => T,
): T {
  if (count < TABLE_FROM.products || points.length < TABLE_FROM.points) {
    return work((scalars) => mcl.G1.combine(points, scalars));
  }
  return withTable(points.map(own), (combine) => work((scalars) => hidden(combine(scalars))));
}

/** The fast back end. It runs real work, and agrees with noble byte for byte. */
export const mcl: Curve = opaque({
  G1: group(wasm.G1, G1_GENERATOR, (point, scalar) => wasm.mul(point, scalar)),
  G2,
  hashToG1,
  pairingsCancel(pairs) {
    const loops = pairs.filter(([a, b]) => !a.isZero() && !b.isZero()).map(([a, b]) => millerLoop(a, b));
    return loops.length === 0 || wasm.finalExp(loops.reduce((a, b) => wasm.mul(a, b))).isOne();
  },
  combineEach: (points, rows) =>
    withProducts(points.map(hidden), rows.length, (combine) => rows.map(combine).map(own)),
});

const COORDINATE_SIZE = 48;
export const PACKED_SIZE = 3 * COORDINATE_SIZE;

/** A point of {@link mcl} as its three coordinates, which another thread reads without a square root or a check. */
export function packPoint(point: G1): Uint8Array {
  const whole = own(point);
  return concat([whole.getX(), whole.getY(), whole.getZ()].map((coordinate) => coordinate.serialize()));
}

/** Only for what {@link packPoint} wrote. */
export function unpackPoint(packed: Uint8Array): G1 {
  const coordinate = (at: number): wasm.Fp =>
    read(wasm.Fp, packed.subarray(at * COORDINATE_SIZE, (at + 1) * COORDINATE_SIZE));
  const point = new wasm.G1();
  point.setX(coordinate(0));
  point.setY(coordinate(1));
  point.setZ(coordinate(2));
  return hidden(point);
}
