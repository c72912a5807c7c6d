/** A file's life on fresh randomness, with the implementation in one role and the reference in the others. */

import { createEndpoint, findMethod } from "../../../reference/adapter/endpoint.js";
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import type { Stream } from "../../../reference/primitives/random.js";
import { ROLES } from "../../../reference/schemes/methods.js";
import type { KeyPair } from "../../../reference/schemes/suite.js";
import { splitBlocks } from "../../../reference/structures/blocks.js";
import type { Operation } from "../../../reference/structures/edits.js";
import type { Parameters } from "../../../reference/structures/state.js";
import { editBlocks, randomnessFrom } from "../../adversaries/test-file.js";
import { type Case, type CaseContext, CaseFailure, type Role } from "../case.js";
import { expectAccept, expectEqual } from "../expect.js";
import type { TestPlan } from "../plan.js";
import { requirementsOf, suiteOf } from "../suite-under-test.js";

/** The papers' sample: it finds a loss of 1% with a probability of 99%. */
const SAMPLE = 460;
const BLOCKS_PER_READ = 256;
/** A paper suite can have blocks of a few bytes, and would take minutes on a whole real file. */
const MAX_PAPER_BLOCKS = 512;

const METHODS: Record<Role, string[]> = {
  owner: ["keygen", "setup", "prepareUpdate", "signUpdate"],
  prover: ["store", "prove", "read", "proveUpdate", "commit"],
  verifier: ["challenge", "verify", "verifyRead", "verifyUpdate"],
};

/** One of each kind, at random places. */
function randomOperations(blockCount: number, { blockSize }: Parameters, random: Stream): Operation[] {
  const block = (): Hex => toHex(random.bytes(random.below(blockSize + 1)));
  return [
    { op: "insert", index: random.below(blockCount + 1), block: block() },
    { op: "modify", index: random.below(blockCount + 1), block: block() },
    { op: "insert", index: blockCount + 1, block: block() },
    { op: "delete", index: random.below(blockCount + 2) },
  ];
}

async function live(
  plan: TestPlan,
  role: Role,
  given: Parameters | undefined,
  { peer, seed, data }: CaseContext,
): Promise<undefined> {
  const suite = suiteOf(plan, cachingCurve);
  const randomness = randomnessFrom(seed).under(`${suite.id} ${role} ${JSON.stringify(given)}`);
  const random = randomness.stream("life");
  const parameters =
    given ?? (data ? { ...plan.parameters, blockSize: suite.defaults.blockSize } : plan.parameters);
  const usersFile = suite.insecure ? data?.subarray(0, MAX_PAPER_BLOCKS * parameters.blockSize) : data;
  const content = (given ? undefined : usersFile) ?? random.bytes(random.below(6 * parameters.blockSize));
  const reference = createEndpoint(cachingCurve);
  const fresh = (): { seed: Hex } => ({ seed: toHex(random.bytes(32)) });

  async function call<Outputs>(method: string, inputs: object): Promise<Outputs> {
    const params = { suite: suite.id, ...inputs };
    if (findMethod(method).method.role === role)
      return expectAccept<Outputs>(peer, method, params, { rules: requirementsOf(plan, method) });
    const reply = reference(method, params);
    if (reply.verdict === "accept") return reply as Outputs;
    throw new CaseFailure(
      `the reference's ${method} rejects what the ${role} made: ${reply.reason}`,
      undefined,
      { rules: reply.reason?.split(":", 1) },
    );
  }

  const secretKey =
    plan.fixedKey?.("same", parameters) ??
    (await call<KeyPair>("keygen", { parameters, ...fresh() })).secretKey;
  const made = await call<{ upload: Message; anchor: Message; readKey?: Hex }>("setup", {
    secretKey,
    parameters,
    data: toHex(content),
    ...fresh(),
  });
  let { anchor } = made;
  let blocks = splitBlocks(content, parameters.blockSize);

  async function audit(): Promise<void> {
    const { challenge } = await call<{ challenge: Message }>("challenge", {
      anchor,
      selection: { count: SAMPLE },
      ...fresh(),
    });
    const { proof } = await call<{ proof: Message }>("prove", { challenge, ...fresh() });
    await call("verify", { anchor, challenge, proof });
  }

  async function update(operations: Operation[]): Promise<void> {
    const { request } = await call<{ request: Message }>("prepareUpdate", {
      secretKey,
      anchor,
      operations,
      ...fresh(),
    });
    const { proof } = await call<{ proof: Message }>("proveUpdate", { request, ...fresh() });
    if (role === "verifier") await call("verifyUpdate", { anchor, request, proof });
    const sealed = await call<{ state: Message; anchor: Message }>("signUpdate", {
      secretKey,
      anchor,
      request,
      proof,
    });
    await call("commit", { request, state: sealed.state });
    anchor = sealed.anchor;
    blocks = editBlocks(blocks, operations);
  }

  async function readBack(): Promise<void> {
    const copy = parameters.copies === undefined ? {} : { copy: random.below(parameters.copies) };
    for (let start = 0; start < blocks.length; start += BLOCKS_PER_READ) {
      const indices = range(Math.min(BLOCKS_PER_READ, blocks.length - start)).map((offset) => start + offset);
      const request = { indices, ...copy };
      const { proof } = await call<{ proof: Message }>("read", { request });
      const key = made.readKey && { readKey: made.readKey };
      const read = await call<{ blocks: Hex[] }>("verifyRead", { anchor, request, proof, ...key });
      expectEqual(
        `what was read from block ${start} on`,
        read.blocks,
        indices.map((index) => toHex(itemAt(blocks, index))),
        { rules: requirementsOf(plan, "verifyRead") },
      );
    }
  }

  await call("store", { upload: made.upload });
  await audit();
  await update(randomOperations(blocks.length, parameters, random));
  await audit();
  await readBack();
}

export function lifecycleCases(plan: TestPlan): Case[] {
  const variants = [["", undefined] as const, ...Object.entries(plan.variants ?? {})];
  return variants.flatMap(([name, parameters]) =>
    ROLES.map((role) => ({
      id: `${plan.suite}/live/${role}${name && `-${name}`}`,
      suite: plan.suite,
      role,
      comment: `As the ${role} among the reference's other roles: set-up, audit, a batch of updates, audit, and a read of the whole file.`,
      requirements: [...requirementsOf(plan, ...METHODS[role]), "ADAPT-1"],
      isHonest: true,
      run: (context) => live(plan, role, parameters, context),
    })),
  );
}
