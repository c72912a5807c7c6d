/** Files of awkward sizes and contents, through set-up, audit and read. */
import { concat, toHex } from "../../../reference/primitives/bytes.js";
import { range } from "../../../reference/primitives/lists.js";
import { EVERY_BLOCK, everyIndex, type Scene } from "../../adversaries/scene.js";
import type { Author } from "./author.js";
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

function fileVectors(author: Author, name: string, about: string, scene: Scene, worked = false): void {
  const audit = author.audit(name, scene, worked ? { count: 2 } : EVERY_BLOCK);
  const { copies } = scene.parameters;
  const request = { indices: worked ? [1] : everyIndex(scene), ...(copies && { copy: copies - 1 }) };
  author.valid(name, `Set-up of ${about}.`, setupCall(scene), { worked });
  author.valid(name, `A proof for ${about}.`, proveCall(scene, audit), { worked });
  author.valid(name, `An honest proof for ${about}.`, verifyCall(scene, audit), { worked });
  author.valid(name, `A read of ${about}.`, readCall(scene, request));
  author.valid(name, `An honest read of ${about}.`, verifyReadCall(scene, request), { worked });
}

export function fileShapeVectors(author: Author): void {
  const { blockSize } = author.kit.parameters;
  const block = author.bytes("repeated", blockSize);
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
      concat([author.bytes("short", blockSize + 2), Uint8Array.of(0)]),
    ],
    ["equal-blocks", "a file of three equal blocks", concat([block, block, block])],
    ["zero-blocks", "a file of two all-zero blocks", new Uint8Array(2 * blockSize)],
    ["ff-blocks", "a file of two all-0xff blocks", new Uint8Array(2 * blockSize).fill(0xff)],
  ];
  for (const [name, about, content] of files) fileVectors(author, name, about, author.file(name, content));
  for (const [name, parameters] of Object.entries(author.kit.variants ?? {})) {
    fileVectors(
      author,
      name,
      `a file with the parameters ${JSON.stringify(parameters)}`,
      author.file(name, 2, parameters),
    );
  }
}

/** The worked example of the suite's spec: every algorithm once, with its intermediate values. */
export function exampleVectors(author: Author): void {
  const { parameters, fixedKey } = author.kit;
  const text = "Provable data possession. "
    .repeat(parameters.blockSize)
    .slice(0, 2 * parameters.blockSize + 5);
  const scene = author.file("example", Buffer.from(text));
  if (fixedKey === undefined) {
    const params = { parameters, seed: toHex(author.dice.seed("same key")) };
    author.valid("example", "The key of the other vectors.", { method: "keygen", params }, { worked: true });
  }
  fileVectors(author, "example", "the example file of three blocks", scene, true);
  author.valid("example", "The upload of the example file.", storeCall(scene), { worked: true });
  const challenge = challengeCall(scene, { count: 2 }, author.dice.seed("audit example"));
  author.valid("example", "A challenge of two of the example's three blocks.", challenge, { worked: true });
  if (author.suite.prover.publish) {
    author.valid("example", "The anchor that a server offers.", onProver(scene, "publish", {}));
    author.valid("example", "The file's own anchor, as a server offers it.", pinCall(scene, scene.anchor));
  }
}

const largeFiles = new WeakMap<Author, Scene>();

/** Tiny blocks and one copy keep a thousand blocks small. */
function largeFile(author: Author): Scene {
  const { parameters } = author.kit;
  const tiny = { ...parameters, blockSize: 2, ...(parameters.copies && { copies: 1 }) };
  const scene = largeFiles.get(author) ?? author.file("blocks-1000", 1000, tiny);
  largeFiles.set(author, scene);
  return scene;
}

export function largeFileVectors(author: Author): void {
  const scene = largeFile(author);
  const audit = author.audit("blocks-1000", scene, { count: 12 });
  author.valid("blocks-1000", "An honest proof for 12 of 1,000 blocks.", verifyCall(scene, audit));
  const ends = { indices: [0, 255, 256, 999] };
  author.valid("blocks-1000", "An honest read at both ends of 1,000 blocks.", verifyReadCall(scene, ends));
}

/** The owner's and the prover's side of the large file. They hold the whole upload, so one suite has them. */
export function largeUploadVectors(author: Author): void {
  const scene = largeFile(author);
  author.valid("blocks-1000", "Set-up of 1,000 blocks.", setupCall(scene));
  const audit = author.audit("blocks-1000 460", scene, { count: 460 });
  author.valid("blocks-1000", "A proof for 460 of 1,000 blocks.", proveCall(scene, audit));
  author.valid(
    "blocks-1000-sample-460",
    "An honest proof for 460 of 1,000 blocks.",
    verifyCall(scene, audit),
  );
  author.valid(
    "blocks-1000",
    "A read of 3 of 1,000 blocks.",
    readCall(scene, { indices: range(3).map((i) => 499 * i) }),
  );
}
