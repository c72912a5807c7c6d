import { describe, expect, test } from "vitest";
import { makeWorld } from "../../reference/service/service.fixture.js";
import { runCases } from "../runner/run.js";
import { serverConnector } from "../runner/server.js";
import { planOf } from "../suites/all.js";
import { caughtAt, expectedCatch } from "./cheat.fixture.js";
import { cheatsOf } from "./cheat.js";
import { HTTP_CATALOGUE } from "./index.js";

describe.each(HTTP_CATALOGUE.suiteIds.filter((suite) => suite !== "wang/v1"))("%s", (suite) => {
  test("the reference server passes every case", async () => {
    const connect = serverConnector((await makeWorld()).url, 120);
    const { results } = await runCases({
      cases: HTTP_CATALOGUE.casesOf(suite),
      connect,
      seed: new Uint8Array(32),
    });
    const others = results.filter(({ status }) => status !== "passed");
    expect(others.map(({ id, failure }) => `${id}: ${failure?.cause}`)).toEqual([]);
  });

  test.each(cheatsOf(planOf(suite)))("an owner catches $name over HTTP", async (adversary) => {
    expect(await caughtAt(suite, adversary.name)).toMatch(expectedCatch(adversary));
  });
});
