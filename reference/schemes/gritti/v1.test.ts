import { expect, test } from "vitest";
import { hexToInt } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { mcl } from "../../primitives/mcl.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { encodeScalar, reduce } from "../../primitives/scalar.js";
import { watch } from "../../primitives/trace.js";
import { expandChallenge } from "../../structures/challenge.js";
import { suiteOn } from "../registry.js";
import { applyChange, hold } from "../server.js";
import { setup } from "../setup.js";
import { testKey } from "../suite.fixture.js";
import { gammaOf, statementOf } from "./gamma.js";

const suite = suiteOn(mcl, "gritti/v1");
const { owner, prover, verifier } = suite;
const parameters = { blockSize: 8 };
const seed = (byte: number) => new Uint8Array(32).fill(byte);
const secretKey = testKey(suite, parameters);
const { upload, anchor } = setup(suite, secretKey, parameters, Uint8Array.from(range(56)), seed(1));
const holding = hold(suite, upload);

const damaged = (index: number) => ({
  ...holding,
  records: upload.records.map((record, at) =>
    at === index ? { ...record, copies: [`${record.copies[0].slice(0, -2)}ff`] } : record,
  ),
});

test("a prover's seed that is used again never repeats a commitment", () => {
  const challenge = (selection, byte = 2) => verifier.challenge(anchor, selection, seed(byte));
  const written = (index: number) => {
    const request = owner.prepareUpdate(secretKey, anchor, [{ op: "modify", index, block: "01" }], seed(3));
    return prover.proveUpdate(holding, request, seed(0));
  };
  const proofs = [
    prover.prove(holding, challenge({ count: 7 }), seed(0)),
    prover.prove(holding, challenge({ count: 7 }, 4), seed(0)),
    // The same blocks and coefficients as the first, and another γ.
    prover.prove(holding, challenge({ count: 8 }), seed(0)),
    prover.prove(holding, challenge({ indices: range(7) }), seed(0)),
    prover.prove(damaged(3), challenge({ count: 7 }), seed(0)),
    written(0),
    written(1),
  ];
  expect(new Set(proofs.map(({ R }) => R)).size).toBe(proofs.length);
});

test("a proof does not show the product of the tags", () => {
  const challenge = verifier.challenge(anchor, { count: 2 }, seed(2));
  const values = new Map();
  const proof = watch(
    (step) => values.set(step.name, step.value),
    () => prover.prove(holding, challenge, seed(0)),
  );
  expect(values.get("sigma")).toHaveLength(96);
  expect(proof.c).not.toBe(values.get("sigma"));
});

test.each(range(7))("a read names block %i when it is the damaged one", (index) => {
  const request = { indices: range(7) };
  const proof = prover.read(damaged(index), request);
  expect(() => verifier.verifyRead(anchor, request, proof)).toThrow(`returned for index ${index} `);
});

test("an update proof is an ordinary audit of the written blocks in the new state", () => {
  const operations = [
    { op: "modify", index: 4, block: "01" },
    { op: "insert", index: 1, block: "02" },
    { op: "delete", index: 0 },
  ];
  const request = owner.prepareUpdate(secretKey, anchor, operations, seed(3));
  const proof = prover.proveUpdate(holding, request, seed(4));
  const next = owner.signUpdate(secretKey, anchor, request, proof);
  const challenge = { ...verifier.challenge(next.anchor, { indices: [0, 4] }, seed(5)), seed: request.seed };
  const after = applyChange(holding, prover.commit(holding, request, next.state));
  expect(prover.prove(after, challenge, seed(4))).toEqual({ ...proof, type: "proof" });
});

test("the stated limit: a proof over a damaged block confirms a guess of the error", () => {
  const challenge = verifier.challenge(anchor, { indices: [3] }, seed(2));
  const proof = prover.prove(damaged(3), challenge, seed(0));
  const [coefficient] = expandChallenge(challenge, 7).coefficients;
  const gamma = gammaOf(statementOf(challenge), proof.c, proof.R);
  // The block's last byte, 31, became 255. It is followed by 19 bytes of padding in its sector.
  const fits = (lastByte: number): boolean => {
    const error = BigInt(255 - lastByte) << (8n * 19n);
    const z = proof.z.with(2, encodeScalar(reduce(hexToInt(proof.z[2]) - gamma * coefficient * error)));
    return !(attempt(() => verifier.verify(anchor, challenge, { ...proof, z })) instanceof Rejection);
  };
  expect([30, 31, 32].filter(fits)).toEqual([31]);
});
