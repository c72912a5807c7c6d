import { expect, test } from "vitest";
import * as pdp from "./index.js";

const data = Uint8Array.from({ length: 150 }, (_, at) => at);

test("the package exports these names, on purpose", () => {
  expect(Object.keys(pdp).sort()).toEqual(
    "Outdated Rejection SUITES audit challenge countForConfidence detectionChance keygen pin prepareUpdate setup signUpdate store verify verifyRead".split(
      " ",
    ),
  );
});

test.each(pdp.SUITES.filter((id) => id.endsWith("/v1")))("a file goes through %s", (suite) => {
  const parameters = { blockSize: 64 };
  const { secretKey } = pdp.keygen(suite, { parameters, seed: new Uint8Array(32) });
  const { upload, anchor, readKey } = pdp.setup(secretKey, data, { parameters });
  const server = pdp.store(JSON.parse(JSON.stringify(upload)));
  const early = pdp.challenge(anchor);
  pdp.verify(anchor, early, server.prove(early));
  expect(() => pdp.verify(anchor, pdp.challenge(anchor), server.prove(early))).toThrow(pdp.Rejection);

  const request = pdp.prepareUpdate(secretKey, anchor, [{ op: "insert", index: 0, block: Uint8Array.of(7) }]);
  const next = pdp.signUpdate(secretKey, anchor, request, server.proveUpdate(request));
  server.commit(request, next.state);
  expect(() => pdp.verify(anchor, early, server.prove(early))).toThrow(pdp.Outdated);
  const blocks = { indices: [0, 3] };
  expect(pdp.verifyRead(next.anchor, blocks, server.read(blocks), { readKey })).toEqual([
    Uint8Array.of(7),
    data.slice(128),
  ]);
});

test("a file takes its key's parameters, and a fresh id unless it has a seed", () => {
  const { secretKey } = pdp.keygen("mb/v1", { parameters: { blockSize: 50, copies: 2 } });
  const stateOf = (options) => pdp.setup(secretKey, data, options).anchor.state;
  expect(stateOf().parameters).toMatchObject({ blockSize: 50, copies: 2 });
  expect(stateOf().fileId).not.toBe(stateOf().fileId);
  const seed = new Uint8Array(32);
  expect(stateOf({ seed })).toEqual(stateOf({ seed }));
});

test("bad input is named", () => {
  expect(() => pdp.keygen("wang/paper")).toThrow("insecure: true");
  expect(() => pdp.keygen("wang")).toThrow('there is no suite "wang"');
  expect(() => pdp.challenge(undefined)).toThrow("MSG-2");
  expect(() => pdp.challenge({ suite: "wang/v1", type: "anchor" })).toThrow("MSG-1");
  expect(() => pdp.keygen("wang/v1", { parameters: { blockSize: 0 } })).toThrow(
    "Parameters/blockSize must be >= 1",
  );
});
