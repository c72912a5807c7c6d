import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { say, threadsOption, warn } from "./client.js";
import { hexOf } from "./options.js";

interface Flags {
  readonly store: string;
  readonly host: string;
  readonly port: number;
  readonly owner?: string[];
  readonly adversary?: string;
  readonly showKey?: boolean;
  readonly threads?: number;
}

function parsePort(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

async function serve({
  store: folder,
  host,
  port,
  owner,
  adversary,
  showKey,
  threads: count,
}: Flags): Promise<void> {
  const { mcl } = await import("../../reference/primitives/mcl.js");
  const { suitesOn } = await import("../../reference/schemes/registry.js");
  const { messageOf } = await import("../../reference/service/protocol.js");
  const { createApp, listen } = await import("../../reference/service/server/app.js");
  const { ServerThreads } = await import("../../reference/service/server/threads.js");
  const { Store } = await import("../../reference/service/store/store.js");
  // To Node, an empty host means every interface.
  if (folder === "" || host === "") throw new Error(`${folder === "" ? "--store" : "--host"} is empty`);
  const cheat =
    adversary === undefined ? undefined : (await import("../http/cheat.js")).cheatNamed(adversary);
  const isNew = !existsSync(join(folder, "records"));
  const store = new Store(folder);
  for (const loss of store.losses) warn(loss);
  if (showKey) {
    const { fromHex } = await import("../../reference/primitives/bytes.js");
    const { signerOf } = await import("../../reference/primitives/signature.js");
    // The key of a mistyped folder would be published as that of the real store.
    if (isNew) warn(`there was no store in ${folder}: this is the key of a new one`);
    say(signerOf(fromHex(store.secret)).publicKey);
    return store.close();
  }
  const threads = new ServerThreads(warn, count);
  const app = createApp({
    store,
    suites: cheat?.suites ?? suitesOn(mcl),
    owners: owner && new Set(owner),
    substitute: cheat?.substitute,
    threads: cheat ? undefined : threads,
    log: (error) => warn(messageOf(error)),
  });
  const listener = await listen(app, host, port).catch(async (error) => {
    await store.close();
    throw new Error(`cannot listen on ${host}, port ${port}: ${messageOf(error)}`);
  });
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () =>
      listener
        .close()
        .then(() => store.close())
        .then(() => threads.close()),
    );
  if (cheat) warn(`this server cheats, and keeps updates in memory only. ${cheat.summary}`);
  say(`Listening on ${listener.url}`);
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run a storage server")
    .requiredOption("--store <dir>", "where it keeps its files; made if need be")
    .option("--port <n>", "0 takes a free one", parsePort, 0)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option(
      "--owner <key>",
      "take new files only from this signing key; repeatable",
      (key: string, earlier: string[] = []) => [...earlier, hexOf(32)(key)],
    )
    .option("--adversary <name>", "cheat as this adversary of pdp attack does, to test a client")
    .option("--show-key", "print the key that signs this store's receipts, and do not serve")
    .addOption(threadsOption())
    .addHelpText("after", "\nExample:\n  pdp serve --store ./store --port 8080")
    .action(serve);
}
