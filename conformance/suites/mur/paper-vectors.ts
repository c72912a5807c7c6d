/** The checks that MuR-DPA's paper does make. */
import type { Opening, Path, RisingBlock } from "../../../reference/messages/generated/mur-paper.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { rootFrame } from "../../../reference/schemes/mur/paper-checks.js";
import { climb, replicaTree } from "../../../reference/schemes/mur/ranked-tree.js";
import type { Edit, Operation } from "../../../reference/structures/edits.js";
import { changed, flipBit, replaced, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  commitCall,
  prepareCall,
  proveCall,
  proveUpdateCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "../../cases/vectors/calls.js";
import { recordFaultVectors } from "../../cases/vectors/copies.js";
import { infinity, unreducedScalar } from "../../cases/vectors/encodings.js";
import { faultVectors } from "../../cases/vectors/fault-table.js";

const removal = (index: number): Operation & Edit => ({ op: "delete", index });

function auditVectors(builder: VectorBuilder): void {
  const { base, sampled, modified, honestSide } = builder;
  const second = ["proof", "openings", 1];
  const newerSignature = (): Hex => valueAt(modified.state, ["rootSignature"]);
  faultVectors(builder, verifyCall(base, sampled), [
    [
      "opening-missing",
      "One of two blocks is not opened.",
      ["proof", "openings"],
      (old: Opening[]) => old.slice(0, 1),
      "MURP-7",
    ],
    [
      "point-missing",
      "A block is shown with one replica of two.",
      [...second, "points"],
      (old: Hex[]) => old.slice(1),
      "MURP-8",
    ],
    [
      "level-changed",
      "A sibling's level is one too high.",
      [...second, "path", 0, "level"],
      (old: number) => old + 1,
      "MURP-9",
    ],
    [
      "path-cut-short",
      "A path lacks its last sibling.",
      [...second, "path"],
      (old: Path) => old.slice(0, -1),
      "MURP-9",
    ],
    [
      "sibling-changed",
      "A bit of a sibling's hash is flipped.",
      [...second, "path", 0, "hash"],
      flipBit,
      "MURP-13",
    ],
    [
      "other-root-signature",
      "The signature is that of another root.",
      ["proof", "rootSignature"],
      newerSignature,
      "MURP-13",
    ],
    [
      "index-wrong-from-right",
      "The verifier counts a block more than the tree has, as after an append that was dropped.",
      ["anchor", "blockCount"],
      () => 7,
      "MURP-11",
    ],
    ["v-identity", "v is the identity.", ["anchor", "publicKey", "v"], () => infinity(96), "KEY-2"],
    [
      "u-identity",
      "A spare generator is the identity.",
      ["anchor", "publicKey", "u"],
      (old: Hex[]) => [...old, infinity(48)],
      "KEY-2",
    ],
  ]);
  const longer = { anchor: replaced(base.anchor, ["blockCount"], 7) };
  const later = verifyCall(longer, {
    ...sampled,
    challenge: replaced(sampled.challenge, ["indices"], [2, 5]),
  });
  builder.invalid(
    "index-wrong-from-left",
    "Each block is in its place only from the right, as after an insertion at the front that was dropped.",
    later,
    "MURP-10",
  );

  const foreign = (): Hex => valueAt(honestSide.neighbour("same").anchor, ["authorization"]);
  faultVectors(builder, proveCall(base, sampled), [
    [
      "authorization-changed",
      "A bit of the authorisation is flipped.",
      ["challenge", "authorization"],
      (old: Hex) => flipBit(old, 0),
      "MURP-4",
    ],
    [
      "authorization-other-file",
      "The authorisation is that of the owner's other file.",
      ["challenge", "authorization"],
      foreign,
      "MURP-4",
    ],
  ]);
  faultVectors(builder, verifyReadCall(base, { indices: [1], copy: 1 }), [
    [
      "other-root-signature",
      "The signature is that of another root.",
      ["proof", "rootSignature"],
      newerSignature,
      "MURP-13",
    ],
    ["other-replica", "Replica 1 is returned for replica 0.", ["request", "copy"], () => 0, "MURP-10"],
    ["read-key-missing", "No read key is given.", ["readKey"], () => undefined, "COPY-5"],
    ["read-key-wrong", "A bit of the read key is flipped.", ["readKey"], flipBit, "MURP-19"],
  ]);
}

/** Openings that lead to a signed root, and have the right numbers of blocks on both sides. */
function openingVectors(builder: VectorBuilder): void {
  const { base, suite } = builder;
  const whole = builder.audit("one block", base, { indices: [1] });
  const opening = valueAt<Opening>(whole.proof, ["openings", 0]);
  const first = verifyCall(base, builder.audit("first replica", base, { indices: [1], copy: 0 }));
  builder.invalid(
    "point-spare",
    "The first replica is audited, and the block is opened with the points of both.",
    altered(first, ["proof", "openings", 0], () => opening),
    "MURP-8",
  );

  const { points } = opening;
  const path = changed(opening.path, [0, "level"], (old: number) => old + 1);
  const { root } = climb(replicaTree(points, path.length).hash, points.length, path);
  const rootSignature = suite.owner
    .signerOf(base.secretKey)
    .sign(rootFrame(suite.summarize(base.anchor), root));
  const proof = { ...whole.proof, openings: [{ points, path }], rootSignature };
  builder.invalid(
    "level-wrong-under-signed-root",
    "A sibling's level is one too high, and the owner has signed the root that this gives.",
    verifyCall(base, { ...whole, proof }),
    "MURP-9",
  );
}

/** The paper's figures 3 and 4: four blocks of three replicas, an insertion before the third, and its deletion. */
function figureVectors(builder: VectorBuilder): void {
  const testFile = builder.file("figure-3", 4, { ...builder.base.parameters, copies: 3 });
  const audit = builder.audit("figure-3", testFile, { indices: [1], copy: 0 });
  const comment =
    "The paper's figure 3: the path of the second block's first replica, with its levels and ranks.";
  builder.valid("figure-3", comment, proveCall(testFile, audit));
  builder.valid("figure-3", comment, verifyCall(testFile, audit), {
    requirements: ["MURP-9", "MURP-10", "MURP-11"],
  });
  for (const [name, about, operation] of [
    ["figure-4a", "an insertion before the third block", builder.write("figure", "insert", 2)],
    ["figure-4b", "the deletion of the third block", removal(2)],
  ] as const) {
    const done = builder.update(name, testFile, [operation]);
    builder.valid(name, `The paper's figure 4: ${about}.`, proveUpdateCall(testFile, done));
    builder.valid(name, `The paper's figure 4: ${about}.`, verifyUpdateCall(testFile, done));
  }
}

function updateVectors(builder: VectorBuilder): void {
  const { base, modified, honestSide } = builder;
  const check = verifyUpdateCall(base, modified);
  const foreignSignature = (): Hex =>
    valueAt(honestSide.neighbour("same").upload, ["state", "rootSignature"]);
  const lifting = builder.update("subtree rises", base, [removal(2)]);
  const rising = ["proof", "openings", 0, "rising"];
  for (const call of [check, asSigning(base, check)]) {
    faultVectors(builder, call, [
      ["other-new-root", "The server's new root is another.", ["proof", "newRoot"], flipBit, "MURP-16"],
      [
        "other-root-signature",
        "The signature is not that of the old root.",
        ["proof", "rootSignature"],
        foreignSignature,
        "MURP-13",
      ],
    ]);
  }
  faultVectors(builder, check, [
    [
      "opening-spare",
      "One edit has two openings.",
      ["proof", "openings"],
      (old: Opening[]) => [...old, ...old],
      "MURP-7",
    ],
    [
      "rising-without-deletion",
      "Blocks are said to rise in a modification.",
      rising,
      () => valueAt(lifting, rising),
      "MURP-15",
    ],
  ]);

  const lifted = verifyUpdateCall(base, lifting);
  const comment = "A block is deleted whose sibling is a subtree of two blocks, which both rise.";
  builder.valid("subtree-rises", comment, proveUpdateCall(base, lifting));
  builder.valid("subtree-rises", comment, lifted, { requirements: ["MURP-15"] });
  faultVectors(builder, lifted, [
    [
      "rising-block-missing",
      "One of the two blocks that rise is not shown.",
      rising,
      (old: RisingBlock[]) => old.slice(1),
      "MURP-15",
    ],
    [
      "rising-block-spare",
      "A third block is said to rise.",
      rising,
      (old: RisingBlock[]) => [...old, itemAt(old, 0)],
      "MURP-15",
    ],
    [
      "rising-blocks-swapped",
      "The blocks that rise are exchanged.",
      rising,
      (old: RisingBlock[]) => old.toReversed(),
      "MURP-15",
    ],
    [
      "rising-point-missing",
      "A block that rises lacks a replica.",
      [...rising, 0, "points"],
      (old: Hex[]) => old.slice(1),
      "MURP-8",
    ],
  ]);

  const pair = builder.update("pair", base, [
    builder.write("pair", "modify", 0),
    builder.write("pair", "modify", 4),
  ]);
  faultVectors(builder, verifyUpdateCall(base, pair), [
    [
      "second-block-changed",
      "The second edit starts from a block that is not in the tree.",
      ["proof", "openings", 1, "points"],
      (old: Hex[]) => old.toReversed(),
      "MURP-12",
    ],
  ]);

  const single = builder.file("single", 1);
  const only = "The only block is deleted.";
  builder.invalid("delete-only-block", only, prepareCall(single, [removal(0)], modified.seed), "UPD-2");
  const emptying = { ...modified, request: { ...modified.request, edits: [removal(0)] } };
  builder.invalid("delete-only-block", only, proveUpdateCall(single, emptying), "UPD-2");
  for (const call of [proveUpdateCall(base, modified), check]) {
    faultVectors(builder, call, [
      [
        "modify-past-end",
        "The index equals the block count.",
        ["request", "edits", 0, "index"],
        () => 6,
        "UPD-1",
      ],
    ]);
  }
  faultVectors(builder, commitCall(base, modified), [
    [
      "other-root-signature",
      "The signature is not that of the new root.",
      ["state", "rootSignature"],
      foreignSignature,
      "MURP-13",
    ],
  ]);
}

function uploadVectors(builder: VectorBuilder): void {
  const { base } = builder;
  const inLast = (change: (replica: Hex) => Hex) => (copies: readonly Hex[]) =>
    changed([...copies], [-1], change);
  recordFaultVectors(
    builder,
    "copies",
    [
      ["replica-too-short", "A replica lacks its last byte.", inLast((replica) => replica.slice(0, -2))],
      [
        "replica-too-long",
        "A replica has a sector too many.",
        inLast((replica) => replica + "00".repeat(32)),
      ],
    ],
    "MURP-3",
  );
  const unreduced = inLast((replica) => replica.slice(0, -64) + unreducedScalar(replica.slice(-64)));
  recordFaultVectors(
    builder,
    "copies",
    [["replica-not-below-order", "A replica's last sector has r added.", unreduced]],
    "ENC-4",
  );
  faultVectors(builder, storeCall(base), [
    [
      "replica-changed",
      "A replica is not the one under the signed root.",
      ["upload", "records", 0, "copies", 1],
      flipBit,
      "MURP-13",
    ],
    [
      "block-count-too-high",
      "The state counts one block more than there are records.",
      ["upload", "state", "blockCount"],
      () => 7,
      "MURP-20",
    ],
  ]);
  faultVectors(builder, setupCall(base), [
    [
      "key-too-small",
      "The blocks have more sectors than the key has generators.",
      ["parameters", "blockSize"],
      (old: number) => old + 31,
      "KEY-4",
    ],
  ]);
  const sectors = builder.file("block-size-64", 2, { ...base.parameters, blockSize: 64 });
  const audit = builder.audit("block-size-64", sectors, { count: 2 });
  for (const call of [
    setupCall(sectors),
    proveCall(sectors, audit),
    verifyCall(sectors, audit),
    verifyReadCall(sectors, { indices: [1], copy: 1 }),
  ]) {
    builder.valid("block-size-64", "A block has three sectors, as in the paper's section 4.3.", call);
  }
}

export function murPaperVectors(builder: VectorBuilder): void {
  for (const add of [auditVectors, openingVectors, figureVectors, updateVectors, uploadVectors]) add(builder);
}
