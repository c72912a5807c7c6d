/** The erasure code, and files that are marked as coded. */
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { splitBlocks } from "../../../reference/structures/blocks.js";
import { blocksNeeded, encodeFile } from "../../../reference/structures/coding.js";
import { stateHash } from "../../../reference/structures/state.js";
import { flipBit } from "../../adversaries/json.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import {
  altered,
  asSigning,
  type Call,
  prepareCall,
  proveUpdateCall,
  setupCall,
  verifyCall,
  verifyUpdateCall,
  withParams,
} from "../../cases/vectors/calls.js";
import { unreducedScalar } from "../../cases/vectors/encodings.js";
import { resignedRequest, resignedState, stateOf, withState } from "../../cases/vectors/resign.js";

const encodeCall = (data: Uint8Array, blockSize: number, rate: number): Call => ({
  method: "encodeFile",
  params: { data: toHex(data), blockSize, rate },
});

/** A decoding from the blocks at these indices, or else from as many of the last blocks as are needed. */
function decodeCall(data: Uint8Array, blockSize: number, rate: number, indices?: number[]): Call {
  const { parameters, data: coded } = encodeFile(data, blockSize, rate);
  const all = splitBlocks(coded, blockSize);
  const kept = indices ?? range(all.length).slice(-blocksNeeded(parameters, all.length));
  const blocks = kept.map((index) => ({ index, block: toHex(itemAt(all, index)) }));
  return { method: "decodeFile", params: { parameters, blockCount: all.length, blocks } };
}

/** The feature `coding`. */
export function codingVectors(builder: VectorBuilder): void {
  const text = Buffer.from("Any two of these three blocks give the file back.");
  const files: [name: string, about: string, data: Uint8Array, blockSize: number, rate: number][] = [
    ["example", "two data blocks and one of parity", text, 32, 70],
    ["empty-file", "a file of no bytes", new Uint8Array(0), 32, 50],
    ["no-parity", "a file at a rate of 100 percent", text, 64, 100],
    [
      "full-blocks",
      "0xff bytes that fill four blocks, coded into a power of two",
      new Uint8Array(248).fill(0xff),
      64,
      50,
    ],
    ["trailing-zeros", "a file that ends in zeros", Uint8Array.of(1, 0, 0), 64, 20],
    ["nine-blocks", "six data blocks of nine", builder.bytes("nine", 5 * 62 + 1), 64, 70],
  ];
  const more = { requirements: ["CODE-1"] };
  for (const [name, about, ...file] of files) {
    builder.valid(name, `The coding of ${about}.`, encodeCall(...file), more);
    builder.valid(name, `The decoding of ${about}, from the last blocks.`, decodeCall(...file), more);
  }
  const from = (...indices: number[]): Call => decodeCall(text, 32, 40, indices);
  builder.valid("spare-blocks", "More blocks than are needed, in no order.", from(4, 0, 3), more);
  const sparse = decodeCall(text, 64, 1);
  builder.valid("lowest-rate", "The last block of 100, at a rate of 1 percent.", sparse, {
    requirements: ["CODE-9"],
  });

  const block = (at: number) => ["blocks", at, "block"];
  const faults: [name: string, comment: string, call: Call, reason: string][] = [
    ["block-size-odd", "The block size is no multiple of 32.", encodeCall(text, 33, 70), "CODE-2"],
    ["rate-zero", "The rate is 0.", encodeCall(text, 32, 0), "CODE-4"],
    ["rate-above-one", "The rate is 101 percent.", encodeCall(text, 32, 101), "CODE-4"],
    [
      "too-many-blocks",
      "One data block has 100 of parity.",
      withParams(sparse, { blockCount: 101 }),
      "CODE-9",
    ],
    ["too-few-blocks", "One block is left, and two are needed.", from(3), "CODE-6"],
    ["block-repeated", "The one block that is left comes twice.", from(3, 3), "CODE-6"],
    [
      "too-few-blocks-no-padding",
      "One block of two is left, and the file has no padding that would show a wrong result.",
      decodeCall(builder.bytes("unpadded", 62), 32, 100, [0]),
      "CODE-6",
    ],
    [
      "not-coded-zeros",
      "The parameters have no data length, and the blocks are zeros, as those of an empty file are.",
      withParams(decodeCall(new Uint8Array(62), 32, 100), { parameters: { blockSize: 32 } }),
      "CODE-5",
    ],
    [
      "not-coded",
      "The parameters have no data length.",
      withParams(from(0, 1), { parameters: { blockSize: 32 } }),
      "CODE-5",
    ],
    [
      "index-past-end",
      "An index equals the block count, and its block fits the polynomial.",
      withParams(decodeCall(text, 32, 30, [0, 1, 5]), { blockCount: 5 }),
      "CODE-5",
    ],
    [
      "block-short",
      "A block lacks its first byte, a zero.",
      altered(from(0, 1), block(0), (old) => old.slice(2)),
      "CODE-5",
    ],
    ["symbol-not-reduced", "A symbol has r added.", altered(from(2, 3), block(0), unreducedScalar), "ENC-4"],
    [
      "symbol-too-large",
      "A data symbol has 249 bits.",
      altered(from(0, 1), block(0), (old) => flipBit(old, 0)),
      "CODE-7",
    ],
    [
      "padding-not-zero",
      "A bit after the file's end is set.",
      altered(from(0, 1), block(1), flipBit),
      "CODE-7",
    ],
    [
      "spare-block-wrong",
      "A third block disagrees with two others.",
      altered(from(0, 1, 4), block(2), flipBit),
      "CODE-7",
    ],
  ];
  for (const fault of faults) builder.invalid(...fault);
}

/** What every implementation of a suite that admits `dataLength` owes to a coded file. */
export function codedFileVectors(builder: VectorBuilder): void {
  const { parameters, data } = encodeFile(builder.bytes("coded", 20), 32, 50);
  const testFile = builder.file("coded", data, parameters);
  builder.valid(
    "coded-file",
    "Set-up of a coded file, whose state holds its data length.",
    setupCall(testFile),
  );
  builder.valid(
    "coded-file",
    "An honest proof for a coded file.",
    verifyCall(testFile, builder.audit("coded", testFile, { count: 1 })),
  );
  const claiming = (changes: object): Call =>
    withParams(setupCall(testFile), { parameters: { ...parameters, ...changes } });
  builder.invalid(
    "coded-block-size-odd",
    "A coded file has blocks of 31 bytes.",
    claiming({ blockSize: 31 }),
    "CODE-2",
  );
  builder.invalid(
    "coded-too-short",
    "The data length needs more blocks than there are.",
    claiming({ dataLength: 63 }),
    "CODE-3",
  );

  // An honest update of the same blocks before they were marked, and then signed again for the marked state.
  const plain = builder.file("coded", data, { blockSize: parameters.blockSize });
  const operations = [{ op: "modify", index: 0, block: "" } as const];
  const update = builder.update("coded", plain, operations);
  const state = resignedState(builder, stateOf(plain), { parameters });
  const marked = { ...withState(plain, state), upload: { ...plain.upload, state } };
  const exchange = {
    ...update,
    request: resignedRequest(builder, update.request, { base: stateHash(state) }),
  };
  const check = verifyUpdateCall(marked, exchange);
  const calls = [
    prepareCall(marked, operations, update.seed),
    proveUpdateCall(marked, exchange),
    check,
    asSigning(marked, check),
  ];
  for (const call of calls)
    builder.invalid("coded-file", "A block of a coded file is modified.", call, "CODE-8");
}
