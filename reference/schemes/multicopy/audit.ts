/** The sums that a prover sends, the equation over them, and the search for corrupted copies (multicopy.md). */
import type { Parameters } from "../../messages/generated/multicopy.js";
import type { Hex } from "../../primitives/bytes.js";
import { type Curve, combineEach, decodePoint, type G1, type G2 } from "../../primitives/curve.js";
import { type Indexed, itemAt, range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { trace } from "../../primitives/trace.js";
import {
  aggregateBlocks,
  aggregateTags,
  checkEquation,
  decodeSums,
  equationHolds,
} from "../../structures/authenticator.js";
import type { Query } from "../../structures/challenge.js";
import { column, copySize } from "../../structures/copies.js";
import type { BlockRecord } from "../../structures/edits.js";
import type { BlsKey } from "../../structures/keys.js";
import { type ExponentOf, sectorsOf } from "./keys.js";
import { hasSeparateTags, ofCopy, type PerCopy, sum } from "./records.js";

export interface Sums {
  readonly sigma: Hex;
  readonly mu: readonly (readonly Hex[])[];
}

export interface CopySums extends Pick<Sums, "mu"> {
  readonly sigmas: readonly Hex[];
}

/** What both sides hold of a file. */
interface Described {
  readonly state: { readonly parameters: Parameters };
}
type Stored = Described & { readonly records: Indexed<BlockRecord> };
type Keyed = Described & { readonly key: BlsKey };

/** The authentic H of each challenged block. */
export type Hashes = PerCopy<readonly G1[]>;

/** Rejects a list in a proof that does not have one item for each copy. */
export function checkOneForEachCopy(list: readonly unknown[], { copies }: Parameters, what: string): void {
  must(list.length === copies, "MC-6", `the proof has ${list.length} ${what} for ${copies} copies`);
}

function checkSearchable(parameters: Parameters): void {
  must(
    hasSeparateTags(parameters),
    "MC-8",
    "the file was set up without separateTags, so it cannot be searched",
  );
}

/** Algorithm 1 of Barsoum and Hasan: halves each list of copies that fails, down to single ones. */
export function bisect(copies: readonly number[], passes: (copies: readonly number[]) => boolean): number[] {
  if (passes(copies)) return [];
  if (copies.length === 1) return [...copies];
  const middle = Math.ceil(copies.length / 2);
  return [...bisect(copies.slice(0, middle), passes), ...bisect(copies.slice(middle), passes)];
}

export function multicopyAudit(curve: Curve, exponentOf: ExponentOf) {
  const { G1 } = curve;
  const product = (points: readonly G1[]): G1 => points.reduce((a, b) => G1.add(a, b), G1.identity);

  function challenged({ state: { parameters }, records }: Stored, { indices, coefficients }: Query) {
    const found = indices.map((index) => itemAt(records, index));
    return {
      mu: range(parameters.copies).map((copy) =>
        aggregateBlocks(column(found, "copies", copy), coefficients, copySize(parameters)),
      ),
      sigmaOf: (tag: number): G1 => aggregateTags(curve, column(found, "tags", tag), coefficients),
    };
  }

  /** The right side of the equation, for any list of copies. Each Π H^ν is computed once, for all lists. */
  function equation({ key, state: { parameters } }: Keyed, query: Query, hashes: Hashes, mu: Sums["mu"]) {
    checkOneForEachCopy(mu, parameters, "lists of sums");
    const u = key.u.slice(0, sectorsOf(parameters));
    const rows = mu.map((row) => decodeSums(row, u.length));
    trace("H", () => hashes.map((list) => list.map(G1.encode)));
    const hashed = hashes.map((list) => G1.combine(list, query.coefficients));
    const sumsOf = (copies: readonly number[]): bigint[] =>
      u.map((_, k) => sum(copies.map((copy) => itemAt(itemAt(rows, copy), k))));
    const bases = new Map<string, G1>();
    function addBases(groups: readonly (readonly number[])[]): void {
      const powers = combineEach(curve, u, groups.map(sumsOf));
      for (const [at, copies] of groups.entries()) {
        const base = product([...copies.map((copy) => ofCopy(hashed, copy)), itemAt(powers, at)]);
        trace("base", () => G1.encode(base));
        bases.set(`${copies}`, base);
      }
    }
    return (copies: readonly number[]): [G1, G2][] => {
      // Copies under one exponent share a pairing.
      const exponents = [...new Set(copies.map(exponentOf))];
      const groups = exponents.map((exponent) => copies.filter((copy) => exponentOf(copy) === exponent));
      addBases(groups.filter((group) => !bases.has(`${group}`)));
      return groups.map((group, at) => [bases.get(`${group}`) as G1, itemAt(key.y, itemAt(exponents, at))]);
    };
  }

  return {
    respond(stored: Stored, query: Query): Sums {
      const { parameters } = stored.state;
      const { mu, sigmaOf } = challenged(stored, query);
      const tags = range(hasSeparateTags(parameters) ? parameters.copies : 1);
      return { sigma: G1.encode(product(tags.map(sigmaOf))), mu };
    },
    verify(pinned: Keyed, query: Query, hashes: Hashes, { sigma, mu }: Sums): void {
      checkEquation(curve, sigma, equation(pinned, query, hashes, mu)(range(pinned.state.parameters.copies)));
    },
    respondByCopy(stored: Stored, query: Query): CopySums {
      checkSearchable(stored.state.parameters);
      const { mu, sigmaOf } = challenged(stored, query);
      // A stored tag that has rotted must cost its own copy only, and not the whole answer.
      const sigmas = mu.map((_, copy) => {
        const sigma = attempt(() => sigmaOf(copy));
        return G1.encode(sigma instanceof Rejection || !G1.inSubgroup(sigma) ? G1.identity : sigma);
      });
      return { sigmas, mu };
    },
    locate(pinned: Keyed, query: Query, hashes: Hashes, { sigmas, mu }: CopySums): number[] {
      const { parameters } = pinned.state;
      checkSearchable(parameters);
      checkOneForEachCopy(sigmas, parameters, "tags");
      const points = sigmas.map((sigma) => decodePoint(G1, sigma));
      const termsOf = equation(pinned, query, hashes, mu);
      return bisect(range(parameters.copies), (copies) => {
        trace("copies tested", () => copies);
        return equationHolds(curve, product(copies.map((copy) => itemAt(points, copy))), termsOf(copies));
      });
    },
  };
}
