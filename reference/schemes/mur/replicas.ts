/** What both profiles of MuR-DPA share: a tag for each replica, and an equation for each audited one. */
import type { Hex } from "../../primitives/bytes.js";
import { type Curve, checkPoint, type G1, type G2 } from "../../primitives/curve.js";
import { itemAt, range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { checkEquation, decodeSums, expectedBase } from "../../structures/authenticator.js";
import type { BlockRecord } from "../../structures/edits.js";

/** σ and μ for each audited replica. */
export interface ReplicaSums {
  sigma: Hex[];
  mu: Hex[][];
}

/** One replica's H and ν for each challenged block. */
export interface ReplicaTerms {
  readonly hashes: readonly G1[];
  readonly coefficients: readonly bigint[];
}

/** The numbers of the replicas that a challenge covers. */
export const auditedReplicas = (copies: number, copy: number | undefined): number[] =>
  copy === undefined ? range(copies) : [copy];

export function checkTags({ G1 }: Curve, { copies, tags }: BlockRecord): void {
  must(
    tags.length === copies.length,
    "MUR-1",
    `a record has ${tags.length} tags for ${copies.length} replicas`,
  );
  for (const tag of tags) checkPoint(G1, tag);
}

/** One equation a replica. Their plain product would see only the sum of the μ. */
export function checkReplicas(
  curve: Curve,
  { u, y }: { u: readonly G1[]; y: G2 },
  sectors: number,
  replicas: readonly ReplicaTerms[],
  { sigma, mu }: ReplicaSums,
): void {
  must(
    sigma.length === replicas.length && mu.length === replicas.length,
    "MUR-2",
    `the proof has ${sigma.length} σ and ${mu.length} lists of μ for ${replicas.length} replicas`,
  );
  replicas.forEach(({ hashes, coefficients }, at) => {
    const base = expectedBase(curve, hashes, coefficients, u, decodeSums(itemAt(mu, at), sectors));
    checkEquation(curve, itemAt(sigma, at), [[base, y]]);
  });
}
