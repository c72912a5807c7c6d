import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesToInt, toHex } from "../primitives/bytes.js";
import { range } from "../primitives/lists.js";
import { stream } from "../primitives/random.js";
import { modInverse, modPow } from "../primitives/rsa.js";
import { ORDER, reduce } from "../primitives/scalar.js";
import { splitBlocks } from "./blocks.js";
import { sample } from "./challenge.js";
import { blocksNeeded, decodeFile, encodeFile } from "./coding.js";

const random = stream("test/v1", "coding", new Uint8Array(32));

function coded(data, blockSize, rate) {
  const { parameters, data: bytes } = encodeFile(data, blockSize, rate);
  const blocks = splitBlocks(bytes, blockSize);
  const decode = (indices) =>
    decodeFile(parameters, blocks.length, new Map(indices.map((i) => [i, blocks[i]])));
  return { blocks, needed: blocksNeeded(parameters, blocks.length), decode };
}

test("any share of the rate gives the file back, and one block less than needed is refused", () => {
  const files = fc.uint8Array({ maxLength: 600, size: "max" });
  const rates = fc.integer({ min: 15, max: 100 });
  const property = fc.property(files, fc.constantFrom(32, 96), rates, (data, blockSize, rate) => {
    const { blocks, needed, decode } = coded(data, blockSize, rate);
    expect(100 * needed).toBeLessThanOrEqual(rate * blocks.length);
    const kept = sample(random, needed, blocks.length);
    expect(toHex(decode(kept))).toBe(toHex(data));
    expect(() => decode(kept.slice(1))).toThrow("too much is lost");
  });
  fc.assert(property, { numRuns: 40 });
});

test("every three of seven blocks give the file back", () => {
  const data = random.bytes(90);
  const { blocks, decode } = coded(data, 32, 43);
  const subsets = range(2 ** blocks.length).map((bits) => range(7).filter((i) => (bits >> i) & 1));
  const results = subsets.filter(({ length }) => length === 3).map((kept) => toHex(decode(kept)));
  expect(results).toEqual(Array(35).fill(toHex(data)));
});

test("the blocks are the spec's polynomial, by Lagrange's formula", () => {
  const data = random.bytes(3 * 31);
  const symbols = splitBlocks(data, 31).map(bytesToInt);
  const x = range(6).map((i) => modPow(7n, ((ORDER - 1n) / 8n) * BigInt(i), ORDER));
  const basis = (i, at) =>
    range(3).reduce(
      (product, j) => (j === i ? product : product * (at - x[j]) * modInverse(x[i] - x[j], ORDER)),
      1n,
    );
  const expected = x.map((at) => reduce(symbols.reduce((sum, symbol, i) => sum + symbol * basis(i, at), 0n)));
  expect(coded(data, 32, 50).blocks.map(bytesToInt)).toEqual(expected);
});

test("a code of too many blocks is refused before any work", () => {
  expect(() => encodeFile(new Uint8Array(400_000), 32, 1)).toThrow("CODE-3");
  expect(() => decodeFile({ blockSize: 32, dataLength: 1 }, 2 ** 32 - 1, new Map())).toThrow("CODE-3");
  expect(() => encodeFile(new Uint8Array(50_000_000), 65536, 1)).toThrow("4 GiB");
  expect(() => encodeFile(new Uint8Array(1), 32, 0.7)).toThrow("percentage");
});
