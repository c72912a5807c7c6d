import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { createEndpoint } from "../../../reference/adapter/endpoint.js";
import { intToHex } from "../../../reference/primitives/bytes.js";
import { cachingCurve } from "../../../reference/primitives/caching-curve.js";
import { casesOf } from "../../suites/catalogue.js";

const cases = casesOf("capdp/v1").filter(({ id }) => id.endsWith("/fresh-seeds"));
const fresh = () => randomBytes(32).toString("hex");

/** The parts that fail, when each process takes its seeds from a source of its own. */
async function failing(makeSource) {
  const start = () => {
    const [call, source] = [createEndpoint(cachingCurve), makeSource()];
    return {
      call: async (method, params) =>
        call(
          method,
          ["store", "commit"].includes(method) ? params : { seed: source(method, params), ...params },
        ),
    };
  };
  const failed = [];
  for (const { id, run } of cases) {
    const peer = { pair: async () => [start(), start()] };
    await run({ peer, seed: new Uint8Array(32) }).catch((error) =>
      failed.push(`${id.split("/")[3]}: ${error.diagnosis?.rules ?? error}`),
    );
  }
  return failed;
}

const only = (wanted, source) => (method, params) => (method === wanted ? source(params) : fresh());

test("seeds from the system pass", async () => {
  expect(await failing(() => fresh)).toEqual([]);
});

test.each([
  ["keygen", "owner"],
  ["setup", "owner"],
  ["prepareUpdate", "owner"],
  ["challenge", "verifier"],
  ["grant", "grants-owner"],
  ["requestAccess", "grants-verifier"],
  ["delegate", "delegation-owner"],
])("a counter in %s alone fails the %s", async (method, part) => {
  const counting = () => {
    let count = 0;
    return only(method, () => intToHex(count++, 32));
  };
  expect(await failing(counting)).toEqual([`${part}: RAND-2`]);
});

test("a seed that is kept from the last call that had one fails", async () => {
  const keeping = () => {
    let kept = "";
    return only("grant", ({ seed }) => {
      const used = kept || fresh();
      kept = seed;
      return used;
    });
  };
  expect(await failing(keeping)).toEqual(["grants-owner: RAND-2"]);
});
