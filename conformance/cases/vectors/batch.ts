/** Batch audits of one, two and three owners. */
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, hexToInt, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { batchOn } from "../../../reference/schemes/wang/batch.js";
import { flipBit, hexPaths, valueAt } from "../../adversaries/json.js";
import type { Scene } from "../../adversaries/scene.js";
import { anchorsOf, makeCrowd, proofsOf } from "../crowd.js";
import type { Author } from "./author.js";
import { altered, type Call, withParams } from "./calls.js";
import { pointFaults } from "./encodings.js";

const selection = { count: 1 };

/** The calls of one batch audit, in which the files at `damaged` are damaged. */
function callsAbout(
  { curve, suite, dice }: Author,
  crowd: readonly Scene[],
  damaged: readonly number[] = [],
) {
  const [anchors, seed] = [anchorsOf(crowd), dice.seed("batch")];
  const challenges = anchors.map((anchor) => suite.verifier.challenge(anchor, selection, seed));
  const proofs = proofsOf(crowd, challenges, damaged);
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

function faultyBatchVectors(author: Author, pair: readonly Scene[]): void {
  const { challenge, aggregate, verify, search } = callsAbout(author, pair);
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
      callsAbout(author, pair, [1]).verify,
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
  for (const fault of faults) author.invalid(...fault);
  const [name, comment, sigma, reason] = itemAt(pointFaults(verify.params.proof.sigma), 1);
  author.invalid(
    `sigma-${name}`,
    `σ ${comment}.`,
    altered(verify, ["proof", "sigma"], () => sigma),
    reason,
  );
}

export function batchVectors(author: Author): void {
  const crowd = makeCrowd(author.kit, author.curve, author.dice.under("crowd"), 3);
  for (const owners of [1, 2]) {
    const { challenge, aggregate, verify } = callsAbout(author, crowd.slice(0, owners));
    const name = `owners-${owners}`;
    author.valid(name, `The challenges of a batch of ${owners}.`, challenge);
    author.valid(name, `The batch proof of a batch of ${owners}.`, aggregate);
    author.valid(name, `An honest batch proof for a batch of ${owners}.`, verify, { worked: owners === 2 });
  }
  faultyBatchVectors(author, crowd.slice(0, 2));
  for (const [name, damaged] of Object.entries({ none: [], middle: [1], ends: [0, 2] })) {
    const comment = `Of three files, those at ${JSON.stringify(damaged)} are damaged.`;
    author.valid(`damaged-${name}`, comment, callsAbout(author, crowd, damaged).search);
  }
  const malformed = altered(callsAbout(author, crowd).search, ["proofs", 2], () => ({}));
  author.valid(
    "proof-malformed",
    "The last of three proofs is an empty object, which is that file's fault.",
    malformed,
  );
}

/** Two files of one owner, which a repaired suite never takes in one batch. */
export function repeatedKeyVectors(author: Author): void {
  const { challenge, verify, search } = callsAbout(author, [
    author.file("first", 1),
    author.file("second", 1),
  ]);
  for (const call of [challenge, verify, search]) {
    author.invalid("key-repeated", "Two intact files have the same y.", call, "BATCH-6");
  }
  const comment =
    "Two files have the same key, so the equation holds with one sum too high and the other too low.";
  author.invalid("key-repeated-sums-shifted", comment, shifted(shifted(verify, 0, 1n), 1, -1n), "BATCH-6");
}
