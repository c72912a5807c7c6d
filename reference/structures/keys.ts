/** The BLS keys of the v1 suites (core.md, Keys). */
import { fromHex, type Hex, toHex } from "../primitives/bytes.js";
import { type Curve, decodePoint, type G1, type G2, type Group } from "../primitives/curve.js";
import { digest, frame } from "../primitives/hash.js";
import { itemAt, range } from "../primitives/lists.js";
import { must } from "../primitives/must.js";
import { stream } from "../primitives/random.js";
import { type Signer, signerOf } from "../primitives/signature.js";
import { trace } from "../primitives/trace.js";
import { equationHolds } from "./authenticator.js";
import type { OwnerIdentity } from "./state.js";

/** The fields of a public key. */
export interface BlsKeyFields {
  signer: Hex;
  y: Hex[];
  u: Hex[];
  possession: Hex[];
}

export interface BlsKey extends OwnerIdentity {
  readonly y: readonly G2[];
  readonly u: readonly G1[];
}

export interface BlsSecret {
  readonly signer: Signer;
  readonly x: readonly bigint[];
  /** log u_k, to the base of G1's generator. */
  readonly logs: readonly bigint[];
  readonly fields: BlsKeyFields;
}

/** The secret that key generation stores: derived, so that the caller's seed is not kept. */
export const deriveSecret = (suite: string, seed: Uint8Array): Uint8Array =>
  stream(suite, "secret", seed).bytes(32);

/** The secret key of a suite whose generators depend on the block size alone. */
export const secretKeyFor = <Id extends string>(
  suite: Id,
  { blockSize }: { blockSize: number },
  seed: Uint8Array,
) => ({ suite, type: "secret-key", secret: toHex(deriveSecret(suite, seed)), blockSize }) as const;

export const deriveSigner = (suite: string, secret: Hex): Signer =>
  signerOf(stream(suite, "signer", fromHex(secret)).bytes(32));

export function deriveScalars(suite: string, purpose: string, secret: Hex, count: number): bigint[] {
  const random = stream(suite, purpose, fromHex(secret));
  return range(count).map(() => random.scalar());
}

export const blsKeyHash = (suite: string, { signer, y, u }: Omit<BlsKeyFields, "possession">): Hex =>
  digest(suite, "public-key", fromHex(signer), y.map(fromHex), u.map(fromHex));

export const possessionBase = (curve: Curve, suite: string, keyHash: Hex): G1 =>
  curve.hashToG1(frame(suite, "possession", fromHex(keyHash)));

/** Completes a key with a proof of possession for each exponent. */
export function provePossession(
  curve: Curve,
  suite: string,
  fields: Omit<BlsKeyFields, "possession">,
  x: readonly bigint[],
): BlsKeyFields {
  const base = possessionBase(curve, suite, blsKeyHash(suite, fields));
  return { ...fields, possession: x.map((exponent) => curve.G1.encode(curve.G1.multiply(base, exponent))) };
}

export const powersOfGenerator = <Point>(group: Group<Point>, scalars: readonly bigint[]): Hex[] =>
  scalars.map((scalar) => group.encode(group.multiply(group.generator, scalar)));

/** Expands a secret into `exponents` values of x and `sectors` generators. */
export function expandBlsSecret(
  curve: Curve,
  suite: string,
  secret: Hex,
  exponents: number,
  sectors: number,
): BlsSecret {
  const signer = deriveSigner(suite, secret);
  const x = deriveScalars(suite, "x", secret, exponents);
  const logs = deriveScalars(suite, "u", secret, sectors);
  const points = { y: powersOfGenerator(curve.G2, x), u: powersOfGenerator(curve.G1, logs) };
  return {
    signer,
    x,
    logs,
    fields: provePossession(curve, suite, { signer: signer.publicKey, ...points }, x),
  };
}

/** Decodes a key or a generator. */
export function decodeKeyPoint<Point>(group: Group<Point>, hex: Hex): Point {
  const point = decodePoint(group, hex);
  must(!group.isIdentity(point), "KEY-2", "a key or generator is the identity");
  return point;
}

export function openBlsKey(curve: Curve, suite: string, fields: BlsKeyFields): BlsKey {
  const y = fields.y.map((hex) => decodeKeyPoint(curve.G2, hex));
  const u = fields.u.map((hex) => decodeKeyPoint(curve.G1, hex));
  const hash = blsKeyHash(suite, fields);
  const base = possessionBase(curve, suite, hash);
  trace("possession base", () => curve.G1.encode(base));
  const proves = (hex: Hex, i: number): boolean =>
    equationHolds(curve, decodePoint(curve.G1, hex), [[base, itemAt(y, i)]]);
  const possessed = fields.possession.length === y.length && fields.possession.every(proves);
  must(possessed, "KEY-3", "the key's proof of possession is not valid");
  return { hash, signer: fields.signer, y, u };
}
