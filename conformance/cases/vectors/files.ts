/** Files of awkward sizes and contents, through set-up, audit and read. */
import { concat, toHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import { EVERY_BLOCK, everyIndex, type TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "./builder.js";
import {
  challengeCall,
  onProver,
  pinCall,
  proveCall,
  readCall,
  setupCall,
  storeCall,
  verifyCall,
  verifyReadCall,
} from "./calls.js";

function fileVectors(
  builder: VectorBuilder,
  name: string,
  about: string,
  testFile: TestFile,
  worked = false,
): void {
  const audit = builder.audit(name, testFile, worked ? { count: 2 } : EVERY_BLOCK);
  const { copies } = testFile.parameters;
  const request = { indices: worked ? [1] : everyIndex(testFile), ...(copies && { copy: copies - 1 }) };
  builder.valid(name, `Set-up of ${about}.`, setupCall(testFile), { worked });
  builder.valid(name, `A proof for ${about}.`, proveCall(testFile, audit), { worked });
  builder.valid(name, `An honest proof for ${about}.`, verifyCall(testFile, audit), { worked });
  builder.valid(name, `A read of ${about}.`, readCall(testFile, request));
  builder.valid(name, `An honest read of ${about}.`, verifyReadCall(testFile, request), { worked });
}

export function fileShapeVectors(builder: VectorBuilder): void {
  const { blockSize } = builder.plan.parameters;
  const block = builder.bytes("repeated", blockSize);
  const files: [name: string, about: string, content: Uint8Array | number][] = [
    ["empty-file", "a file of no bytes, which is one empty block", new Uint8Array(0)],
    ["one-byte", "a file of one byte", Uint8Array.of(0x80)],
    ...[1, 2, 3, 5, 6, 7].map((count): [string, string, number] => [
      `blocks-${count}`,
      `a file whose block count is ${count}`,
      count,
    ]),
    [
      "short-last-block",
      "a file whose last block is short and ends in a zero",
      concat([builder.bytes("short", blockSize + 2), Uint8Array.of(0)]),
    ],
    ["equal-blocks", "a file of three equal blocks", concat([block, block, block])],
    ["zero-blocks", "a file of two all-zero blocks", new Uint8Array(2 * blockSize)],
    ["ff-blocks", "a file of two all-0xff blocks", new Uint8Array(2 * blockSize).fill(0xff)],
  ];
  for (const [name, about, content] of files) fileVectors(builder, name, about, builder.file(name, content));
  for (const [name, parameters] of Object.entries(builder.plan.variants ?? {})) {
    fileVectors(
      builder,
      name,
      `a file with the parameters ${JSON.stringify(parameters)}`,
      builder.file(name, 2, parameters),
    );
  }
}

/** The worked example of the suite's spec: every algorithm once, with its intermediate values. */
export function exampleVectors(builder: VectorBuilder): void {
  const { parameters, fixedKey } = builder.plan;
  const text = "Provable data possession. "
    .repeat(parameters.blockSize)
    .slice(0, 2 * parameters.blockSize + 5);
  const testFile = builder.file("example", Buffer.from(text));
  if (fixedKey === undefined) {
    const params = { parameters, seed: toHex(builder.randomness.seed("same key")) };
    builder.valid("example", "The key of the other vectors.", { method: "keygen", params }, { worked: true });
  }
  fileVectors(builder, "example", "the example file of three blocks", testFile, true);
  builder.valid("example", "The upload of the example file.", storeCall(testFile), { worked: true });
  const challenge = challengeCall(testFile, { count: 2 }, builder.randomness.seed("audit example"));
  builder.valid("example", "A challenge of two of the example's three blocks.", challenge, { worked: true });
  if (builder.suite.prover.publish) {
    builder.valid("example", "The anchor that a server offers.", onProver(testFile, "publish", {}));
    builder.valid(
      "example",
      "The file's own anchor, as a server offers it.",
      pinCall(testFile, testFile.anchor),
    );
  }
}

const largeFiles = new WeakMap<VectorBuilder, TestFile>();

/** Tiny blocks and one copy keep a thousand blocks small. */
function largeFile(builder: VectorBuilder): TestFile {
  const { parameters } = builder.plan;
  const tiny = { ...parameters, blockSize: 2, ...(parameters.copies && { copies: 1 }) };
  const testFile = largeFiles.get(builder) ?? builder.file("blocks-1000", 1000, tiny);
  largeFiles.set(builder, testFile);
  return testFile;
}

export function largeFileVectors(builder: VectorBuilder): void {
  const testFile = largeFile(builder);
  const audit = builder.audit("blocks-1000", testFile, { count: 12 });
  builder.valid("blocks-1000", "An honest proof for 12 of 1,000 blocks.", verifyCall(testFile, audit));
  const ends = { indices: [0, 255, 256, 999] };
  builder.valid(
    "blocks-1000",
    "An honest read at both ends of 1,000 blocks.",
    verifyReadCall(testFile, ends),
  );
}

/** The owner's and the prover's side of the large file. They hold the whole upload, so one suite has them. */
export function largeUploadVectors(builder: VectorBuilder): void {
  const testFile = largeFile(builder);
  builder.valid("blocks-1000", "Set-up of 1,000 blocks.", setupCall(testFile));
  const audit = builder.audit("blocks-1000 460", testFile, { count: 460 });
  builder.valid("blocks-1000", "A proof for 460 of 1,000 blocks.", proveCall(testFile, audit));
  builder.valid(
    "blocks-1000-sample-460",
    "An honest proof for 460 of 1,000 blocks.",
    verifyCall(testFile, audit),
  );
  builder.valid(
    "blocks-1000",
    "A read of 3 of 1,000 blocks.",
    readCall(testFile, { indices: range(3).map((i) => 499 * i) }),
  );
}
