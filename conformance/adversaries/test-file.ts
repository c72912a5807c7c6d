/** An honest owner, server and verifier around one file: where games and vectors start from. */
import type { Selection } from "../../reference/messages/generated/core.js";
import type { Message } from "../../reference/messages/message.js";
import { type Hex, toHex, utf8 } from "../../reference/primitives/bytes.js";
import { range } from "../../reference/primitives/lists.js";
import { SEED_LENGTH, type Stream, stream } from "../../reference/primitives/random.js";
import { applyChange, hold } from "../../reference/schemes/server.js";
import { setup, type Upload } from "../../reference/schemes/setup.js";
import type { Holding, KeyPair, Sealed, Shapes, Suite } from "../../reference/schemes/suite.js";
import { splitBlocks } from "../../reference/structures/blocks.js";
import { MAX_CHALLENGED } from "../../reference/structures/challenge.js";
import { applyEdits, type Operation, toEdits } from "../../reference/structures/edits.js";
import type { Parameters } from "../../reference/structures/state.js";

export const EVERY_BLOCK: Selection = { count: MAX_CHALLENGED };

/** Named randomness, so that adding one case changes no other. */
export interface NamedRandomness {
  stream(name: string): Stream;
  seed(name: string): Uint8Array;
  under(name: string): NamedRandomness;
}

export function randomnessFrom(root: Uint8Array): NamedRandomness {
  // The committed vectors derive from these two labels.
  const named = (name: string): Stream => stream("conformance", "dice", root, utf8(name));
  const seed = (name: string): Uint8Array => named(name).bytes(SEED_LENGTH);
  return { stream: named, seed, under: (name) => randomnessFrom(seed(name)) };
}

export interface TestFile extends KeyPair {
  readonly suite: Suite;
  readonly parameters: Parameters;
  /** The seed of the set-up. */
  readonly seed: Uint8Array;
  readonly upload: Upload;
  readonly readKey: Hex | undefined;
  /** The updates since set-up. The remaining fields are as of the last of them. */
  readonly commits: readonly { request: Shapes["request"]; state: Message }[];
  readonly blocks: readonly Uint8Array[];
  readonly anchor: Message;
  readonly holding: Holding;
}

export function setUpTestFile(
  suite: Suite,
  keys: KeyPair,
  parameters: Parameters,
  data: Uint8Array,
  seed: Uint8Array,
): TestFile {
  const { upload, anchor } = setup(suite, keys.secretKey, parameters, data, seed);
  const readKey = suite.owner.readKey?.(keys.secretKey, suite.summarize(anchor).fileId);
  const blocks = splitBlocks(data, parameters.blockSize);
  return {
    ...keys,
    suite,
    parameters,
    seed,
    upload,
    readKey,
    commits: [],
    blocks,
    anchor,
    holding: hold(suite, upload),
  };
}

export interface Audit {
  readonly challenge: Message;
  readonly proof: Message;
  /** The seed of both the challenge and the proof. */
  readonly seed: Uint8Array;
}

export function audit({ suite, anchor, holding }: TestFile, selection: Selection, seed: Uint8Array): Audit {
  const challenge = suite.verifier.challenge(anchor, selection, seed);
  return { challenge, proof: suite.prover.prove(holding, challenge, seed), seed };
}

export const editBlocks = (blocks: readonly Uint8Array[], operations: readonly Operation[]): Uint8Array[] =>
  applyEdits(
    blocks,
    toEdits(operations, (block) => block),
  );

export interface Update extends Sealed {
  readonly request: Shapes["request"];
  readonly proof: Message;
  /** The seed of both the request and the proof. */
  readonly seed: Uint8Array;
  readonly after: TestFile;
}

export function update(testFile: TestFile, operations: readonly Operation[], seed: Uint8Array): Update {
  const { suite, secretKey } = testFile;
  const request = suite.owner.prepareUpdate(secretKey, testFile.anchor, operations, seed);
  const proof = suite.prover.proveUpdate(testFile.holding, request, seed);
  const { state, anchor } = suite.owner.signUpdate(secretKey, testFile.anchor, request, proof);
  const holding = applyChange(testFile.holding, suite.prover.commit(testFile.holding, request, state));
  const commits = [...testFile.commits, { request, state }];
  const after = { ...testFile, anchor, holding, commits, blocks: editBlocks(testFile.blocks, operations) };
  return { request, proof, state, anchor, seed, after };
}

/** A modification or an insertion with a full block of random bytes. */
export const write = (
  op: "modify" | "insert",
  index: number,
  { blockSize }: Parameters,
  random: Stream,
): Operation => ({
  op,
  index,
  block: toHex(random.bytes(blockSize)),
});

export const everyIndex = ({ blocks }: TestFile): number[] => range(blocks.length);

/** A file, and the versions after each of so many modifications of its first block. */
export function versionsOf(first: TestFile, updates: number, randomness: NamedRandomness): TestFile[] {
  let last = first;
  const later = range(updates).map((at) => {
    const operation = write("modify", 0, first.parameters, randomness.stream(`block ${at}`));
    last = update(last, [operation], randomness.seed(`update ${at}`)).after;
    return last;
  });
  return [first, ...later];
}
