/** Proofs from points alone, by a server that knows no sector. */
import type { Challenge } from "../../../../reference/messages/generated/core.js";
import type { Message } from "../../../../reference/messages/message.js";
import type { Hex } from "../../../../reference/primitives/bytes.js";
import { decodePoint, type G1 } from "../../../../reference/primitives/curve.js";
import { itemAt, range } from "../../../../reference/primitives/lists.js";
import { encodeScalar } from "../../../../reference/primitives/scalar.js";
import { gammaOf, statementOf } from "../../../../reference/schemes/gritti/gamma.js";
import { generatorCount } from "../../../../reference/schemes/gritti/keys.js";
import { sumStored } from "../../../../reference/schemes/gritti/records.js";
import type { Shapes } from "../../../../reference/schemes/suite.js";
import { sectorCount, toSectors } from "../../../../reference/structures/blocks.js";
import type { Query } from "../../../../reference/structures/challenge.js";
import { writtenRecords } from "../../../../reference/structures/edits.js";
import type { ServerSide } from "../../../adversaries/adversary.js";
import { valueAt } from "../../../adversaries/json.js";

export interface Forger {
  /** Π h_j^m_j over the sectors of a stored block. */
  fold(stored: Hex): G1;
  /** A proof with the product of tags c, in which the point M stands in for Π h_j^μ_j. */
  prove(challenge: Message, c: G1, M: G1): Message;
  /** An update proof in which both c and M are the identity. */
  proveUpdate(request: Shapes["request"]): Message;
}

const blockSizeOf = ({ suite, disk }: ServerSide): number =>
  suite.summarize(disk.holding.state).parameters.blockSize;

const generatorsOf = ({ curve, disk }: ServerSide, field: string, count: number): G1[] =>
  valueAt<Hex[]>(disk.holding.publicKey, [field])
    .slice(0, count)
    .map((hex) => decodePoint(curve.G1, hex));

function paperForger(serverSide: ServerSide): Forger {
  const { G1 } = serverSide.curve;
  const blockSize = blockSizeOf(serverSide);
  const h = generatorsOf(serverSide, "h", sectorCount(blockSize));
  const suite = serverSide.suite.id;

  // The verifier only multiplies the B_j together, so M can be shared out among them at will.
  function masked(M: G1): { R: Hex[]; B: Hex[] } {
    const R = h.map((generator) => G1.multiply(generator, serverSide.random.scalar()));
    return { R: R.map(G1.encode), B: R.with(0, G1.add(itemAt(R, 0), M)).map(G1.encode) };
  }
  return {
    fold: (block) => G1.combine(h, toSectors(block, blockSize)),
    prove: (_challenge, c, M) => ({ suite, type: "proof", ...masked(M), c: G1.encode(c) }),
    proveUpdate({ edits }) {
      const operations = edits.map(() => {
        const { R, B } = masked(G1.identity);
        return { U: R, C: B, d: G1.encode(G1.identity) };
      });
      return { suite, type: "update-proof", operations };
    },
  };
}

function v1Forger(serverSide: ServerSide): Forger {
  const { G1 } = serverSide.curve;
  const blockSize = blockSizeOf(serverSide);
  const u = generatorsOf(serverSide, "u", generatorCount(blockSize));
  const suite = serverSide.suite.id;

  function schnorr(): { R: G1; z: Hex[] } {
    const z = range(u.length).map(() => serverSide.random.scalar());
    return { R: G1.combine(u, z), z: z.map(encodeScalar) };
  }
  return {
    fold: (stored) => G1.combine(u.slice(1), sumStored([stored], [1n], blockSize)),
    prove(challenge, tags, M) {
      const { R, z } = schnorr();
      const c = G1.encode(tags);
      const statement = statementOf(challenge as Challenge);
      // The equation holds with R / M^γ. But that is another R, and so gives another γ.
      const solved = G1.add(R, G1.negate(G1.multiply(M, gammaOf(statement, c, G1.encode(R)))));
      return { suite, type: "proof", c, R: G1.encode(solved), z };
    },
    proveUpdate({ edits }) {
      const { R, z } = schnorr();
      const audit = writtenRecords(edits).length > 0 && { c: G1.encode(G1.identity), R: G1.encode(R), z };
      return { suite, type: "update-proof", ...audit };
    },
  };
}

export const forgerOf = (serverSide: ServerSide): Forger =>
  (serverSide.suite.insecure ? paperForger : v1Forger)(serverSide);

/** Π point(i)^ν_i over the challenged blocks. */
export function combineOver(
  { suite, disk, curve }: ServerSide,
  challenge: Message,
  point: (index: number) => G1,
): G1 {
  const { indices, coefficients } = suite.prover.query(disk.holding, challenge) as Query;
  return curve.G1.combine(indices.map(point), coefficients);
}
