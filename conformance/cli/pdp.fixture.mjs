// The built `pdp test` on toy cases, for the adapter in runner/adapter.fixture.mjs.
import { Command } from "commander";
import { CaseFailure } from "../../dist/conformance/cases/case.js";
import { addTestCommand } from "../../dist/conformance/cli/test.js";

const casesOf = (suite) =>
  [0, 1, 2, 3, 4, 5, 6].map((n) => ({
    id: `${suite}/verify/${n % 2 ? "odd" : "even"}-${n}`,
    suite,
    comment: `The parity of ${n}.`,
    requirements: ["TOY-1"],
    role: n === 6 ? "prover" : "verifier",
    async run({ peer, seed, data }) {
      const expected = n % 2 ? "reject" : "accept";
      const { verdict } = await peer.call("verify", { n, seed: seed.at(-1), size: data?.length });
      if (verdict !== expected) throw new CaseFailure(`expected ${expected}, got ${verdict}`, expected);
    },
  }));

const program = new Command();
addTestCommand(program, async () => ({ suiteIds: ["toy/paper", "toy/v1", "other/v1"], casesOf }));
await program.parseAsync();
