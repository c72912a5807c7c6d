/** Adapter calls of the features that both capdp suites have. */
import type { Message } from "../../../reference/messages/message.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import type { Ruling } from "../../../reference/schemes/suite.js";
import type { TestFile, Update } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import { type Call, onProver } from "../../cases/vectors/calls.js";
import { type Hearing, TEST_SERVER } from "./attacks/hearing.js";

/** The reads are given as lists of indices. */
export const delegateCall = (
  { suite, anchor, holding }: TestFile,
  reads: number[][],
  seed: Uint8Array,
): Call => ({
  method: "delegate",
  params: {
    anchor,
    proofs: reads.map((indices) => suite.prover.read(holding, { indices })),
    seed: toHex(seed),
  },
});

export const followCall = (anchor: Message, { request, proof, state }: Update): Call => ({
  method: "follow",
  params: { anchor, request, proof, state },
});

export const defendCall = (testFile: TestFile, complaint: Message): Call =>
  onProver(testFile, "defend", { complaint, serverSecret: TEST_SERVER.secret });

export const judgeCall = (heard: Hearing): Call => ({ method: "judge", params: { ...heard } });

/** Adds a hearing, once the reference has ruled as the vector's comment says. */
export function rulingVector(
  builder: VectorBuilder,
  expected: Ruling,
  name: string,
  comment: string,
  heard: Hearing,
  requirements: string[] = [],
): void {
  const ruling = builder.suite.court?.judge(heard, heard.complaint, heard.defence);
  if (ruling !== expected) throw new Error(`${name} should be ${expected}, and the reference says ${ruling}`);
  builder.valid(name, comment, judgeCall(heard), { requirements });
}
