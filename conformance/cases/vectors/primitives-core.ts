/** Frames, streams, sectors, samples and signatures. */
import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { fromHex, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { makeChallenge } from "../../../reference/structures/challenge.js";
import { flipBit } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";

export function corePrimitiveVectors(builder: VectorBuilder): void {
  const hex = (name: string, length: number): Hex => toHex(builder.bytes(name, length));
  const valid =
    (method: string, requirement: string) =>
    (name: string, comment: string, params: Record<string, unknown>) =>
      builder.valid(name, comment, { method, params }, { requirements: [requirement] });

  const frame = valid("frame", "ENC-5");
  frame("label-only", "No fields.", { purpose: "test", fields: [] });
  frame("bytes-and-integers", "Empty bytes, bytes, zero and the largest integer.", {
    purpose: "test",
    fields: ["", "00ff", 0, 2 ** 53 - 1],
  });
  frame("lists", "An empty list and nested lists.", {
    purpose: "two-words",
    fields: [[], ["01", [2, "03"]]],
  });

  const draw = valid("draw", "RAND-1");
  const source = { purpose: "test", seed: hex("seed", 32), context: [] };
  draw("across-blocks", "Draws that end inside and across HMAC blocks.", {
    ...source,
    draws: [{ bytes: 5 }, { bytes: 0 }, { bytes: 40 }, { bytes: 19 }],
  });
  draw("with-context", "The context changes the stream.", {
    ...source,
    context: ["ab", 7],
    draws: [{ bytes: 32 }],
  });
  draw("numbers", "Each kind of number.", {
    ...source,
    draws: ["scalar", "coefficient", { below: 1 }, { below: 1000 }, { below: 2 ** 32 }, "scalar"],
  });

  const sectors = valid("sectors", "BLOCK-2");
  sectors("empty", "An empty block.", { block: "", blockSize: 1 });
  sectors("one-zero-byte", "A zero byte differs from an empty block by its length.", {
    block: "00",
    blockSize: 1,
  });
  sectors("fills-one", "27 bytes fill one sector.", { block: "ff".repeat(27), blockSize: 27 });
  sectors("spills-over", "The 28th byte opens a second sector.", { block: "ff".repeat(28), blockSize: 28 });
  sectors("short-block", "A short block is padded to the file's number of sectors.", {
    block: hex("short", 40),
    blockSize: 100,
  });
  builder.invalid(
    "too-long",
    "The block is longer than the block size.",
    { method: "sectors", params: { block: "0000", blockSize: 1 } },
    "BLOCK-3",
  );

  const sample = (count: number, blockCount: number) => ({
    challenge: makeChallenge(
      builder.suite.id,
      hex("state", 32),
      { count },
      builder.randomness.seed("sample"),
    ),
    blockCount,
  });
  const expand = valid("expandChallenge", "CHAL-7");
  expand("one-of-one", "The only block.", sample(1, 1));
  expand("nine-of-ten", "Nine of ten, where draws collide.", sample(9, 10));
  expand("all", "A count above the block count.", sample(8, 5));
  expand("sparse", "20 of 1,000.", sample(20, 1000));
  expand("largest-file", "Indices above 2^31.", sample(6, 2 ** 32 - 1));
  const tooMany = { method: "expandChallenge", params: sample(65537, 100_000) };
  builder.invalid("too-many-blocks", "The challenge covers 65,537 blocks.", tooMany, "CHAL-4");
}

/** The cases on which Ed25519 libraries disagree. */
export function signatureVectors(builder: VectorBuilder): void {
  const { Point } = ed25519;
  const L = Point.Fn.ORDER;
  const littleEndian = (value: bigint): Hex => toHex(numberToBytesLE(value, 32));
  const [a, nonce] = [bytesToNumberLE(builder.bytes("a", 31)), bytesToNumberLE(builder.bytes("nonce", 31))];
  const order8 = Point.fromHex(
    itemAt(
      ED25519_TORSION_SUBGROUP.filter((hex) => !Point.fromHex(hex).double().double().is0()),
      0,
    ),
  );
  const [A, R] = [Point.BASE.multiply(a), Point.BASE.multiply(nonce)];
  const unreducedIdentity = littleEndian(Point.Fp.ORDER + 1n);

  /** Signs the first one-byte message whose k suits, with S = r + k·secret. */
  function signed(
    key: Hex,
    secret: bigint,
    commitment: Hex,
    r: bigint,
    suits = (_k: bigint): boolean => true,
  ) {
    for (let byte = 0; ; byte++) {
      const message = toHex(Uint8Array.of(byte));
      const k = bytesToNumberLE(sha512(fromHex(commitment + key + message))) % L;
      if (suits(k)) return { key, message, signature: commitment + littleEndian((r + k * secret) % L) };
    }
  }
  const call = (params: Record<string, Hex>) => ({ method: "verifySignature", params });
  const plain = signed(A.toHex(), a, R.toHex(), nonce);
  const mixed = A.add(order8).toHex();
  const S = bytesToNumberLE(fromHex(plain.signature.slice(64)));
  const requirements = ["SIG-2"];
  builder.valid("plain", "An ordinary signature.", call(plain), { requirements });
  builder.valid(
    "mixed-order-key",
    "The key has a small-order part, which this k cancels.",
    call(signed(mixed, a, R.toHex(), nonce, (k) => k % 8n === 0n)),
    { requirements },
  );
  builder.valid(
    "identity-commitment",
    "R is the identity.",
    call(signed(A.toHex(), a, Point.ZERO.toHex(), 0n)),
    { requirements },
  );
  const faults: [name: string, comment: string, params: Record<string, Hex>, reason: string][] = [
    ["other-message", "The message was changed.", { ...plain, message: flipBit(plain.message) }, "SIG-2"],
    ["s-not-reduced", "S has L added.", { ...plain, signature: R.toHex() + littleEndian(S + L) }, "SIG-2"],
    [
      "needs-cofactor",
      "It holds only when both sides are multiplied by 8.",
      signed(A.toHex(), a, R.add(order8).toHex(), nonce),
      "SIG-2",
    ],
    [
      "commitment-not-canonical",
      "R is the identity, with p added to its y.",
      signed(A.toHex(), a, unreducedIdentity, 0n),
      "SIG-2",
    ],
    [
      "key-not-canonical",
      "The key is the identity, with p added to its y.",
      signed(unreducedIdentity, 0n, R.toHex(), nonce),
      "SIG-1",
    ],
    ...ED25519_TORSION_SUBGROUP.map((key, at): (typeof faults)[number] => [
      `key-small-order-${at}`,
      "The key has small order, so that anyone can sign for it.",
      signed(key, 0n, R.toHex(), nonce, (k) => k % 8n === 0n),
      "SIG-1",
    ]),
  ];
  for (const [name, comment, params, reason] of faults) builder.invalid(name, comment, call(params), reason);
}
