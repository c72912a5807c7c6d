/** The known-failing list. It is strict, so that it cannot go stale. */
import { type Catalogue, globMatcher, type Selection } from "./select.js";
import { clip } from "./text.js";

export interface KnownFailures {
  readonly has: (id: string) => boolean;
  /** One for each line that matches no case. */
  readonly problems: readonly string[];
}

const MAX_PATTERNS = 20_000;

/** Reads one id or glob a line; `#` starts a comment. A line may name cases that this run does not select. */
export function parseKnownFailures(text: string, selection: Selection, catalogue: Catalogue): KnownFailures {
  const patterns = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ glob: line.replace(/#.*/s, "").trim(), line: index + 1 }))
    .filter(({ glob }) => glob !== "");
  if (patterns.length > MAX_PATTERNS)
    throw new Error(`the known-failing list has more than ${MAX_PATTERNS} patterns`);
  const known = new Set<string>();
  const problems: string[] = [];
  let everything: Selection["whole"] | undefined;
  for (const { glob, line } of patterns) {
    const matches = globMatcher(glob);
    const found = selection.whole.filter(({ id }) => matches(id));
    for (const { id } of found) known.add(id);
    if (found.length > 0) continue;
    everything ??= catalogue.suiteIds.flatMap((id) => catalogue.casesOf(id));
    if (!everything.some(({ id }) => matches(id))) {
      problems.push(`line ${line} of the known-failing list matches no case: ${clip(glob, 200)}`);
    }
  }
  return { has: (id) => known.has(id), problems };
}
