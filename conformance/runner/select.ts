/** Chooses suites and cases by glob and by shard. */
import picomatch from "picomatch";
import type { Case } from "../cases/case.js";
import { clip } from "./text.js";

/** Where cases come from. */
export interface Catalogue {
  readonly suiteIds: readonly string[];
  casesOf(suiteId: string): readonly Case[];
  /** It holds the cases of only some of the suites that there are. */
  readonly isPartial?: boolean;
  /** What every report of these cases must say, such as what they cannot show. */
  readonly notes?: readonly string[];
}

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Filters {
  readonly suite?: readonly string[];
  readonly run?: readonly string[];
  readonly shard?: Shard;
  /** Leaves out what the sweep builds at run time. */
  readonly quick?: boolean;
}

export interface Selection {
  readonly filters: Filters;
  /** The chosen cases. */
  readonly cases: readonly Case[];
  /** Every case of the chosen suites. */
  readonly whole: readonly Case[];
}

const MAX_GLOB_LENGTH = 512;
// Matching time grows as a power of this.
const MAX_STARS = 6;

/** A test for ids. `*` matches any text, slashes included; `?`, `[a-z]` and `{a,b}` are as in a shell. */
export function globMatcher(glob: string): (id: string) => boolean {
  if (!/[*?[{]/.test(glob)) return (id) => id === glob;
  const simple = glob.replace(/\*+/g, "*");
  if (glob.length > MAX_GLOB_LENGTH || simple.split("*").length - 1 > MAX_STARS) {
    throw new Error(
      `the pattern ${clip(glob, 80)} has more than ${MAX_GLOB_LENGTH} characters or ${MAX_STARS} stars`,
    );
  }
  // Ids are not paths, so hide their slashes from the rules for paths.
  const flat = (text: string) => text.replaceAll("/", "\u2215");
  const matches = picomatch(flat(simple), { dot: true, nonegate: true, noextglob: true, windows: false });
  return (id) => matches(flat(id));
}

/** The suites that a `--suite` value names. A scheme's name stands for all its profiles. */
export function suitesMatching(glob: string, suiteIds: readonly string[]): string[] {
  const matches = globMatcher(glob);
  return suiteIds.filter((id) => matches(id) || id.startsWith(`${glob}/`));
}

/** The suites that any of the globs names, or all if there is no glob. Throws on a glob that names none. */
export function selectSuites(suiteIds: readonly string[], globs: readonly string[] = []): string[] {
  const named = globs.flatMap((glob) => {
    const found = suitesMatching(glob, suiteIds);
    if (found.length === 0)
      throw new Error(`--suite '${glob}' matches no suite; the suites are ${suiteIds.join(", ")}`);
    return found;
  });
  return suiteIds.filter((id) => globs.length === 0 || named.includes(id));
}

/** Applies the filters. Shards are dealt in turn and depend on nothing else, so that they add up to the whole. */
export function selectCases(catalogue: Catalogue, filters: Filters): Selection {
  const { suite, run = [], shard: { index, count } = { index: 1, count: 1 } } = filters;
  const whole = selectSuites(catalogue.suiteIds, suite).flatMap((id) => catalogue.casesOf(id));
  const matchers = run.map((glob) => {
    const matches = globMatcher(glob);
    if (whole.some(({ id }) => matches(id))) return matches;
    const hint = whole.some(({ id }) => id.includes(glob)) ? `try '*${glob}*'` : "see --list for the ids";
    throw new Error(`--run '${glob}' matches no whole case id in the chosen suites: ${hint}`);
  });
  const cases = whole
    .filter(({ isSweep }) => !(isSweep && filters.quick))
    .filter(({ id }) => run.length === 0 || matchers.some((matches) => matches(id)))
    .filter((_, position) => position % count === index - 1);
  return { filters, cases, whole };
}
