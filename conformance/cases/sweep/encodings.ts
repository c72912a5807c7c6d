/** The faults of points, scalars, signing keys and signatures: values that almost decode. */

import { type Hex, hexToInt, intToHex } from "../../../reference/primitives/bytes.js";
import { FIELD_MODULUS, FLAGS } from "../../../reference/primitives/curve.js";
import { memoize } from "../../../reference/primitives/memo.js";
import { encodeScalar, ORDER, reduce } from "../../../reference/primitives/scalar.js";
import { flipBit } from "../../adversaries/json.js";
import { infinity, pointFaults, unreduced, unreducedScalar, withFirstByte } from "../vectors/encodings.js";
import { basic, type Fault, type FaultsByKind, faultsOfKind } from "./faults.js";
import { ODD_SIGNERS, unreducedSignature } from "./odd-signers.js";

const COORDINATE_DIGITS = 96;

const faultsOfPoint = memoize((hex: Hex): Fault[] => {
  const size = hex.length / 2;
  const known = hex === infinity(size) ? [] : pointFaults(hex);
  const withP = unreduced(hex);
  return [
    ...known.map(
      ([name, , value]): Fault => ({ name, value, kind: "value", isBasic: name === "outside-subgroup" }),
    ),
    ...basic({ negated: withFirstByte(hex, (byte) => byte ^ FLAGS.larger) }),
    ...faultsOfKind("value", {
      identity: infinity(size),
      "identity with sign": infinity(size, FLAGS.larger),
      "identity with last bit": flipBit(infinity(size)),
      ...(withP && { "x not reduced": withP }),
    }),
  ];
}, 256);

/** The second half has no flags, so a decoder that masks them off there too takes these for the right point. */
function faultsOfG2(hex: Hex): Fault[] {
  const [imaginary, real] = [hex.slice(0, COORDINATE_DIGITS), hex.slice(COORDINATE_DIGITS)];
  const flagged = Object.entries(FLAGS).map(([name, flag]) => [
    `${name} flag in second half`,
    imaginary + withFirstByte(real, (byte) => byte | flag),
  ]);
  return [
    ...faultsOfPoint(hex),
    ...faultsOfKind("value", {
      ...Object.fromEntries(flagged),
      "second half not reduced": imaginary + intToHex(hexToInt(real) + FIELD_MODULUS, 48),
    }),
  ];
}

export const ENCODING_FAULTS: FaultsByKind = {
  G1: faultsOfPoint,
  G2: faultsOfG2,
  Scalar: (hex) => [
    ...basic({ "not reduced": unreducedScalar(hex) }),
    ...faultsOfKind("value", {
      negated: encodeScalar(reduce(-hexToInt(hex))),
      "is the order": intToHex(ORDER, 32),
      "is the largest": encodeScalar(ORDER - 1n),
      "top bit": withFirstByte(hex, (byte) => byte ^ 0x80),
    }),
  ],
  SigningKey: () =>
    faultsOfKind(
      "width",
      Object.fromEntries(Object.entries(ODD_SIGNERS).map(([name, { publicKey }]) => [name, publicKey])),
    ),
  Signature: (hex) => basic({ "s not reduced": unreducedSignature(hex) }),
};
