import schema from "../../../schemas/wang-paper.json" with { type: "json" };
import type { PublicKey, SecretKey } from "../../messages/generated/wang-paper.js";
import { fromHex, type Hex, toHex } from "../../primitives/bytes.js";
import { type Curve, checkPoint, decodePoint, type G1 } from "../../primitives/curve.js";
import { frame } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { memoize } from "../../primitives/memo.js";
import { stream } from "../../primitives/random.js";
import { decodeScalar } from "../../primitives/scalar.js";
import {
  aggregateBlocks,
  aggregateTags,
  checkEquation,
  equationHolds,
  expectedBase,
  makeTag,
} from "../../structures/authenticator.js";
import { SECTOR_SIZE, toSectors } from "../../structures/blocks.js";
import { decodeKeyPoint, deriveScalars, deriveSecret, deriveSigner } from "../../structures/keys.js";
import type { Suite } from "../suite.js";
import {
  type PaperAuthenticator,
  type PaperKey,
  type PaperSecret,
  type PaperShapes,
  wangPaperSuite,
} from "./paper-scheme.js";

const suite = "wang/paper";

function blsAuthenticator(curve: Curve, settle: typeof checkEquation): PaperAuthenticator {
  const { G1, G2 } = curve;
  const hashBlock = (block: Hex): G1 => curve.hashToG1(frame(suite, "block", fromHex(block)));
  const hashRoot = (root: Hex): G1 => curve.hashToG1(frame(suite, "root", fromHex(root)));

  function expand({ secret }: SecretKey): PaperSecret {
    const signer = deriveSigner(suite, secret);
    const alpha = itemAt(deriveScalars(suite, "x", secret, 1), 0);
    const v = G2.encode(G2.multiply(G2.generator, alpha));
    const publicKey: PublicKey = { suite, type: "public-key", signer: signer.publicKey, v };
    return {
      publicKey,
      signer,
      forFile({ fileId, parameters: { blockSize } }) {
        const log = stream(suite, "u", fromHex(secret), fromHex(fileId)).scalar();
        return {
          u: G1.encode(G1.multiply(G1.generator, log)),
          tag: (block) =>
            G1.encode(makeTag(curve, alpha, [log], hashBlock(block), toSectors(block, blockSize))),
        };
      },
      signRoot: (root) => G1.encode(G1.multiply(hashRoot(root), alpha)),
    };
  }

  function open(publicKey: PublicKey): PaperKey {
    const v = decodeKeyPoint(G2, publicKey.v);
    return {
      hashBlock: (block) => G1.encode(hashBlock(block)),
      checkGenerator: (u) => void decodeKeyPoint(G1, u),
      checkTag: (tag) => checkPoint(G1, tag),
      isRootSigned: (root, signature) =>
        equationHolds(curve, decodePoint(G1, signature), [[hashRoot(root), v]]),
      aggregate: (tags, blocks, { coefficients }, blockSize) => ({
        sigma: G1.encode(aggregateTags(curve, tags, coefficients)),
        mu: itemAt(aggregateBlocks(blocks, coefficients, blockSize), 0),
      }),
      verify({ u }, hashes, { coefficients }, { sigma, mu }) {
        const points = hashes.map((hash) => decodePoint(G1, hash));
        const base = expectedBase(curve, points, coefficients, [decodePoint(G1, u)], [decodeScalar(mu)]);
        settle(curve, sigma, [[base, v]]);
      },
    };
  }

  return {
    generate: (seed): SecretKey => ({ suite, type: "secret-key", secret: toHex(deriveSecret(suite, seed)) }),
    expand: memoize(expand),
    open: memoize(open),
    sectorSize: () => SECTOR_SIZE,
  };
}

/** `settle` checks a proof's equation. A batch audit gathers its files' terms there. */
export function wangPaper(curve: Curve, settle = checkEquation): Suite<PaperShapes> {
  const info = {
    id: suite,
    goals: ["possession", "freshness"],
    schema,
    defaults: { blockSize: 27 },
  } as const;
  return wangPaperSuite(info, blsAuthenticator(curve, settle));
}
