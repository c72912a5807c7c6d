import { expect, test } from "vitest";
import { coverageOf } from "./coverage.js";
import { parseSpec } from "./requirements.js";

const page = `# A page

The words MUST and MAY are as in BCP 14.

## The tree's rules

- **A-1** A verifier MUST check
  the root.
- **A-2** An owner MUST erase it. *(Not observable: it is in memory.)*

\`\`\`
MUST in code is no rule.
\`\`\`
`;
const cover = (markdown, ...lists) =>
  coverageOf(
    parseSpec(new Map([["a.md", markdown]])),
    lists.map((requirements, at) => ({ id: `case-${at}`, requirements })),
  );

test("requirements are counted, and those that cannot be observed are listed apart", () => {
  expect(cover(page, ["A-1"], ["A-1", "A-1"])).toMatchObject({
    requirements: [{ id: "A-1", section: "a.md#the-trees-rules", cases: 2 }],
    notObservable: [{ id: "A-2", reason: "it is in memory" }],
    problems: [],
  });
});

test.each([
  ["a MUST with no case", page, [], "A-1 has no case"],
  ["an unknown id", page, [["A-1", "B-7"]], "case-0 names B-7"],
  ["a case with no id", page, [["A-1"], []], "case-1 names no requirement"],
  ["a MUST with no id", `${page}\n- A prover MUST answer.`, [["A-1"]], "has a MUST with no id: - A prover"],
  ["a MUST in a table", `${page}\n| a | b |\n| it MUST | c |`, [["A-1"]], "has a MUST with no id"],
  ["an id used twice", `${page}\n**A-1** Again it MUST.`, [["A-1"]], "defines A-1 a second time"],
])("%s is a problem", (_, markdown, lists, problem) => {
  expect(cover(markdown, ...lists).problems).toEqual([expect.stringContaining(problem)]);
});

test("valid calls alone do not count for a rule that only says what to reject", () => {
  const spec = parseSpec(
    new Map([["a.md", "- **A-1** A verifier MUST reject a bad signature.\n- **A-2** A prover MUST answer."]]),
  );
  const honest = { id: "honest", requirements: ["A-1", "A-2"], isHonest: true };
  expect(coverageOf(spec, [honest]).problems).toEqual(["A-1 has no case"]);
  expect(coverageOf(spec, [honest, { id: "forged", requirements: ["A-1"] }]).problems).toEqual([]);
});
