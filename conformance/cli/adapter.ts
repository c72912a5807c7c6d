import type { Command } from "commander";

async function runAdapter(): Promise<void> {
  const { cachingCurve } = await import("../../reference/primitives/caching-curve.js");
  const { createEndpoint, hello } = await import("../../reference/adapter/endpoint.js");
  const { serveStdio } = await import("../../reference/adapter/stdio.js");
  (await import("./compiler.js")).inlineLess();
  // Most calls end in a rejection, whose stack nobody reads.
  Error.stackTraceLimit = 0;
  const call = createEndpoint(cachingCurve);
  await serveStdio(async (method, params) => {
    if (method === "hello") return hello(cachingCurve);
    if (!method.startsWith("client")) return call(method, params);
    return (await import("../../reference/adapter/client.js")).callClient(cachingCurve, method, params);
  });
}

async function runBlackBoxAdapter(id: string): Promise<void> {
  const { cachingCurve } = await import("../../reference/primitives/caching-curve.js");
  const { suiteOn } = await import("../../reference/schemes/registry.js");
  const { blackBoxHandler } = await import("../../reference/adapter/black-box.js");
  const { serveStdio } = await import("../../reference/adapter/stdio.js");
  const { planOf } = await import("../suites/all.js");
  const suite = suiteOn(cachingCurve, id);
  const { parameters, fixedKey } = planOf(id);
  await serveStdio(blackBoxHandler(suite, parameters, fixedKey?.("same", parameters)));
}

export function addAdapterCommand(program: Command): void {
  program
    .command("adapter")
    .description("offer the reference as an adapter, on stdin and stdout")
    .option("--black-box <suite>", "offer one suite through the black-box protocol")
    .option("--mutant <name>", "break one rule; pdp mutants --list has the names")
    .addHelpText(
      "after",
      `\nExample:\n  echo '{"jsonrpc":"2.0","id":1,"method":"hello","params":{"protocol":1}}' | pdp adapter`,
    )
    .action(async ({ blackBox, mutant }: { blackBox?: string; mutant?: string }) => {
      if (mutant !== undefined) (await import("../mutants/install.js")).installMutant(mutant);
      await (blackBox === undefined ? runAdapter() : runBlackBoxAdapter(blackBox));
    });
}
