import { expect, test } from "vitest";
import { CaseFailure } from "../cases/case.js";
import { isolateFailures } from "./isolate.js";
import { runCases } from "./run.js";

const cases = Array.from({ length: 30 }, (_, n) => ({
  id: `toy/v1/${n}`,
  suite: "toy/v1",
  comment: "",
  requirements: ["STATE-3"],
  async run({ peer }) {
    if ((await peer.call("verify", { n })).verdict !== "accept") throw new CaseFailure("rejected");
  },
}));

/** Case 25 fails when `isWrong` says so of the calls that its process has seen. */
async function isolated(isWrong) {
  const connect = async () => {
    const seen = [];
    const call = async (_, { n }) => ({
      verdict: n === 25 && isWrong(seen) ? "reject" : seen.push(n) && "accept",
    });
    return { hello: { suites: [{ suite: "toy/v1", roles: [] }] }, call, close: async () => {} };
  };
  const options = { connect, seed: new Uint8Array(32) };
  const run = await runCases({ ...options, cases });
  expect(run.results[25].status).toBe("failed");
  const found = (await isolateFailures(run, options)).get("toy/v1/25");
  return found && [found.alone, found.after.map(({ id }) => Number(id.split("/")[2]))];
}

test("a failure that needs no other case is left as it is", async () => {
  expect(await isolated(() => true)).toBeUndefined();
});

test("the one earlier case that fills a cache is found", async () => {
  expect(await isolated((seen) => seen.includes(7))).toEqual(["needs-earlier-cases", [7]]);
});

test("a cache that has to overflow gets as many cases as it takes", async () => {
  expect(await isolated((seen) => seen.length >= 3)).toEqual(["needs-earlier-cases", [22, 23, 24]]);
});

test("a failure that nothing brings back is not blamed on earlier cases", async () => {
  let runs = 0;
  expect(await isolated(() => runs++ === 0)).toEqual(["not-repeated", []]);
});
