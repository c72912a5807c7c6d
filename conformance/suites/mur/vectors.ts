/** Audits of one replica and of all, and the replica subtrees of mur/v1. */
import type { PrunedTree } from "../../../reference/messages/generated/core.js";
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { decodePoint } from "../../../reference/primitives/curve.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { changed, flipBit, replaced, valueAt } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  type Call,
  challengeCall,
  proveCall,
  verifyCall,
  verifyReadCall,
} from "../../cases/vectors/calls.js";
import { recordFaultVectors } from "../../cases/vectors/copies.js";

const withoutLast = <T>(list: readonly T[]): T[] => list.slice(0, -1);
const withSpare = <T>(list: readonly T[]): T[] => [...list, itemAt(list, 0)];

function oneReplicaVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const three = builder.file("copies-3", 2, { ...base.parameters, copies: 3 });
  for (const copy of range(3)) {
    const selection = { count: 2, copy };
    const audit = builder.audit(`replica ${copy}`, three, selection);
    const [name, comment] = [`replica-${copy}`, `An audit of replica ${copy} of three, alone.`];
    builder.valid(name, comment, challengeCall(three, selection, audit.seed));
    builder.valid(name, comment, proveCall(three, audit));
    builder.valid(name, comment, verifyCall(three, audit));
  }

  const damaged = {
    ...base,
    holding: withRecords(base.holding, (record) => changed(record, ["copies", 0], flipBit)),
  };
  const auditOf = (copy: number): Call =>
    verifyCall(base, builder.audit("one damaged", damaged, { indices: [1], copy }));
  builder.valid("other-replica-damaged", "Replica 0 is damaged, and replica 1 is audited alone.", auditOf(1));
  builder.invalid(
    "audited-replica-damaged",
    "Replica 0 is damaged, and is audited alone.",
    auditOf(0),
    "TAG-4",
  );

  const one = builder.audit("sampled", base, { indices: [1, 4], copy: 1 });
  const beyond = { ...one, challenge: replaced(one.challenge, ["copy"], 2) };
  for (const call of [
    challengeCall(base, { count: 1, copy: 2 }, one.seed),
    proveCall(base, beyond),
    verifyCall(base, beyond),
  ]) {
    builder.invalid("no-such-replica", "The replica's number equals the number of replicas.", call, "READ-1");
  }
  const { sampled } = builder;
  builder.invalid(
    "one-replica-for-all",
    "All replicas are challenged, and one is proved.",
    verifyCall(base, { ...sampled, proof: one.proof }),
  );
  builder.invalid(
    "all-replicas-for-one",
    "One replica is challenged, and all are proved.",
    verifyCall(base, { ...one, proof: sampled.proof }),
  );
}

/** Each of these passes a verifier that multiplies the replicas' equations together, with no weights. */
export function mergedEquationCalls({
  base,
  sampled,
  curve: { G1 },
}: VectorBuilder): [name: string, comment: string, call: Call][] {
  const call = verifyCall(base, sampled);
  const add = (amount: bigint) => (old: Hex) => encodeScalar(reduce(hexToInt(old) + amount));
  const moved = altered(altered(call, ["proof", "mu", 0, 0], add(1n)), ["proof", "mu", 1, 0], add(-1n));
  const gathered = altered(call, ["proof", "sigma"], (sigma: Hex[]) =>
    [sigma.map((hex) => decodePoint(G1, hex)).reduce(G1.add), G1.identity].map(G1.encode),
  );
  return [
    ["mu-moved-by-one", "One replica's μ is one too high, and the other's one too low.", moved],
    [
      "mu-swapped",
      "The two replicas' μ are exchanged.",
      altered(call, ["proof", "mu"], (mu: Hex[][]) => mu.toReversed()),
    ],
    ["sigma-gathered", "The first σ is the product of both, and the second the identity.", gathered],
  ];
}

/** For both profiles. */
export function replicaVectors(builder: VectorBuilder): void {
  oneReplicaVectors(builder);
  for (const [name, comment, call] of mergedEquationCalls(builder))
    builder.invalid(name, comment, call, "TAG-4", ["MUR-3"]);
  const call = verifyCall(builder.base, builder.sampled);
  for (const field of ["sigma", "mu"]) {
    builder.invalid(
      `${field}-replica-missing`,
      `${field} lacks the last replica.`,
      altered(call, ["proof", field], withoutLast<unknown>),
      "MUR-2",
    );
    builder.invalid(
      `${field}-replica-spare`,
      `${field} has a replica too many.`,
      altered(call, ["proof", field], withSpare<unknown>),
      "MUR-2",
    );
  }
  recordFaultVectors(
    builder,
    "tags",
    [
      ["tag-missing", "A record lacks its last tag.", withoutLast],
      ["tag-spare", "A record has one tag too many.", withSpare],
    ],
    "MUR-1",
  );
}

export function subtreeVectors(builder: VectorBuilder): void {
  const { base, sampled } = builder;
  const both = valueAt<PrunedTree[]>(sampled.proof, ["subtrees"]);
  const audit = builder.audit("sampled", base, { indices: [1, 4], copy: 1 });
  const other = valueAt<PrunedTree[]>(builder.audit("sampled", base, { indices: [1, 4], copy: 0 }).proof, [
    "subtrees",
  ]);
  const faults: [
    name: string,
    comment: string,
    change: (subtrees: PrunedTree[]) => unknown,
    reason: string,
  ][] = [
    ["missing", "The last block has no subtree.", withoutLast, "MUR-9"],
    ["spare", "There is one subtree too many.", withSpare, "MUR-9"],
    [
      "cut-short",
      "A subtree lacks its last node.",
      (old) => changed(old, [1], withoutLast<unknown>),
      "TREE-3",
    ],
    ["of-other-block", "The two blocks' subtrees are exchanged.", (old) => old.toReversed(), "TREE-5"],
    [
      "sibling-changed",
      "A bit of the other replica's hash is flipped.",
      (old) => changed(old, [1, 1, "hash"], flipBit),
      "TREE-5",
    ],
    ["of-other-replica", "The subtrees show replica 0, and replica 1 is asked for.", () => other, "TREE-7"],
    ["not-pruned", "The subtrees show a replica that is not asked for.", () => both, "TREE-8"],
  ];
  for (const call of [verifyCall(base, audit), verifyReadCall(base, { indices: [1, 4], copy: 1 })]) {
    for (const [name, comment, change, reason] of faults) {
      builder.invalid(`subtree-${name}`, comment, altered(call, ["proof", "subtrees"], change), reason);
    }
  }
  const standIn = valueAt(base.upload, ["records", 1, "copies", 0]);
  const read = altered(verifyReadCall(base, { indices: [1], copy: 1 }), ["proof", "blocks"], () => [standIn]);
  builder.invalid(
    "other-replica",
    "Replica 0 is returned for replica 1. It decrypts to the right block.",
    read,
    "READ-3",
  );
}
