import { expect, test } from "vitest";
import { scratch } from "../../reference/service/service.fixture.js";
import { startServer } from "../cli/service.fixture.js";
import { caseIds, commandLines, exportNames, requirementIds } from "./names.fixture.js";
import { releasedList } from "./released.fixture.js";
import { releasedVectors } from "./vectors.fixture.js";

function missing(released, current) {
  const present = new Set(current);
  return released.filter((name) => !present.has(name));
}

test("each released case is still listed", async () => {
  const released = [...releasedVectors().map(({ id }) => id), ...releasedList("cases")];
  expect(missing(released, await caseIds())).toEqual([]);
});

test("each released black-box case is still listed", async () => {
  expect(missing(releasedList("black-box-cases"), await caseIds("--black-box"))).toEqual([]);
});

test("each released server case is still listed", async () => {
  const { url } = await startServer(scratch());
  expect(missing(releasedList("server-cases"), await caseIds("--server", url))).toEqual([]);
});

test("each released requirement is still defined in the spec", async () => {
  expect(missing(releasedList("requirements"), await requirementIds())).toEqual([]);
});

test("each released export still exists", () => {
  expect(missing(releasedList("exports"), exportNames())).toEqual([]);
});

test("each released command and flag still exists", async () => {
  expect(missing(releasedList("commands"), await commandLines())).toEqual([]);
});
