import { type Hex, hexToInt, intToHex } from "./bytes.js";
import { must } from "./must.js";

/** The order r of G1 and G2. */
export const ORDER = 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001n;

export const reduce = (value: bigint): bigint => ((value % ORDER) + ORDER) % ORDER;

export const encodeScalar = (scalar: bigint): Hex => intToHex(scalar, 32);

export function decodeScalar(hex: Hex): bigint {
  const scalar = hexToInt(hex);
  must(hex.length === 64 && scalar < ORDER, "ENC-4", "a scalar is not 32 bytes below the group order");
  return scalar;
}
