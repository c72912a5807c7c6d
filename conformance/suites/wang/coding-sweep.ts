/** What the erasure code adds to the sweep. */
import { type Hex, splitHex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { sample } from "../../../reference/structures/challenge.js";
import { blocksNeeded, type CodedFile, encodeFile } from "../../../reference/structures/coding.js";
import { changed, flipBit } from "../../adversaries/json.js";
import { ENCODING_FAULTS } from "../../cases/sweep/encodings.js";
import {
  type CallMaker,
  type HonestRun,
  runScenario,
  type SweptSuite,
} from "../../cases/sweep/honest-run.js";
import type { Scenario } from "../../cases/sweep/scenario.js";
import type { Script } from "../../cases/sweep/script.js";
import type { Call } from "../../cases/vectors/calls.js";

const SYMBOL_DIGITS = 64;

function decodeCall(parameters: CodedFile["parameters"], coded: Hex, kept?: readonly number[]): Call {
  const all = splitHex(coded, parameters.blockSize);
  const blocks = (kept ?? range(all.length)).map((index) => ({ index, block: itemAt(all, index) }));
  return { method: "decodeFile", params: { parameters, blockCount: all.length, blocks } };
}

export const CODING_CALLS: readonly CallMaker[] = [
  {
    name: "encode-file",
    method: "encodeFile",
    make: (run) => ({ params: { data: run.hex("coded", 100), blockSize: 64, rate: 50 } }),
  },
  {
    name: "decode-file",
    method: "decodeFile",
    make(run) {
      const { parameters, data } = encodeFile(run.randomness.stream("coded").bytes(100), 64, 50);
      const inLastSymbol = (block: Hex) =>
        (ENCODING_FAULTS.Scalar?.(block.slice(-SYMBOL_DIGITS)) ?? []).map((fault) => ({
          ...fault,
          name: `last symbol ${fault.name}`,
          value: block.slice(0, -SYMBOL_DIGITS) + fault.value,
        }));
      return { ...decodeCall(parameters, toHex(data), [0, 2, 3]), faults: { Block: inLastSymbol } };
    },
  },
];

/** Lengths at the ends of blocks, counts at powers of two, and rates at which a float would round the wrong way. */
const SHAPES: readonly (readonly [dataLength: number, blockSize: number, rate: number])[] = [
  ...[0, 1, 30, 31, 32, 62, 63].map((length) => [length, 32, 50] as const),
  ...[1, 2, 7, 14, 28, 33, 35, 57, 70, 99, 100].flatMap((rate) =>
    [[31 * 7, 32, rate] as const, [31 * 21, 32, rate] as const].slice(0, rate < 7 ? 1 : 2),
  ),
  ...[8, 9, 16, 17, 128, 129, 300].map((blocks) => [31 * blocks, 32, 50] as const),
  [1000, 96, 60],
  [70_000, 65_536, 66],
];

function shapes(script: Script, run: HonestRun): void {
  const random = run.randomness.stream("shapes");
  for (const [at, [length, blockSize, rate]] of SHAPES.entries()) {
    const name = `${length} bytes in blocks of ${blockSize}, at rate ${rate}`;
    const data = toHex(at % 3 === 0 ? new Uint8Array(length).fill(0xff) : random.bytes(length));
    const coded = script.valid<{ parameters: CodedFile["parameters"]; data: Hex }>(name, {
      method: "encodeFile",
      params: { data, blockSize, rate },
    });
    const all = range(coded.data.length / 2 / blockSize);
    const needed = blocksNeeded(coded.parameters, all.length);
    const decoding = (kept: readonly number[]): Call => decodeCall(coded.parameters, coded.data, kept);
    script.valid(`${name}, from its last blocks in reverse`, decoding(all.slice(-needed).reverse()));
    script.valid(`${name}, from random blocks`, decoding(sample(random, needed, all.length)));
    if (all.length === needed) continue;
    const wrong = changed(decoding(all), ["params", "blocks", -1, "block"], flipBit);
    script.invalid(`${name}, with its last spare block wrong`, wrong, "CODE-7");
    const mended = changed(wrong, ["params", "blocks"], (blocks: unknown[]) => [
      ...blocks,
      ...[decoding([all.length - 1]).params.blocks].flat(),
    ]);
    script.valid(`${name}, with a wrong block that comes again right`, mended);
  }
}

/** A longer file's blocks under a shorter length: one byte of the padding is not zero, at each end of each symbol. */
function padding(script: Script): void {
  const [blockSize, room] = [96, 2 * 93];
  for (const dataLength of [94, 124]) {
    for (const at of [dataLength, 124, 154, 155, room - 1]) {
      const coded = encodeFile(new Uint8Array(room).with(at, 1), blockSize, 100);
      script.invalid(
        `${dataLength} bytes, and byte ${at} is not zero`,
        decodeCall({ blockSize, dataLength }, toHex(coded.data)),
        "CODE-7",
      );
    }
  }
}

export const codingScenario = (plan: SweptSuite): Scenario =>
  runScenario(
    plan,
    {
      name: "shapes",
      comment: "Codes of many lengths, rates and block sizes, and decoding from several sets of blocks.",
      tests: { decodeFile: ["CODE-1", "CODE-7"] },
      isLarge: true,
    },
    (script, run) => {
      shapes(script, run);
      padding(script);
    },
  );
