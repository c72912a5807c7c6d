/** Batch audits of one, two and three owners. */
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, hexToInt, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { flipBit, hexPaths, valueAt } from "../../adversaries/json.js";
import type { TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import { altered, type Call, withParams } from "../../cases/vectors/calls.js";
import { pointFaults } from "../../cases/vectors/encodings.js";
import { anchorsOf, makeBatchFiles, proofsOf } from "./batch-files.js";

const selection = { count: 1 };

/** The calls of one batch audit, in which the files at `damaged` are damaged. */
function callsAbout(
  { curve, suite, randomness }: VectorBuilder,
  batchFiles: readonly TestFile[],
  damaged: readonly number[] = [],
) {
  const [anchors, seed] = [anchorsOf(batchFiles), randomness.seed("batch")];
  const challenges = anchors.map((anchor) => suite.verifier.challenge(anchor, selection, seed));
  const proofs = proofsOf(batchFiles, challenges, damaged);
  const proof = batchOn(curve, suite.id).aggregate(proofs);
  return {
    challenge: { method: "challengeBatch", params: { anchors, selection, seed: toHex(seed) } },
    aggregate: { method: "aggregateProofs", params: { proofs } },
    verify: { method: "verifyBatch", params: { anchors, challenges, proof } },
    search: { method: "findFaults", params: { anchors, challenges, proofs } },
  };
}

/** Adds to the first sum of one part. */
function shifted(call: Call, part: number, by: bigint): Call {
  const path = ["proof", "parts", part];
  const sum = itemAt(hexPaths(valueAt(call.params, path), ["mu"]), 0);
  return altered(call, [...path, ...sum], (old) => encodeScalar(reduce(hexToInt(old) + by)));
}

function faultyBatchVectors(builder: VectorBuilder, pair: readonly TestFile[]): void {
  const { challenge, aggregate, verify, search } = callsAbout(builder, pair);
  const firstOnly = (old: Message[]): Message[] => old.slice(0, 1);
  const parts = ["proof", "parts"];
  const signature = ["anchors", 1, "fileTag" in itemAt(pair, 1).anchor ? "fileTag" : "state", "signature"];
  const ownSigma = (): Hex => valueAt(aggregate.params, ["proofs", 0, "sigma"]);
  const faults: [name: string, comment: string, call: Call, reason?: string][] = [
    ["no-files", "The batch is empty.", withParams(challenge, { anchors: [] }), "BATCH-1"],
    ["no-files", "There is no proof to join.", withParams(aggregate, { proofs: [] }), "BATCH-1"],
    [
      "no-files",
      "The batch is empty.",
      withParams(search, { anchors: [], challenges: [], proofs: [] }),
      "BATCH-1",
    ],
    [
      "not-a-proof",
      "One answer is of another type.",
      altered(aggregate, ["proofs", 1, "type"], () => "outdated"),
      "MSG-1",
    ],
    ["part-missing", "The second file has no part.", altered(verify, parts, firstOnly), "BATCH-4"],
    [
      "part-spare",
      "A part follows the last file's.",
      altered(verify, parts, (old: object[]) => [...old, old[0]]),
      "BATCH-4",
    ],
    [
      "challenge-missing",
      "The second file has no challenge.",
      altered(verify, ["challenges"], firstOnly),
      "BATCH-4",
    ],
    ["proof-missing", "The second file has no proof.", altered(search, ["proofs"], firstOnly), "BATCH-4"],
    [
      "parts-swapped",
      "The parts are in the other order.",
      altered(verify, parts, (old: object[]) => old.toReversed()),
    ],
    [
      "part-with-sigma",
      "A part has a σ of its own.",
      altered(verify, [...parts, 0, "sigma"], ownSigma),
      "MSG-1",
    ],
    [
      "sigma-of-one-file",
      "σ is the first file's alone.",
      altered(verify, ["proof", "sigma"], ownSigma),
      "TAG-4",
    ],
    [
      "second-file-damaged",
      "A bit of the second file is flipped.",
      callsAbout(builder, pair, [1]).verify,
      "TAG-4",
    ],
    [
      "second-anchor-forged",
      "The second anchor's signature is not valid.",
      altered(verify, signature, (old) => flipBit(old, 0)),
    ],
    [
      "sums-shifted",
      "One file's sum is one too high, and the other's one too low.",
      shifted(shifted(verify, 0, 1n), 1, -1n),
      "TAG-4",
    ],
  ];
  for (const fault of faults) builder.invalid(...fault);
  const [name, comment, sigma, reason] = itemAt(pointFaults(verify.params.proof.sigma), 1);
  builder.invalid(
    `sigma-${name}`,
    `σ ${comment}.`,
    altered(verify, ["proof", "sigma"], () => sigma),
    reason,
  );
}

export function batchVectors(builder: VectorBuilder): void {
  const batchFiles = makeBatchFiles(builder.plan, builder.curve, builder.randomness.under("crowd"), 3);
  for (const owners of [1, 2]) {
    const { challenge, aggregate, verify } = callsAbout(builder, batchFiles.slice(0, owners));
    const name = `owners-${owners}`;
    builder.valid(name, `The challenges of a batch of ${owners}.`, challenge);
    builder.valid(name, `The batch proof of a batch of ${owners}.`, aggregate);
    builder.valid(name, `An honest batch proof for a batch of ${owners}.`, verify, { worked: owners === 2 });
  }
  faultyBatchVectors(builder, batchFiles.slice(0, 2));
  for (const [name, damaged] of Object.entries({ none: [], middle: [1], ends: [0, 2] })) {
    const comment = `Of three files, those at ${JSON.stringify(damaged)} are damaged.`;
    builder.valid(`damaged-${name}`, comment, callsAbout(builder, batchFiles, damaged).search);
  }
  const malformed = altered(callsAbout(builder, batchFiles).search, ["proofs", 2], () => ({}));
  builder.valid(
    "proof-malformed",
    "The last of three proofs is an empty object, which is that file's fault.",
    malformed,
  );
}

/** Two files of one owner, which a repaired suite never takes in one batch. */
export function repeatedKeyVectors(builder: VectorBuilder): void {
  const { challenge, verify, search } = callsAbout(builder, [
    builder.file("first", 1),
    builder.file("second", 1),
  ]);
  for (const call of [challenge, verify, search]) {
    builder.invalid("key-repeated", "Two intact files have the same y.", call, "BATCH-6");
  }
  const comment =
    "Two files have the same key, so the equation holds with one sum too high and the other too low.";
  builder.invalid("key-repeated-sums-shifted", comment, shifted(shifted(verify, 0, 1n), 1, -1n), "BATCH-6");
}
