/** Ed25519 keys whose signatures hold under some libraries' rules, and not under that of core.md. */
import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { concat, fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { memoize } from "../../../reference/primitives/memo.js";
import type { Signer } from "../../../reference/primitives/signature.js";

const { Point } = ed25519;
const [L, P] = [Point.Fn.ORDER, Point.Fp.ORDER];
const SIGN_BIT = 2n ** 255n;

const littleEndian = (value: bigint): Hex => toHex(numberToBytesLE(value, 32));
const timesBase = memoize((scalar: number) => Point.BASE.multiplyUnsafe(BigInt(scalar)));
const encodedNonce = memoize((nonce: number): Hex => timesBase(nonce).toHex(), 1024);

/** Signs with the first nonce whose k is a multiple of 8, so that a part of small order in the key drops out. */
function signer(publicKey: Hex, secret: number, commit = encodedNonce): Signer {
  function sign(message: Uint8Array): Hex {
    for (let nonce = 1; ; nonce++) {
      const k = bytesToNumberLE(sha512(concat([fromHex(commit(nonce) + publicKey), message]))) % L;
      if (k % 8n === 0n) return commit(nonce) + littleEndian((BigInt(nonce) + k * BigInt(secret)) % L);
    }
  }
  return { publicKey, sign };
}

const ORDER_8 = itemAt(
  ED25519_TORSION_SUBGROUP.map((hex) => Point.fromHex(hex)).filter((point) => !point.double().double().is0()),
  0,
);

export const ODD_SIGNERS: Readonly<Record<string, Signer>> = {
  ...Object.fromEntries(ED25519_TORSION_SUBGROUP.map((key, at) => [`of small order ${at}`, signer(key, 0)])),
  "identity with sign": signer(littleEndian(1n + SIGN_BIT), 0),
  "minus one with sign": signer(littleEndian(P - 1n + SIGN_BIT), 0),
  ...Object.fromEntries(range(2).map((y) => [`y ${y} not reduced`, signer(littleEndian(P + BigInt(y)), 0)])),
  "that signs with a cofactor": signer(
    timesBase(1001).toHex(),
    1001,
    memoize((nonce: number) => timesBase(nonce).add(ORDER_8).toHex()),
  ),
  "of mixed order": signer(timesBase(1002).add(ORDER_8).toHex(), 1002),
};

/** The same signature, with the group's order added to S. */
export const unreducedSignature = (hex: Hex): Hex =>
  hex.slice(0, 64) + littleEndian(bytesToNumberLE(fromHex(hex.slice(64))) + L);
