import schema from "../../../schemas/wang-v1.json" with { type: "json" };
import type { PublicKey, SecretKey } from "../../messages/generated/wang-v1.js";
import { type Curve, checkPoint } from "../../primitives/curve.js";
import { itemAt } from "../../primitives/lists.js";
import {
  aggregateBlocks,
  aggregateTags,
  baseOfNames,
  checkEquation,
  decodeSums,
  makeTag,
} from "../../structures/authenticator.js";
import { SECTOR_SIZE, sectorCount, toSectors } from "../../structures/blocks.js";
import {
  type BlsKey,
  type BlsSecret,
  deriveSigner,
  expandBlsSecret,
  openBlsKey,
  secretKeyFor,
} from "../../structures/keys.js";
import type { Suite } from "../suite.js";
import { composeV1 } from "../v1/compose.js";
import { type Authenticator, type WangShapes, wangEquation, wangParts } from "./scheme.js";

const suite = "wang/v1";

export interface WangV1 extends WangShapes {
  secretKey: SecretKey;
  publicKey: PublicKey;
  anchor: WangShapes["anchor"] & { readonly publicKey: PublicKey };
  key: BlsKey;
  secret: BlsSecret & { readonly publicKey: PublicKey };
}

function blsAuthenticator(curve: Curve, settle: typeof checkEquation): Authenticator<WangV1> {
  const { G1 } = curve;
  return {
    generate: (parameters, seed) => secretKeyFor(suite, parameters, seed),
    expand({ secret, blockSize }) {
      const expanded = expandBlsSecret(curve, suite, secret, 1, sectorCount(blockSize));
      return { ...expanded, publicKey: { suite, type: "public-key", ...expanded.fields } };
    },
    signerOf: ({ secret }) => deriveSigner(suite, secret),
    open: (publicKey) => openBlsKey(curve, suite, publicKey),
    fits: ({ u }, { blockSize }) => u.length >= sectorCount(blockSize),
    tag: ({ x, logs }, name, block, blockSize) =>
      G1.encode(makeTag(curve, itemAt(x, 0), logs, curve.hashToG1(name), toSectors(block, blockSize))),
    checkTag: (_key, tag) => checkPoint(G1, tag),
    aggregate: (_key, tags, blocks, { coefficients }, blockSize) => ({
      sigma: G1.encode(aggregateTags(curve, tags, coefficients)),
      mu: aggregateBlocks(blocks, coefficients, blockSize),
    }),
    verify({ u, y }, names, { coefficients }, { sigma, mu }, blockSize) {
      const sums = decodeSums(mu, sectorCount(blockSize));
      const base = baseOfNames(curve, names, coefficients, u, sums);
      settle(curve, sigma, [[base, itemAt(y, 0)]]);
    },
  };
}

/** `settle` checks a proof's equation. A batch audit gathers its files' terms there. */
export function wangV1(curve: Curve, settle = checkEquation): Suite<WangV1> {
  const info = {
    id: suite,
    goals: ["possession", "freshness"],
    schema,
    defaults: { blockSize: 4096 },
  } as const;
  const parts = wangParts(info, blsAuthenticator(curve, settle));
  return { ...composeV1(parts), equation: wangEquation(SECTOR_SIZE) };
}
