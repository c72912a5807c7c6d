import { expect, test } from "vitest";
import { skipMutant } from "../mutants/checks.js";
import { casesOf } from "../suites/catalogue.js";
import { adapterConnector } from "./adapter.js";
import { BadReply, PeerLost } from "./connection.js";
import { confirmKills, hunt } from "./mutants.js";

const mutant = skipMutant("TREE-4");
const cases = casesOf("wang/v1").filter(({ requirements }) => requirements.includes("TREE-4"));
const options = { seed: new Uint8Array(32) };

const adapter = (...flags) =>
  adapterConnector({
    command: [process.execPath, "dist/conformance/cli/main.js", "adapter", ...flags],
    timeout: 60,
    startupTimeout: 60,
  });

/** A peer whose every call has the same end. */
const answering = (call) => ({
  cases,
  connect: () => async () => ({
    hello: { suites: [{ suite: "wang/v1", roles: ["owner", "prover", "verifier"] }] },
    call,
    close: async () => {},
  }),
});

test("the reference survives the cases that kill its mutant", async () => {
  const [mutated, unmutated] = await Promise.all([
    hunt(mutant, { cases, connect: (name) => adapter("--mutant", name) }, options),
    hunt(mutant, { cases, connect: () => adapter() }, options),
  ]);
  expect(mutated).toMatchObject({ killed: true, by: "wang/v1/verify/tree-depth-81" });
  expect(unmutated.killed).toBe(false);
});

test("neither an error reply nor a crash kills", async () => {
  const erring = answering(() => Promise.reject(new BadReply("an error")));
  expect((await hunt(mutant, erring, options)).killed).toBe(false);
  const crashing = answering(() => Promise.reject(new PeerLost("it crashed")));
  await expect(hunt(mutant, crashing, options)).rejects.toThrow(/gave no answer .* it crashed/);
});

test("a kill by a case that the reference fails too is refused", async () => {
  const lenient = answering(async () => ({ verdict: "accept" }));
  const result = await hunt(mutant, lenient, options);
  await expect(confirmKills([result], lenient, options)).rejects.toThrow(
    `the reference itself fails ${result.by}`,
  );
});
