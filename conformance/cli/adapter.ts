import type { Command } from "commander";

async function runAdapter(): Promise<void> {
  const { mcl } = await import("../../reference/primitives/mcl.js");
  const { createEndpoint, hello } = await import("../adapters/endpoint.js");
  const { serveStdio } = await import("../adapters/stdio.js");
  const call = createEndpoint(mcl);
  await serveStdio((method, params) => (method === "hello" ? hello(mcl) : call(method, params)));
}

export function addAdapterCommand(program: Command): void {
  program
    .command("adapter")
    .description("offer the reference as an adapter, on stdin and stdout")
    .addHelpText(
      "after",
      `\nExample:\n  echo '{"jsonrpc":"2.0","id":1,"method":"hello","params":{"protocol":1}}' | pdp adapter`,
    )
    .action(runAdapter);
}
