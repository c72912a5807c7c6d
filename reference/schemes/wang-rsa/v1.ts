/** The RSA authenticator of Shacham and Waters, under Wang's repaired scheme. */
import schema from "../../../schemas/wang-rsa-v1.json" with { type: "json" };
import type { PublicKey, SecretKey } from "../../messages/generated/wang-rsa-v1.js";
import { bytesToInt, fromHex, hexToInt, intToHex } from "../../primitives/bytes.js";
import { digest } from "../../primitives/hash.js";
import { itemAt, range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { stream } from "../../primitives/random.js";
import { hashToModulus } from "../../primitives/rsa.js";
import type { Signer } from "../../primitives/signature.js";
import { trace } from "../../primitives/trace.js";
import { checkSumCount, sumSectors } from "../../structures/authenticator.js";
import { sectorCount, toSectors } from "../../structures/blocks.js";
import { deriveSigner } from "../../structures/keys.js";
import type { OwnerIdentity } from "../../structures/state.js";
import type { Suite } from "../suite.js";
import { composeV1 } from "../v1/compose.js";
import { type Authenticator, type WangShapes, wangEquation, wangParts } from "../wang/scheme.js";
import {
  checkRsaEquation,
  generateSecret,
  openRing,
  openTrapdoor,
  type Ring,
  type RsaProfile,
  type Trapdoor,
} from "./modulus.js";

const suite = "wang-rsa/v1";
const SECTOR_SIZE = 256;
const SUM_SIZE = 275;
/** 16 bytes more than the modulus, so that a logarithm is uniform modulo any order. */
const LOG_SIZE = 400;

/**
 * e is the first prime above every sum of 2^16 products of a coefficient and a sector.
 * It is shorter than the modulus, as common RSA libraries need.
 */
export const RSA_V1: RsaProfile = {
  suite,
  bits: 3072,
  e: 2n ** 2192n + 2575n,
  sectorSize: () => SECTOR_SIZE,
};

export interface WangRsaV1 extends WangShapes {
  secretKey: SecretKey;
  publicKey: PublicKey;
  anchor: WangShapes["anchor"] & { readonly publicKey: PublicKey };
  key: OwnerIdentity & { readonly ring: Ring; readonly u: readonly bigint[] };
  secret: {
    readonly signer: Signer;
    readonly publicKey: PublicKey;
    readonly ring: Trapdoor;
    readonly g: bigint;
    /** log u_k, to the base g. */
    readonly logs: readonly bigint[];
  };
}

export const rsaKeyHash = ({ signer, modulus, u }: PublicKey): string =>
  digest(suite, "public-key", fromHex(signer), fromHex(modulus), u.map(fromHex));

export const hashName = (N: bigint, name: Uint8Array): bigint => hashToModulus(N, suite, "name", name);

const authenticator: Authenticator<WangRsaV1> = {
  generate: ({ blockSize }, seed) => ({
    suite,
    type: "secret-key",
    ...generateSecret(RSA_V1, seed),
    blockSize,
  }),
  expand(secretKey) {
    const ring = openTrapdoor(RSA_V1, secretKey);
    const signer = deriveSigner(suite, secretKey.secret);
    const g = hashToModulus(ring.N, suite, "generator");
    const random = stream(suite, "u", fromHex(secretKey.secret));
    const logs = range(sectorCount(secretKey.blockSize, SECTOR_SIZE)).map(() =>
      bytesToInt(random.bytes(LOG_SIZE)),
    );
    const u = logs.map((log) => ring.encode(ring.power(g, log)));
    const modulus = ring.encode(ring.N);
    return {
      signer,
      ring,
      g,
      logs,
      publicKey: { suite, type: "public-key", signer: signer.publicKey, modulus, u },
    };
  },
  open(publicKey) {
    const ring = openRing(RSA_V1, hexToInt(publicKey.modulus));
    return {
      hash: rsaKeyHash(publicKey),
      signer: publicKey.signer,
      ring,
      u: publicKey.u.map(ring.decodeGenerator),
    };
  },
  fits: ({ u }, { blockSize }) => u.length >= sectorCount(blockSize, SECTOR_SIZE),
  tag({ ring, g, logs }, name, block, blockSize) {
    const H = hashName(ring.N, name);
    trace("H", () => ring.encode(H));
    const sectors = toSectors(block, blockSize, SECTOR_SIZE);
    const exponent = sectors.reduce((sum, sector, k) => sum + sector * itemAt(logs, k), 0n);
    return ring.encode(ring.root(H * ring.power(g, exponent)));
  },
  checkTag: ({ ring }, tag) => void ring.decode(tag),
  aggregate: ({ ring }, tags, blocks, { coefficients }, blockSize) => ({
    sigma: ring.encode(ring.combine(tags.map(hexToInt), coefficients)),
    mu: sumSectors(blocks, coefficients, blockSize, SECTOR_SIZE).map((sum) => intToHex(sum, SUM_SIZE)),
  }),
  verify({ ring, u }, names, { coefficients }, { sigma, mu }, blockSize) {
    checkSumCount(mu, sectorCount(blockSize, SECTOR_SIZE));
    const sums = mu.map(hexToInt);
    const largest = coefficients.reduce((sum, next) => sum + next) * (2n ** BigInt(8 * SECTOR_SIZE) - 1n);
    must(
      sums.every((sum) => sum <= largest),
      "WRSA-9",
      "a sum is larger than any sectors could make it",
    );
    const hashes = names.map((name) => hashName(ring.N, name));
    trace("H", () => hashes.map(ring.encode));
    const base = ring.combine([...hashes, ...u], [...coefficients, ...sums]);
    trace("base", () => ring.encode(base));
    checkRsaEquation(ring, sigma, base);
  },
};

export function wangRsaV1(): Suite<WangRsaV1> {
  const info = {
    id: suite,
    goals: ["possession", "freshness"],
    schema,
    defaults: { blockSize: 8192 },
  } as const;
  return { ...composeV1(wangParts(info, authenticator)), equation: wangEquation(SECTOR_SIZE) };
}
