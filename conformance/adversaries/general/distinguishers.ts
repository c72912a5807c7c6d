/** Ways to test a guess of a file against what an auditor sees. None of them knows a scheme. */
import type { Message } from "../../../reference/messages/message.js";
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { type Curve, decodePoint, type G1 } from "../../../reference/primitives/curve.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { attempt, Rejection } from "../../../reference/primitives/rejection.js";
import { ORDER } from "../../../reference/primitives/scalar.js";
import type { Lookup, Shapes, Suite } from "../../../reference/schemes/suite.js";
import { sumSectors } from "../../../reference/structures/authenticator.js";
import type { BlockRecord } from "../../../reference/structures/edits.js";
import { findPaths, valueAt } from "../json.js";

/** What the auditor sees of one file: one audit of it and, as in the paper's game, its tags. */
export interface View {
  readonly suite: Suite;
  readonly curve: Curve;
  readonly publicKey: Message;
  readonly state: Message;
  readonly anchor: Message;
  readonly challenge: Message;
  readonly query: Shapes["query"] & { readonly coefficients?: readonly (bigint | readonly bigint[])[] };
  readonly proof: Message;
  /** The records with every stored byte set to zero. */
  readonly blanks: readonly BlockRecord[];
}

/** Studies a view, and then says of any list of blocks whether it fits. */
export type Distinguisher = (view: View) => (guess: readonly Hex[]) => boolean;

function hexValues(message: unknown, pattern: RegExp): Hex[] {
  const paths = findPaths(message, (value) => typeof value === "string" && pattern.test(value));
  return [...new Set(paths.map((path) => valueAt<Hex>(message, path)))];
}

const scalarsIn = (message: unknown): bigint[] => hexValues(message, /^[0-9a-f]{64}$/).map(hexToInt);

function pointsIn({ G1 }: Curve, message: unknown): G1[] {
  const decoded = hexValues(message, /^[0-9a-f]{96}$/).map((hex) => attempt(() => decodePoint(G1, hex)));
  return decoded.filter((point): point is G1 => !(point instanceof Rejection));
}

/** The μ that the guess would give, without the zeros, which fit any guess. */
function sumsOf({ suite, anchor, query }: View, guess: readonly Hex[]): bigint[] {
  if (query.coefficients === undefined) return [];
  const blocks = query.indices.map((index) => itemAt(guess, index));
  // Where each copy has coefficients of its own, the first copy is tested.
  const coefficients = query.coefficients.map((each) => itemAt([each].flat(), 0));
  const sums = sumSectors(blocks, coefficients, suite.summarize(anchor).parameters.blockSize);
  return sums.map((sum) => sum % ORDER).filter((sum) => sum !== 0n);
}

/** The proof holds a μ of the guess. */
const sum: Distinguisher = (view) => {
  const shown = scalarsIn(view.proof);
  return (guess) => sumsOf(view, guess).some((mu) => shown.includes(mu));
};

/** The proof holds two μ of the guess under one unknown factor, as a Schnorr proof without nonces would. */
const ratio: Distinguisher = (view) => {
  const shown = scalarsIn(view.proof).filter((scalar) => scalar !== 0n);
  return (guess) => {
    const [first, second] = sumsOf(view, guess);
    if (first === undefined || second === undefined) return false;
    return shown.some((a) => shown.some((b) => (a * second - b * first) % ORDER === 0n));
  };
};

/** Two of the proof's points have the quotient h^μ, for a point h of the anchor: the paper's B_j / R_j. */
const quotient: Distinguisher = (view) => {
  const { G1 } = view.curve;
  const points = pointsIn(view.curve, view.proof);
  const quotients = new Set(points.flatMap((B) => points.map((R) => G1.encode(G1.add(B, G1.negate(R))))));
  const generators = points.length > 1 ? pointsIn(view.curve, view.anchor) : [];
  return (guess) =>
    sumsOf(view, guess)
      .slice(0, 1)
      .some((mu) => generators.some((h) => quotients.has(G1.encode(G1.multiply(h, mu)))));
};

/** The guess in the place of the data. What is stored beside the data, such as a random sector, is guessed as zero. */
const recordsOf = ({ blanks }: View, guess: readonly Hex[]): BlockRecord[] =>
  blanks.map((blank, index) => ({
    ...blank,
    copies: blank.copies.map((zeros) => itemAt(guess, index).padStart(zeros.length, "0")),
  }));

const lookupOf = (view: View, records: readonly BlockRecord[]): Lookup | Rejection =>
  attempt(() => view.suite.prover.admit(view.publicKey, view.state, records));

/** The guess hashes to the root that the owner signed. */
const digest: Distinguisher = (view) => (guess) =>
  !(lookupOf(view, recordsOf(view, guess)) instanceof Rejection);

/** The guess fits the tags: with both, the auditor can pass its own audit. */
const tag: Distinguisher = (view) => (guess) => {
  const { suite, publicKey, state, anchor, challenge } = view;
  const records = recordsOf(view, guess);
  const lookup = lookupOf(view, records);
  if (lookup instanceof Rejection) return false;
  const audit = (): void => {
    const proof = suite.prover.prove({ publicKey, state, records, ...lookup }, challenge, new Uint8Array(32));
    suite.verifier.verify(anchor, challenge, proof);
  };
  return !(attempt(audit) instanceof Rejection);
};

/** The tests that only read the view. */
export const READING_TESTS = { sum, ratio, quotient };

/** The tests that run the suite's own algorithms on the guess, which costs far more. */
export const REPLAYING_TESTS = { digest, tag };
