import { checkPrimeSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { hexToInt } from "../../primitives/bytes.js";
import { mcl } from "../../primitives/mcl.js";
import { modPow } from "../../primitives/rsa.js";
import { suiteOn } from "../registry.js";
import { hold, serve } from "../server.js";
import { setup } from "../setup.js";
import { registerOf } from "./paper.js";
import { nextSafePrime } from "./paper-keys.js";
import { INSECURE_TEST_KEYS } from "./paper-test-keys.js";

const suite = suiteOn(mcl, "capdp/paper");
const { owner, verifier } = suite;
const [secretKey] = INSECURE_TEST_KEYS;
const seed = new Uint8Array(32);

const isSafe = (p) => checkPrimeSync(p) && checkPrimeSync(p >> 1n);
const tagsOf = ({ table }) => table.match(/.{16}/g);
const blockValue = ({ copies, tags }) => 2n * hexToInt(copies[0] + tags[0]);

describe("the paper's figure 3", () => {
  const { upload, anchor } = setup(suite, secretKey, { blockSize: 1 }, Uint8Array.of(1, 2, 3, 4, 5), seed);
  const [t1, t2, t3, t4, t5] = upload.records.map(({ tags }) => tags[0]);
  const n = hexToInt(anchor.publicKey.modulus);
  const third = blockValue(upload.records[2]);

  test("a) initial state", () => {
    expect(tagsOf(anchor)).toEqual([t1, t2, t3, t4, t5]);
    const chained = upload.records.reduce((value, record) => modPow(value, blockValue(record), n), 2n);
    expect(hexToInt(anchor.accumulator)).toBe(chained);
  });

  test.each([
    ["b) insert", { op: "insert", index: 2, block: "06" }, (tag) => [t1, t2, tag, t3, t4, t5], 1n],
    ["c) delete", { op: "delete", index: 2 }, () => [t1, t2, t4, t5], third],
    ["d) update", { op: "modify", index: 2, block: "06" }, (tag) => [t1, t2, tag, t4, t5], third],
  ])("%s a tag at position 3", (_, operation, expected, register) => {
    const disk = { holding: hold(suite, upload) };
    const server = serve(suite, disk);
    const request = owner.prepareUpdate(secretKey, anchor, [operation], seed);
    const next = owner.signUpdate(secretKey, anchor, request, server.proveUpdate(request, seed));
    server.commit(request, next.state);
    const { record } = request.edits[0];

    expect(tagsOf(next.anchor)).toEqual(expected(record?.tags[0]));
    expect(registerOf(disk.holding)).toBe(register);
    expect(hexToInt(next.anchor.accumulator)).toBe(
      modPow(hexToInt(anchor.accumulator), record ? blockValue(record) : 1n, n),
    );
    const challenge = verifier.challenge(next.anchor, { indices: [2] }, seed);
    verifier.verify(next.anchor, challenge, server.prove(challenge, seed));
  });
});

test("the longest block stays below the modulus", () => {
  const { upload } = setup(suite, secretKey, suite.defaults, new Uint8Array(347), seed);
  const [{ copies, tags }] = upload.records;
  expect(4 * (copies[0] + tags[0]).length + 1).toBe(3065);
});

test("the sieve skips no safe prime", () => {
  for (const start of [2n ** 18n, 262583n, 2n ** 40n + 1n, 3n << 126n]) {
    let expected = start;
    while (!isSafe(expected)) expected++;
    expect(nextSafePrime(start)).toBe(expected);
  }
});

test("the test keys are made of safe primes", () => {
  expect(
    INSECURE_TEST_KEYS.flatMap(({ p, q }) => [p, q])
      .map(hexToInt)
      .map(isSafe),
  ).toEqual([true, true, true, true]);
});
