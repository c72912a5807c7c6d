import { hash_to_field } from "@noble/curves/abstract/hash-to-curve.js";
import { sha256 } from "@noble/hashes/sha2.js";
import wasm from "mcl-wasm";
import { fromHex, type Hex, intToBytes, toHex } from "./bytes.js";
import { type Curve, FIELD_MODULUS, type Group, HASH_DST, opaque } from "./curve.js";
import { itemAt } from "./lists.js";

const G1_GENERATOR =
  "97f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb";
const G2_GENERATOR =
  "93e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e" +
  "024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8";

/** mcl copies a product's inputs to its fixed stack, which overflows at a few thousand points. */
const POINTS_PER_CALL = 1024;

await wasm.init(wasm.BLS12_381);
wasm.setETHserialization(true);
wasm.setMapToMode(wasm.IRTF);
// decodePoint checks the subgroup itself, the same way on both back ends.
wasm.verifyOrderG1(false);
wasm.verifyOrderG2(false);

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

/** The fast back end. It runs real work, and agrees with noble byte for byte. */
export const mcl: Curve = opaque({
  G1: group(wasm.G1, G1_GENERATOR, (point, scalar) => wasm.mul(point, scalar)),
  G2: group(wasm.G2, G2_GENERATOR, (point, scalar) => wasm.mul(point, scalar)),
  // mcl's own hash has a fixed domain tag, so only its map to the curve is used.
  hashToG1: (message) =>
    hash_to_field(message, 2, HASH_TO_FIELD)
      .map((element) => read(wasm.Fp, intToBytes(itemAt(element, 0), 48)).mapToG1())
      .reduce((a, b) => wasm.add(a, b)),
  pairingsCancel(pairs) {
    const loops = pairs.filter(([a, b]) => !a.isZero() && !b.isZero()).map(([a, b]) => wasm.millerLoop(a, b));
    return loops.length === 0 || wasm.finalExp(loops.reduce((a, b) => wasm.mul(a, b))).isOne();
  },
});
