import { expect, test } from "vitest";
import { digestsOf, filesIn, releasedVectors } from "./vectors.fixture.js";

const RELEASED = releasedVectors();
const SUITES = [...new Set(RELEASED.map(({ suite }) => suite))];

function breaksIn(suite, files) {
  const current = digestsOf(files);
  return RELEASED.filter((vector) => vector.suite === suite).flatMap(({ id, digest }) => {
    const namesakes = current.filter((vector) => vector.id === id);
    if (namesakes.length === 0) return [`${id} is gone`];
    return namesakes.every((vector) => vector.digest === digest) ? [] : [`${id} has changed`];
  });
}

test.each(SUITES)("each released vector of %s keeps its call and outcome", (suite) => {
  expect(breaksIn(suite, filesIn(`vectors/${suite}`))).toEqual([]);
});

const SAMPLE_SUITE = "wang/v1";
const SAMPLE_ID = `${SAMPLE_SUITE}/prove/example`;

/** Gives each vector a file and a group of its own, so that `edit` reaches the sample alone. */
function breaksAfter(edit) {
  const files = filesIn(`vectors/${SAMPLE_SUITE}`).flatMap(({ suite, groups }) =>
    groups.flatMap((group) =>
      group.vectors.map((vector) => {
        const alone = { ...group, vectors: [vector] };
        if (vector.id === SAMPLE_ID) edit(vector, alone);
        return { suite, groups: [alone] };
      }),
    ),
  );
  return breaksIn(SAMPLE_SUITE, files);
}

test.each([
  ["method", (vector) => Object.assign(vector, { method: "read" })],
  ["own params", (vector) => Object.assign(vector.params, { seed: "00" })],
  ["group's params", (_, group) => Object.assign(group, { params: { ...group.params, more: 1 } })],
  ["given calls", (_, group) => Object.assign(group, { given: [] })],
  ["outcome", (vector) => Object.assign(vector, { outcome: "invalid" })],
  ["result", (vector) => Object.assign(vector, { result: {} })],
])("a change to a vector's %s is named", (_, edit) => {
  expect(breaksAfter(edit)).toEqual([`${SAMPLE_ID} has changed`]);
});

test("a renamed vector is named", () => {
  const rename = (vector) => Object.assign(vector, { id: `${SAMPLE_ID}-renamed` });
  expect(breaksAfter(rename)).toEqual([`${SAMPLE_ID} is gone`]);
});

test("vectors may be regrouped, reordered, reworded and added", () => {
  const breaks = breaksAfter((vector, group) => {
    group.params = Object.fromEntries(Object.entries({ ...group.params, ...vector.params }).reverse());
    Object.assign(vector, { params: {}, comment: "Other words.", requirements: ["MSG-1"], reason: "MSG-1" });
    group.vectors.push({ ...vector, id: `${SAMPLE_ID}-new`, outcome: "invalid" });
  });
  expect(breaks).toEqual([]);
});
