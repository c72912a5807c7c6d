import type { Curve } from "../../reference/primitives/curve.js";
import type { Signer } from "../../reference/primitives/signature.js";
import { suiteOn } from "../../reference/schemes/registry.js";
import type { KeyPair, Suite } from "../../reference/schemes/suite.js";
import type { Parameters } from "../../reference/structures/state.js";
import type { Adversary, Algebra } from "../adversaries/adversary.js";
import type { Case } from "./case.js";
import type { Author } from "./vectors/author.js";

/** Requirement ids by adapter method. */
export type RequirementsByMethod = Readonly<Record<string, readonly string[]>>;

/** What the general cases need to know about one suite, and what the suite adds to them. */
export interface Kit {
  readonly suite: string;
  /** Small parameters, for vectors and games. */
  readonly parameters: Parameters;
  /** Further parameters by name, each of which gets its own vectors and live games. */
  readonly variants?: Readonly<Record<string, Parameters>>;
  /** What a valid call of each method shows. */
  readonly requirements: readonly RequirementsByMethod[];
  /** Absent where tags are not homomorphic. */
  algebra?(curve: Curve): Algebra;
  /** The scheme's own adversaries, beside the general ones. */
  readonly adversaries?: readonly Adversary[];
  /** The adversaries that the spec says beat this suite. */
  readonly flaws: readonly string[];
  /** The sets of vectors that apply, general and own. */
  readonly vectors: readonly ((author: Author) => void)[];
  /** The scheme's own live cases. */
  readonly cases?: readonly Case[];
  /** General live cases that have no meaning here, by the end of their id, each with the reason. */
  readonly omit?: Readonly<Record<string, string>>;
  /** Fixed test keys, where generating them is slow. */
  fixedKey?(owner: "same" | "other", parameters: Parameters): KeyPair["secretKey"];
  /** The owner's signing key, where the secret key has no field `secret` to derive it from. */
  signer?(secretKey: KeyPair["secretKey"]): Signer;
}

export const requirementsOf = (kit: Kit, ...methods: string[]): string[] => [
  ...new Set(methods.flatMap((method) => kit.requirements.flatMap((table) => table[method] ?? []))),
];

export const suiteOf = (kit: Kit, curve: Curve): Suite => suiteOn(curve, kit.suite);

export function keysOf(
  kit: Kit,
  suite: Suite,
  owner: "same" | "other",
  parameters: Parameters,
  seed: Uint8Array,
): KeyPair {
  const secretKey = kit.fixedKey?.(owner, parameters);
  return secretKey
    ? { secretKey, publicKey: suite.owner.publicKeyOf(secretKey) }
    : suite.owner.keygen(parameters, seed);
}
