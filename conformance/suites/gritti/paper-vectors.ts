/** The faults that gritti/paper does reject. */
import type { Hex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { changed, flipBit, type JsonPath, replaced } from "../../adversaries/json.js";
import { EVERY_BLOCK } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  asSigning,
  type Call,
  challengeCall,
  commitCall,
  pinCall,
  prepareCall,
  proveCall,
  proveUpdateCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyUpdateCall,
  withParams,
} from "../../cases/vectors/calls.js";
import { infinity, unreducedScalar } from "../../cases/vectors/encodings.js";
import { faultVectors } from "../../cases/vectors/fault-table.js";

const withoutLast = (list: unknown[]): unknown[] => list.slice(0, -1);
const withIdentity = (list: Hex[]): Hex[] => [...list, infinity(48)];

function auditVectors(builder: VectorBuilder): void {
  const { base, sampled } = builder;
  const ranks = ["challenge", "ranks"];
  const coefficients = ["challenge", "coefficients"];
  faultVectors(builder, proveCall(base, sampled), [
    [
      "challenge-empty",
      "No block is asked for.",
      ["challenge"],
      (old: object) => ({ ...old, ranks: [], coefficients: [] }),
      "CHAL-1",
    ],
    ["rank-repeated", "A rank comes twice.", ranks, () => ["2", "2"], "CHAL-2"],
    ["rank-unknown", "No block has the rank 2.5.", ranks, () => ["2", "2.5"], "GRITTIP-6"],
    [
      "first-rank-unknown",
      "No block has the rank 0.5, which would come first.",
      ranks,
      () => ["0.5", "5"],
      "GRITTIP-6",
    ],
    ["rank-not-canonical", "The rank 5 is written 5.0.", ranks, () => ["2", "5.0"], "MSG-1"],
    ["coefficient-missing", "There is one coefficient too few.", coefficients, withoutLast, "CHAL-9"],
    [
      "coefficient-not-below-order",
      "A coefficient has r added.",
      [...coefficients, 0],
      unreducedScalar,
      "ENC-4",
    ],
  ]);
  const key = ["anchor", "publicKey"];
  faultVectors(builder, verifyCall(base, sampled), [
    ["r-too-many", "R has a further point, the identity.", ["proof", "R"], withIdentity, "GRITTIP-9"],
    ["b-too-many", "B has a further point, the identity.", ["proof", "B"], withIdentity, "GRITTIP-9"],
    ["b-too-few", "B lacks its last point.", ["proof", "B"], withoutLast, "GRITTIP-9"],
    ["key-y-identity", "y is the identity.", [...key, "y"], () => infinity(96), "KEY-2"],
    ["key-h-identity", "A generator is the identity.", [...key, "h", 0], () => infinity(48), "KEY-2"],
    ["key-too-few-generators", "The key lacks its last generator.", [...key, "h"], withoutLast, "KEY-4"],
  ]);
  faultVectors(builder, setupCall(base), [
    [
      "key-too-small",
      "The blocks have a sector more than the key has generators.",
      ["parameters", "blockSize"],
      (size: number) => size + 31,
      "KEY-4",
    ],
  ]);
}

function rankVectors(builder: VectorBuilder): void {
  const { base, randomness } = builder;
  const seed = randomness.seed("ranks");
  const inserts = (indices: readonly number[]): Operation[] =>
    indices.map((index) => ({ op: "insert", index, block: "01" }));
  const split = builder.update("split", base, inserts([2, 2, 4, 0, 0, 11]));
  const comment = "Insertions beside earlier ones, and at both ends.";
  const audit = builder.audit("fractions", split.after, EVERY_BLOCK);
  builder.valid("fractional-ranks", comment, asSigning(base, verifyUpdateCall(base, split)));
  builder.valid("fractional-ranks", comment, challengeCall(split.after, EVERY_BLOCK, audit.seed));
  builder.valid("fractional-ranks", comment, proveCall(split.after, audit));

  const finest = `0.${(5n ** 63n).toString().padStart(63, "0")}`;
  const crowded = { ...base, anchor: replaced(base.anchor, ["state", "ranks", 0], finest) };
  const atFront = (count: number): Call => prepareCall(crowded, inserts(range(count).map(() => 0)), seed);
  builder.valid("rank-of-64-decimals", "The first rank is 2^-63, and is halved.", atFront(1), {
    requirements: ["GRITTIP-4"],
  });
  builder.invalid(
    "rank-of-65-decimals",
    "The first rank is 2^-63, and is halved twice.",
    atFront(2),
    "GRITTIP-4",
  );
}

function updateVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const first = ["proof", "operations", 0];
  const check = verifyUpdateCall(base, modified);
  for (const call of [check, asSigning(base, check)]) {
    faultVectors(builder, call, [
      ["operation-missing", "The edit has no proof.", ["proof", "operations"], () => [], "GRITTIP-12"],
      ["d-infinity", "d is the identity.", [...first, "d"], () => infinity(48), "TAG-4"],
      ["u-too-many", "U has a further point, the identity.", [...first, "U"], withIdentity, "GRITTIP-9"],
    ]);
  }
  const record = ["request", "edits", 0, "record"];
  faultVectors(builder, proveUpdateCall(base, modified), [
    [
      "other-rank",
      "The request names another rank than its edit's.",
      ["request", "ranks"],
      () => ["4"],
      "GRITTIP-11",
    ],
    [
      "modify-past-end",
      "An index equals the block count.",
      ["request", "edits", 0, "index"],
      () => 6,
      "UPD-1",
    ],
    [
      "block-too-long",
      "A block is one byte too long.",
      [...record, "copies", 0],
      (block: Hex) => `${block}00`,
      "BLOCK-3",
    ],
  ]);
  const removal = prepareCall(builder.file("single", 1), [{ op: "delete", index: 0 }], modified.seed);
  builder.invalid("delete-only-block", "The only block is deleted.", removal, "UPD-2");
}

function stateVectors(builder: VectorBuilder): void {
  const { base, modified, honestSide } = builder;
  const states: [call: Call, path: JsonPath][] = [
    [storeCall(base), ["upload", "state"]],
    [commitCall(base, modified), ["state"]],
  ];
  for (const [call, state] of states) {
    faultVectors(builder, call, [
      ["rank-missing", "The state lacks its last rank.", [...state, "ranks"], withoutLast, "GRITTIP-5"],
      [
        "version-skipped",
        "The state's version is too high.",
        [...state, "version"],
        (old: number) => old + 1,
        "GRITTIP-5",
      ],
    ]);
  }
  const stranger = honestSide.neighbour("other");
  const notMine = "The secret key is not that of the file's owner.";
  const request = prepareCall(base, [{ op: "delete", index: 0 }], modified.seed);
  for (const call of [request, asSigning(base, verifyUpdateCall(base, modified))]) {
    builder.invalid(
      "other-secret-key",
      notMine,
      withParams(call, { secretKey: stranger.secretKey }),
      "GRITTIP-14",
    );
  }
  const rekeyed = replaced(base.anchor, ["publicKey"], stranger.publicKey);
  builder.invalid(
    "other-owner",
    "The anchor holds another owner's key.",
    pinCall(base, rekeyed),
    "GRITTIP-14",
  );
  const renamed = changed(base.anchor, ["state", "fileId"], flipBit);
  builder.invalid("other-file", "The anchor is another file's.", pinCall(base, renamed), "STATE-6");
  builder.invalid(
    "not-newer",
    "The anchor is the one that was seen last.",
    pinCall(base, base.anchor, 0),
    "STATE-7",
  );
}

export function grittiPaperVectors(builder: VectorBuilder): void {
  auditVectors(builder);
  rankVectors(builder);
  updateVectors(builder);
  stateVectors(builder);
}
