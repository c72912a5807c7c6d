/** The faults that only gritti/v1 can have. */
import type { ReadProof } from "../../../reference/messages/generated/gritti-v1.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar } from "../../../reference/primitives/scalar.js";
import { changed, flipBit, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  proveCall,
  proveUpdateCall,
  storeCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../../cases/vectors/calls.js";
import { infinity, pointFaults, unreducedScalar } from "../../cases/vectors/encodings.js";
import { resignedRequest } from "../../cases/vectors/resign.js";

const unreducedSalt = (stored: Hex): Hex => unreducedScalar(stored.slice(0, 64)) + stored.slice(64);

function keyVectors(builder: VectorBuilder): void {
  const { base, sampled } = builder;
  const w = valueAt<Hex>(base.publicKey, ["w"]);
  const faults = [
    ["other-point", "is another point", valueAt<Hex>(base.publicKey, ["u", 0]), "GRITTI-2"],
    ["identity", "is the identity, which would blind nothing", infinity(48), "KEY-2"],
    ...pointFaults(w),
  ];
  for (const [name, comment, value, reason] of faults) {
    const verifying = altered(verifyCall(base, sampled), ["anchor", "publicKey", "w"], () => value);
    const storing = altered(storeCall(base), ["upload", "publicKey", "w"], () => value);
    for (const call of reason === "GRITTI-2" ? [verifying, storing] : [verifying]) {
      builder.invalid(`key-w-${name}`, `w ${comment}.`, call, reason);
    }
  }
}

function nonceVectors(builder: VectorBuilder): void {
  const { base, sampled, suite, randomness } = builder;
  const challenge = suite.verifier.challenge(
    base.anchor,
    { indices: [1, 4] },
    randomness.seed("second challenge"),
  );
  builder.valid(
    "seed-first-use",
    "The proof whose seed the next vector uses again.",
    proveCall(base, sampled),
  );
  builder.valid(
    "seed-repeated-other-challenge",
    "The same seed under another challenge gives other nonces.",
    proveCall(base, { ...sampled, challenge }),
  );
  const all = builder.audit("all", base, { count: 6 });
  builder.invalid(
    "count-restated",
    "The challenge's count is 7, and the proof is for 6. The blocks and coefficients are the same, and γ is not.",
    altered(verifyCall(base, all), ["challenge", "count"], () => 7),
    "TAG-4",
  );
}

function storedBlockVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const read = verifyReadCall(base, { indices: [1, 4] });
  const first = ["proof", "blocks", 0];
  const faults: [name: string, comment: string, change: (stored: Hex) => Hex, reason: string][] = [
    ["random-sector-not-reduced", "A random sector has r added.", unreducedSalt, "ENC-4"],
    ["random-sector-cut-short", "A stored block has 31 bytes.", (stored) => stored.slice(0, 62), "MSG-1"],
  ];
  for (const [name, comment, change, reason] of faults) {
    builder.invalid(name, comment, altered(read, [...first, "stored"], change), reason);
    builder.invalid(
      name,
      comment,
      altered(storeCall(base), ["upload", "records", 0, "copies", 0], change),
      reason,
    );
  }
  const longer = altered(read, [...first, "stored"], (stored) => `${stored}00`);
  builder.invalid("block-too-long", "A block has a zero byte too many.", longer, "BLOCK-3");
  const tag = valueAt<Hex>(read.params, [...first, "tag"]);
  for (const [name, comment, value, reason] of pointFaults(tag)) {
    builder.invalid(
      `tag-${name}`,
      `A tag ${comment}.`,
      altered(read, [...first, "tag"], () => value),
      reason,
    );
  }
  const swapped = altered(read, ["proof", "blocks"], (blocks: ReadProof["blocks"]) =>
    blocks.map(({ stored }, at) => ({ stored, tag: itemAt(blocks, 1 - at).tag })),
  );
  builder.invalid(
    "tags-swapped",
    "Two tags change places, which an unweighted batch does not see.",
    swapped,
    "READ-3",
  );
  const old = builder.suite.prover.read(base.holding, { indices: [2] });
  const stale = verifyReadCall(modified.after, { indices: [2] }, old);
  builder.invalid(
    "block-outdated",
    "The block and its tag are those before a modification.",
    stale,
    "READ-3",
  );
}

function writeAuditVectors(builder: VectorBuilder): void {
  const { base, modified, suite } = builder;
  const deleted = builder.update("deleted", base, [{ op: "delete", index: 0 }]);
  const undone = builder.update("undone", base, [
    builder.write("undone", "insert", 1),
    { op: "delete", index: 1 },
  ]);
  const nothing = "A block is inserted and deleted again, so there is nothing to audit.";
  builder.valid("write-undone", nothing, proveUpdateCall(base, undone));
  builder.valid("write-undone", nothing, verifyUpdateCall(base, undone));

  const { request, seed } = modified;
  const proofOf = (other: typeof request) => suite.prover.execute(base.holding, other, seed).proof;
  const garbled = proofOf(changed(request, ["edits", 0, "record", "copies", 0], flipBit));
  const reseeded = proofOf(changed(request, ["seed"], flipBit));
  const spare = changed(modified.proof, ["z"], (z: Hex[]) => [...z, encodeScalar(0n)]);
  const faults = [
    ["audit-missing", "A write is only acknowledged.", request, deleted.proof, "GRITTI-11"],
    ["audit-spare", "A deletion comes with an audit.", deleted.request, modified.proof, "GRITTI-11"],
    ["audit-of-other-block", "The server took the block with a flipped bit.", request, garbled, "TAG-4"],
    ["audit-other-seed", "The audit answers another seed than the request's.", request, reseeded, "TAG-4"],
    ["audit-z-too-many", "z has a further scalar, which is zero.", request, spare, "GRITTI-7"],
  ] as const;
  for (const [name, comment, sent, proof, reason] of faults) {
    const call = verifyUpdateCall(base, { request: sent, proof });
    builder.invalid(name, comment, call, reason);
    builder.invalid(name, comment, asSigning(base, call), reason);
  }
  const unsigned = proveUpdateCall(base, { seed, request: changed(request, ["seed"], flipBit) });
  builder.invalid("request-seed-changed", "The audit's seed was changed after signing.", unsigned, "UPD-4");
  const seedless = proveUpdateCall(base, {
    seed,
    request: changed(resignedRequest(builder, request, { seed: undefined }), ["seed"], () => undefined),
  });
  builder.invalid("request-without-seed", "The request has no seed.", seedless, "MSG-1");
}

export function grittiVectors(builder: VectorBuilder): void {
  keyVectors(builder);
  nonceVectors(builder);
  storedBlockVectors(builder);
  writeAuditVectors(builder);
}
