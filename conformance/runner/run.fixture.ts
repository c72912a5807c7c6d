/** Toy cases and peers for the tests of the runner and the reports. */
import { fileURLToPath } from "node:url";
import type { TestReport } from "../../reference/messages/generated/report.js";
import type { Case, Peer } from "../cases/case.js";
import type { Connect } from "./connection.js";
import { parseKnownFailures } from "./known.js";
import { type RunOptions, runCases } from "./run.js";
import { type Catalogue, type Filters, selectCases } from "./select.js";
import { conclude } from "./verdict.js";

export const TOY_ADAPTER = fileURLToPath(new URL("adapter.fixture.mjs", import.meta.url));

/** A case that makes one call and passes. */
export function toyCase(id: string, more: Partial<Case> = {}): Case {
  const run: Case["run"] = async ({ peer }) => void (await peer.call("verify", { id }));
  return { id, suite: id.split("/", 2).join("/"), comment: "A toy.", requirements: ["TOY-1"], run, ...more };
}

export function catalogueOf(cases: readonly Case[]): Catalogue {
  return {
    suiteIds: [...new Set(cases.map(({ suite }) => suite))],
    casesOf: (id) => cases.filter(({ suite }) => suite === id),
  };
}

/** A verifier of both toy suites, in this process. */
export function toyPeer(call: Peer["call"] = async () => ({ verdict: "accept" }), name = "toy"): Connect {
  return async () => ({
    hello: {
      protocol: 1,
      name,
      suites: ["toy/paper", "toy/v1"].map((suite) => ({ suite, roles: ["verifier"] })),
    },
    call,
    restart: async () => {},
    close: async () => {},
  });
}

export async function reportOf(
  cases: readonly Case[],
  options: Partial<RunOptions> & Filters & { list?: string } = {},
): Promise<TestReport> {
  const catalogue = catalogueOf(cases);
  const selection = selectCases(catalogue, options);
  const known = parseKnownFailures(options.list ?? "", selection, catalogue);
  const seed = new Uint8Array(32);
  const run = await runCases({
    connect: toyPeer(),
    seed,
    isKnown: known.has,
    ...options,
    cases: selection.cases,
  });
  return conclude(run, {
    selection,
    suiteIds: catalogue.suiteIds,
    seed,
    known,
    repeat: ({ id }) => `pdp test --run ${id}`,
  });
}
