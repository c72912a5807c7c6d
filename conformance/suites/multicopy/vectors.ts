/** Faults in what tb and mb share. */
import type { PublicKey } from "../../../reference/messages/generated/multicopy.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar } from "../../../reference/primitives/scalar.js";
import { aggregateTags } from "../../../reference/structures/authenticator.js";
import type { Query } from "../../../reference/structures/challenge.js";
import { type Edit, writtenRecords } from "../../../reference/structures/edits.js";
import { blsKeyHash, deriveScalars, provePossession } from "../../../reference/structures/keys.js";
import { flipBit, type JsonPath, replaced, valueAt } from "../../adversaries/json.js";
import { setUpTestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  type Call,
  commitCall,
  prepareCall,
  proveUpdateCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyUpdateCall,
  withParams,
} from "../../cases/vectors/calls.js";
import { recordFaultVectors } from "../../cases/vectors/copies.js";
import { infinity } from "../../cases/vectors/encodings.js";
import { resignedState, stateOf, uncheckedAudit, withState } from "../../cases/vectors/resign.js";
import { withSeparateTags } from "./attacks/separate-tags.js";
import { withSumOff } from "./search-vectors.js";

/** Adds vectors that each change one value in a call. */
export const faultsIn =
  (builder: VectorBuilder, call: Call) =>
  <T = Hex>(
    name: string,
    comment: string,
    path: JsonPath,
    change: (old: T) => unknown,
    reason?: string,
  ): void =>
    builder.invalid(name, comment, altered(call, path, change), reason);

/** A list in a proof that has one item too few, one too many, or none. */
export function copyListVectors(builder: VectorBuilder, call: Call, field: string): void {
  const fault = (name: string, comment: string, change: (list: unknown[]) => unknown): void =>
    faultsIn(builder, call)(`${field}-${name}`, `${field} ${comment}.`, ["proof", field], change, "MC-6");
  fault("no-copies", "has nothing for any copy", () => []);
  fault("copy-missing", "lacks the last copy", (list) => list.slice(0, -1));
  fault("copy-spare", "has one copy too many", (list) => [...list, list[0]]);
}

export function multicopyVectors(builder: VectorBuilder): void {
  const { base, sampled, suite, curve, randomness } = builder;
  copyListVectors(builder, verifyCall(base, sampled), "mu");
  faultsIn(builder, verifyCall(base, sampled))(
    "mu-flat",
    "mu is one list, with no copies.",
    ["proof", "mu"],
    (mu: Hex[][]) => mu.flat(),
    "MSG-1",
  );
  faultsIn(builder, verifyCall(base, sampled))(
    "mu-zero-copy-spare",
    "mu has a further copy, whose sums are zero.",
    ["proof", "mu"],
    (mu: Hex[][]) => [...mu, itemAt(mu, 0).map(() => encodeScalar(0n))],
    "MC-6",
  );
  recordFaultVectors(
    builder,
    "tags",
    [["tag-spare", "A record has two tags, and the file one.", (tags) => [...tags, ...tags]]],
    "MC-4",
  );
  const badOption = altered(setupCall(base), ["parameters", "separateTags"], () => 2);
  builder.invalid("separate-tags-two", "separateTags is neither 0 nor 1.", badOption, "MSG-1");

  const separate = withSeparateTags(base, randomness.seed("separate"));
  faultsIn(builder, storeCall(separate))(
    "tag-missing",
    "A record has one tag, and the file one for each copy.",
    ["upload", "records", -1, "tags"],
    (tags: Hex[]) => tags.slice(0, 1),
    "MC-4",
  );
  const operations = [builder.write("separate", "modify", 1)];
  builder.valid(
    "separate-tags",
    "A modification with a tag for each copy.",
    prepareCall(separate, operations, sampled.seed),
  );

  // This passes a verifier that takes the number of copies from the proof.
  const audit = builder.audit("one of two", separate, { indices: [1] });
  const { coefficients } = suite.prover.query(separate.holding, audit.challenge) as Query;
  const sigma = aggregateTags(curve, itemAt(separate.holding.records, 1).tags.slice(0, 1), coefficients);
  const proof = { ...audit.proof, sigma: curve.G1.encode(sigma), mu: [valueAt(audit.proof, ["mu", 0])] };
  builder.invalid(
    "first-copy-only",
    "The tag and the sums are right for the first copy alone.",
    verifyCall(separate, { ...audit, proof }),
    "MC-6",
  );
}

export function multicopyV1Vectors(builder: VectorBuilder): void {
  const { base, sampled, suite, curve, randomness } = builder;
  const moved = withSumOff(withSumOff(sampled.proof, 0, 1n), 1, -1n);
  builder.invalid(
    "mu-moved",
    "1 is moved from a sum of copy 1 to that of copy 0.",
    verifyCall(base, { ...sampled, proof: moved }),
    "TAG-4",
  );
  faultsIn(builder, verifyCall(base, sampled))(
    "mu-copies-swapped",
    "The copies' sums change places.",
    ["proof", "mu"],
    (mu: Hex[][]) => mu.toReversed(),
    "TAG-4",
  );
  faultsIn(builder, setupCall(base))(
    "key-too-few-exponents",
    "The file has more copies than the key has exponents.",
    ["parameters", "copies"],
    () => 3,
    "KEY-4",
  );

  // A spare y takes no part in the equation, so only the check of the key can reject it.
  const single = setUpTestFile(
    suite,
    base,
    { ...base.parameters, copies: 1 },
    builder.bytes("spare y", 1),
    randomness.seed("spare y"),
  );
  const first = { indices: [0] };
  builder.valid(
    "key-spare-exponent",
    "The key has more exponents than the file has copies.",
    uncheckedAudit(builder, single, first),
    { requirements: ["KEY-4"] },
  );
  const key = valueAt<PublicKey>(base.publicKey, []);
  const x = itemAt(deriveScalars(suite.id, "x", valueAt<Hex>(base.secretKey, ["secret"]), 1), 0);
  const twice = provePossession(curve, suite.id, { ...key, y: key.y.with(1, itemAt(key.y, 0)) }, [x, x]);
  const testFile = withState(
    single,
    resignedState(builder, stateOf(single), { owner: blsKeyHash(suite.id, twice) }),
  );
  const call = uncheckedAudit(
    builder,
    { ...testFile, anchor: replaced(testFile.anchor, ["publicKey"], twice) },
    first,
  );
  builder.invalid("key-y-repeated", "The key has the same y twice.", call, "MC-2");
}

export function multicopyPaperVectors(builder: VectorBuilder): void {
  const { base, sampled, modified, honestSide } = builder;
  const inUpload = faultsIn(builder, storeCall(base));
  const inState = (field: string): JsonPath => ["upload", "state", field];
  inUpload("first-version-not-zero", "The first state has version 1.", inState("version"), () => 1, "MCP-3");
  inUpload(
    "block-count-too-high",
    "The state counts one block too many.",
    inState("blockCount"),
    () => 7,
    "MCP-3",
  );
  inUpload(
    "copy-count-differs",
    "The state counts one copy less than the records have.",
    [...inState("parameters"), "copies"],
    () => 1,
    "COPY-3",
  );

  const inCommit = faultsIn(builder, commitCall(base, modified));
  inCommit("version-skipped", "The new state skips a version.", ["state", "version"], () => 2, "MCP-5");
  inCommit(
    "other-block-count",
    "The new state counts one block too many.",
    ["state", "blockCount"],
    () => 7,
    "MCP-5",
  );
  inCommit("other-file-id", "The new state names another file.", ["state", "fileId"], flipBit, "MCP-5");

  const record = itemAt(writtenRecords(modified.request.edits), 0);
  const edits: [name: string, comment: string, edits: Edit[], reason: string][] = [
    [
      "modify-past-end",
      "A modification's index equals the block count.",
      [{ op: "modify", index: 6, record }],
      "UPD-1",
    ],
    ["delete-all", "Every block is deleted.", base.blocks.map(() => ({ op: "delete", index: 0 })), "UPD-2"],
  ];
  for (const [name, comment, faulty, reason] of edits) {
    for (const call of [proveUpdateCall(base, modified), verifyUpdateCall(base, modified)]) {
      faultsIn(builder, call)(name, comment, ["request", "edits"], () => faulty, reason);
    }
  }

  const { secretKey } = honestSide.neighbour("other");
  const signing = withParams(asSigning(base, verifyUpdateCall(base, modified)), { secretKey });
  builder.invalid("other-secret-key", "The secret key is not that of the file's owner.", signing, "KEY-5");
  faultsIn(builder, setupCall(base))(
    "key-too-small",
    "The blocks have more sectors than the key has generators.",
    ["parameters", "blockSize"],
    (size: number) => size + 31,
    "KEY-4",
  );
  const blank = altered(verifyCall(base, sampled), ["proof", "sigma"], () => infinity(48));
  faultsIn(builder, blank)(
    "key-y-identity",
    "y is the identity, so that the identity is a proof of anything.",
    ["anchor", "publicKey"],
    (key: PublicKey) => ({ ...key, y: [infinity(96)], possession: [infinity(48)] }),
    "KEY-2",
  );
}
