/** The search for corrupted copies. */

import { searchOf } from "../../../reference/adapter/search.js";
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { changed, flipBit, hexPaths, valueAt } from "../../adversaries/json.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import { altered, type Call, onProver } from "../../cases/vectors/calls.js";
import { infinity, pointFaults } from "../../cases/vectors/encodings.js";
import { corruptCopies } from "./search-live.js";

const proveCopiesCall = (testFile: TestFile, challenge: Message): Call =>
  onProver(testFile, "proveCopies", { challenge });

const locateCall = ({ anchor }: TestFile, challenge: Message, proof: Message): Call => ({
  method: "locateCopies",
  params: { anchor, challenge, proof },
});

/** A proof whose first sum for a copy is off by `error`. */
export const withSumOff = (proof: Message, copy: number, error: bigint): Message =>
  changed(proof, ["mu", copy, 0], (sum: Hex) => encodeScalar(reduce(hexToInt(sum) + error)));

export function searchVectors(builder: VectorBuilder): void {
  const { suite, randomness } = builder;
  const search = searchOf(suite);
  const parameters = { blockSize: 8, copies: 5, separateTags: 1 };
  const testFile = builder.file("search", 2, parameters);
  const { challenge, proof: ordinary } = builder.audit("search", testFile, EVERY_BLOCK);
  const honest = search.prove(testFile.holding, challenge);
  const locating = (proof: Message): Call => locateCall(testFile, challenge, proof);
  const corrupting = (...copies: number[]): Message =>
    search.prove(corruptCopies(testFile.holding, copies, randomness.stream(`corrupt ${copies}`)), challenge);
  const swapTags = (proof: Message, a: number, b: number): Message =>
    changed(proof, ["sigmas"], (list: Hex[]) => list.with(a, itemAt(list, b)).with(b, itemAt(list, a)));

  builder.valid("example", "A proof for each of five copies.", proveCopiesCall(testFile, challenge));
  builder.valid("example", "Copies 1 and 4 of five are corrupted.", locating(corrupting(1, 4)), {
    worked: true,
  });
  const searches: [name: string, comment: string, proof: Message][] = [
    ["none", "No copy is corrupted.", honest],
    ["first", "The first copy is corrupted.", corrupting(0)],
    ["all", "Every copy is corrupted.", corrupting(0, 1, 2, 3, 4)],
    [
      "tag-identity",
      "The tag of copy 2 is the identity.",
      changed(honest, ["sigmas", 2], () => infinity(48)),
    ],
    [
      "sum-errors-cancel",
      "A sum of copy 0 is one too high, and that of copy 1 one too low. One exponent hides both.",
      withSumOff(withSumOff(honest, 0, 1n), 1, -1n),
    ],
    [
      "tags-swapped-in-half",
      "Copy 4 is corrupted. The tags of copies 0 and 2 are swapped, which the first half's product hides.",
      swapTags(corrupting(4), 0, 2),
    ],
  ];
  for (const [name, comment, proof] of searches) builder.valid(name, comment, locating(proof));

  for (const field of ["sigmas", "mu"]) {
    const having = (change: (list: unknown[]) => unknown): Call => locating(changed(honest, [field], change));
    builder.invalid(
      `${field}-copy-missing`,
      `${field} lacks the last copy.`,
      having((list) => list.slice(0, -1)),
      "MC-6",
    );
    builder.invalid(
      `${field}-copy-spare`,
      `${field} has one copy too many.`,
      having((list) => [...list, list[0]]),
      "MC-6",
    );
  }
  for (const [fault, comment, value, reason] of pointFaults(valueAt<Hex>(honest, ["sigmas", -1])).slice(
    0,
    3,
  )) {
    builder.invalid(
      `sigma-${fault}`,
      `The last tag ${comment}.`,
      locating(changed(honest, ["sigmas", -1], () => value)),
      reason,
    );
  }
  builder.invalid("ordinary-proof", "The answer is an ordinary proof.", locating(ordinary), "MSG-1");
  const hash = hexPaths(honest, ["trees", "openings"]).findLast((path) =>
    ["hash", "value"].includes(String(path.at(-1))),
  );
  if (hash !== undefined) {
    builder.invalid(
      "tree-changed",
      "A bit in the last copy's tree is flipped.",
      locating(changed(honest, hash, flipBit)),
    );
  }

  // With one copy the aggregated tag is that copy's own, so nothing but the parameter is at fault.
  const together = { ...parameters, copies: 1, separateTags: 0 };
  const aggregated = builder.file("not-separate", 2, together);
  const audit = builder.audit("not-separate", aggregated, EVERY_BLOCK);
  const { sigma, ...rest } = valueAt<Message & { sigma: Hex }>(audit.proof, []);
  const retyped = { ...rest, type: "copy-proof", sigmas: [sigma] };
  for (const call of [
    proveCopiesCall(aggregated, audit.challenge),
    locateCall(aggregated, audit.challenge, retyped),
  ]) {
    builder.invalid("tags-not-separate", "The file was set up without separateTags.", call, "MC-8");
  }

  const { after } = builder.update("search", testFile, [{ op: "insert", index: 0, block: "00" }]);
  const later = builder.audit("search later", after, { count: 2 });
  builder.valid(
    "after-update",
    "A proof for each copy after an insertion.",
    proveCopiesCall(after, later.challenge),
  );
  if (suite.insecure) return;
  const notice = search.prove(after.holding, challenge);
  builder.valid(
    "state-outdated",
    "The challenge names the previous state.",
    proveCopiesCall(after, challenge),
    { requirements: ["STATE-9"] },
  );
  builder.invalid(
    "notice-newer-state",
    "The server shows a newer signed state.",
    locating(notice),
    "STATE-8",
  );
  const unsigned = altered(locating(honest), ["anchor", "state", "signature"], (old) => flipBit(old, 0));
  builder.invalid(
    "state-signature-changed",
    "A bit of the state's signature is flipped.",
    unsigned,
    "STATE-3",
  );
}
