/** Faults that every suite must reject, found without knowing the scheme. */
import type { Selection } from "../../../reference/messages/generated/core.js";
import type { Message } from "../../../reference/messages/message.js";
import type { Hex } from "../../../reference/primitives/bytes.js";
import { attempt, Rejection } from "../../../reference/primitives/rejection.js";
import { changed, changedEach, findPaths, flipBit, type JsonPath, valueAt } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import { adversariesOf, honestSideAgainst } from "../games.js";
import { kebab, type VectorBuilder } from "./builder.js";
import {
  altered,
  type Call,
  challengeCall,
  readCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "./calls.js";

/** Selections that no suite takes from a file of six blocks. */
export const BAD_SELECTIONS: [name: string, comment: string, selection: Selection, reason: string][] = [
  ["count-zero", "The count is zero.", { count: 0 }, "CHAL-1"],
  ["no-indices", "The list of indices is empty.", { indices: [] }, "CHAL-1"],
  ["index-repeated", "An index comes twice.", { indices: [1, 1] }, "CHAL-2"],
  ["indices-descending", "The indices descend.", { indices: [4, 1] }, "CHAL-2"],
  ["index-past-end", "An index equals the block count.", { indices: [1, 6] }, "CHAL-3"],
];

export function selectionVectors(builder: VectorBuilder): void {
  const { base, randomness, suite } = builder;
  const seed = randomness.seed("selection");
  const good: [name: string, comment: string, selection: Selection][] = [
    ["count-one", "One block of six.", { count: 1 }],
    ["count-five", "Five blocks of six.", { count: 5 }],
    ["count-above-blocks", "A count above the number of blocks means all of them.", { count: 2 ** 32 - 1 }],
    ["listed", "The first and the last block.", { indices: [0, 5] }],
  ];
  for (const [name, comment, selection] of good) {
    builder.valid(name, comment, challengeCall(base, selection, seed));
    builder.valid(name, comment, verifyCall(base, builder.audit(name, base, selection)));
  }
  for (const [name, comment, selection, reason] of BAD_SELECTIONS) {
    builder.invalid(name, comment, challengeCall(base, selection, seed), reason);
    if ("indices" in selection) builder.invalid(name, comment, readCall(base, selection), reason);
  }
  const missingCopy = { indices: [0], copy: base.parameters.copies ?? 1 };
  const first = suite.prover.read(base.holding, { indices: [0] });
  for (const call of [
    readCall(base, missingCopy),
    verifyReadCall(base, missingCopy, first),
    challengeCall(base, missingCopy, seed),
  ]) {
    builder.invalid("no-such-copy", "The copy's number equals the number of copies.", call, "READ-1");
  }
  if (!suite.insecure && base.parameters.copies === undefined) {
    const comment = "The selection names copy 0, in a suite whose challenges name none.";
    builder.invalid("copy-named", comment, challengeCall(base, { count: 1, copy: 0 }, seed), "MSG-1", [
      "CHAL-6",
    ]);
  }
  // What a careless server would answer: each list with an item for the one block has it twice.
  const perBlock = findPaths(first, Array.isArray).filter(
    (path) => valueAt<unknown[]>(first, path).length === 1,
  );
  const twice = changedEach(first, perBlock, (list: unknown[]) => [...list, ...list]);
  builder.invalid(
    "index-repeated",
    "An index comes twice.",
    verifyReadCall(base, { indices: [0, 0] }, twice),
    "CHAL-2",
  );
}

function malformedVectors(builder: VectorBuilder, call: Call, field: string): void {
  const message = call.params[field] as Message;
  const fault = (
    name: string,
    comment: string,
    path: JsonPath,
    change: (old: Hex) => unknown,
    reason?: string,
  ): void =>
    builder.invalid(`${field}-${name}`, comment, altered(call, [field, ...path], change), reason, [
      "ADAPT-2",
    ]);
  for (const name of Object.keys(message).filter((key) => key !== "suite" && key !== "type")) {
    fault(`without-${kebab(name)}`, `The ${field} has no field ${name}.`, [name], () => undefined, "MSG-1");
  }
  fault(
    "unknown-field",
    `The ${field} has a field that its schema does not name.`,
    ["note"],
    () => "",
    "MSG-1",
  );
  fault("other-type", `The ${field} names another type.`, ["type"], () => "secret-key", "MSG-1");
  fault("other-suite", `The ${field} names another suite.`, ["suite"], () => "other/v1");
  const [hex] = findPaths(
    message,
    (value) => typeof value === "string" && /^(?=.*[a-f])[0-9a-f]{16,}$/.test(value),
  );
  if (hex === undefined) return;
  fault(
    "uppercase-hex",
    `A value in the ${field} is uppercase hex.`,
    hex,
    (old) => old.toUpperCase(),
    "MSG-1",
  );
  fault("odd-hex", `A value in the ${field} has a hex digit too many.`, hex, (old) => `${old}0`, "MSG-1");
}

export function malformedMessageVectors(builder: VectorBuilder): void {
  const { base, sampled, modified } = builder;
  malformedVectors(builder, verifyCall(base, sampled), "proof");
  malformedVectors(builder, verifyUpdateCall(base, modified), "proof");
}

/** The test file after a bit of its last block flipped on the server's disk, in the first copy. */
function damaged(testFile: TestFile, byte: number): TestFile {
  const last = testFile.blocks.length - 1;
  const holding = withRecords(testFile.holding, (record, index) =>
    index === last ? changed(record, ["copies", 0], (block) => flipBit(block, byte)) : record,
  );
  return { ...testFile, holding };
}

export function damageVectors(builder: VectorBuilder): void {
  const { base, suite } = builder;
  for (const [end, byte] of [
    ["first", 0],
    ["last", -1],
  ] as const) {
    const testFile = damaged(base, byte);
    const comment = `The server's last block has a changed bit in its ${end} byte.`;
    builder.invalid(
      `${end}-byte-changed`,
      comment,
      verifyCall(testFile, builder.audit(end, testFile, EVERY_BLOCK)),
    );
    builder.invalid(`${end}-byte-changed`, comment, verifyReadCall(testFile, { indices: [5] }));
  }
  builder.invalid(
    "second-block-changed",
    "Of two blocks, the first is intact and the second has a changed bit.",
    verifyReadCall(damaged(base, -1), { indices: [4, 5] }),
  );
  const short = suite.prover.read(base.holding, { indices: [1] });
  builder.invalid(
    "block-missing",
    "Two blocks are asked for, and one is returned.",
    verifyReadCall(base, { indices: [1, 4] }, short),
  );
  // In every suite the blocks are a read proof's first list.
  const [list = ""] = Object.entries(short).find(([, value]) => Array.isArray(value)) ?? [];
  builder.invalid(
    "block-spare",
    "One block is asked for, and it is returned twice.",
    altered(verifyReadCall(base, { indices: [1] }), ["proof", list], (old: unknown[]) => [...old, ...old]),
    "READ-2",
  );
  const { proof } = builder.audit("other challenge", base, { indices: [0, 2] });
  // A published scheme may not read its challenge at all.
  const verdict = attempt(() => suite.verifier.verify(base.anchor, builder.sampled.challenge, proof));
  if (suite.insecure && !(verdict instanceof Rejection)) return;
  builder.invalid(
    "other-challenge",
    "The proof answers another challenge.",
    verifyCall(base, { ...builder.sampled, proof }),
    undefined,
    ["CHAL-8"],
  );
}

/** For each attack that the suite stops, the check that stops it. */
export function attackVectors(builder: VectorBuilder): void {
  for (const adversary of adversariesOf(builder.plan, builder.curve)) {
    if (adversary.passive) continue;
    const { won, checks, stoppedBy } = adversary.play(honestSideAgainst(builder.honestSide, adversary));
    const last = checks.at(-1);
    if (won || last === undefined || last.accepted) continue;
    const call = { method: last.method, params: { ...last.params } };
    builder.invalid(`attack-${adversary.name}`, adversary.summary, call, stoppedBy);
  }
}
