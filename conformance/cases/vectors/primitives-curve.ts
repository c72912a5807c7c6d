/** Decoding and hashing on the curve. */
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { type Hex, intToHex, toHex } from "../../../reference/primitives/bytes.js";
import { FIELD_MODULUS, FLAGS, type Group } from "../../../reference/primitives/curve.js";
import { ORDER } from "../../../reference/primitives/scalar.js";
import type { VectorBuilder } from "./builder.js";
import { type Fault, infinity, pointFaults, unreduced } from "./encodings.js";

function firstUnreduced<Point>(group: Group<Point>): Hex {
  for (let point = group.generator; ; point = group.add(point, group.generator)) {
    const hex = unreduced(group.encode(point));
    if (hex !== undefined) return hex;
  }
}

function decodingVectors<Point>(builder: VectorBuilder, name: "G1" | "G2", group: Group<Point>): void {
  const decode = (bytes: Hex) => ({ method: "decodePoint", params: { group: name, bytes } });
  const id = (end: string): string => `${name.toLowerCase()}-${end}`;
  const generator = group.encode(group.generator);
  const requirements = ["ENC-1"];
  builder.valid(id("generator"), "The generator.", decode(generator), { requirements });
  builder.valid(
    id("negated-generator"),
    "The generator's inverse, which differs in one flag.",
    decode(group.encode(group.negate(group.generator))),
    { requirements },
  );
  builder.valid(id("infinity"), "The point at infinity.", decode(infinity(group.size)), { requirements });
  const faults: Fault[] = [
    ...pointFaults(generator),
    ["x-not-reduced", "has p added to its x", firstUnreduced(group), "ENC-1"],
    ["uncompressed", "is not compressed", bls12_381[name].Point.BASE.toHex(false), "ENC-1"],
    ["trailing-byte", "has a byte after it", `${generator}00`, "ENC-1"],
    ["cut-short", "lacks its last byte", generator.slice(0, -2), "ENC-1"],
    ["empty", "has no bytes", "", "ENC-1"],
    ["all-zero", "is all zeros", "00".repeat(group.size), "ENC-1"],
    [
      "infinity-with-sign",
      "is at infinity, with the sign flag set",
      infinity(group.size, FLAGS.larger),
      "ENC-1",
    ],
    [
      "infinity-with-last-bit",
      "is at infinity, with its last bit set",
      `${infinity(group.size - 1)}01`,
      "ENC-1",
    ],
    name === "G1"
      ? ["order-three", "is (0, 2), of order 3", `80${"00".repeat(47)}`, "ENC-3"]
      : [
          "real-part-not-reduced",
          "has p added to the real part of x",
          generator.slice(0, 96) + intToHex(BigInt(`0x${generator.slice(96)}`) + FIELD_MODULUS, 48),
          "ENC-1",
        ],
  ];
  for (const [fault, comment, bytes, reason] of faults)
    builder.invalid(id(fault), `The point ${comment}.`, decode(bytes), reason);
}

export function curvePrimitiveVectors(builder: VectorBuilder): void {
  decodingVectors(builder, "G1", builder.curve.G1);
  decodingVectors(builder, "G2", builder.curve.G2);
  const scalar = (value: bigint, length = 32) => ({
    method: "decodeScalar",
    params: { bytes: intToHex(value, length) },
  });
  builder.valid("zero", "Zero.", scalar(0n), { requirements: ["ENC-4"] });
  builder.valid("largest", "r - 1.", scalar(ORDER - 1n), { requirements: ["ENC-4"] });
  builder.invalid("order", "r itself.", scalar(ORDER), "ENC-4");
  builder.invalid("all-ones", "2^256 - 1.", scalar(2n ** 256n - 1n), "ENC-4");
  builder.invalid("short", "One, in 31 bytes.", scalar(1n, 31), "ENC-4");
  builder.invalid("long", "One, in 33 bytes.", scalar(1n, 33), "ENC-4");
  for (const length of [0, 3, 200]) {
    const call = { method: "hashToG1", params: { message: toHex(builder.bytes("message", length)) } };
    builder.valid(`bytes-${length}`, `A message of ${length} bytes.`, call, { requirements: ["ENC-6"] });
  }
}
