import type { Command } from "commander";
import { counted } from "../runner/text.js";
import { type ClientFlags, clientCommand, runClient, say, threadsOption } from "./client.js";
import { optimiseLater } from "./compiler.js";
import { countUpTo, parseRate } from "./options.js";

interface Flags extends ClientFlags {
  readonly name: string;
  readonly suite: string;
  readonly blockSize?: number;
  readonly copies?: number;
  readonly public?: boolean;
  readonly rate?: number;
}

export function addPutCommand(program: Command): void {
  clientCommand(program, "put <file>", "store a file on a server, or resume doing so; - is stdin", [
    "put photos.tar --name photos --server http://127.0.0.1:8080",
    "put photos.tar --name photos --server http://127.0.0.1:8080 --suite mb/v1 --copies 3",
    "put photos.tar --name photos --server http://127.0.0.1:8080 --rate 0.7",
  ])
    .requiredOption("--name <name>", "what you call the file; the server never sees it")
    .option("--suite <suite>", "the scheme and profile", "wang/v1")
    .option("--block-size <bytes>", "bytes in a block (default: the suite's)", countUpTo(65_536))
    .option("--copies <n>", "copies, in a suite that keeps several (default: the suite's)", countUpTo(128))
    .option("--rate <share>", "code the file, so that any such share of its blocks gives it back", parseRate)
    .option("--public", "let anyone audit the file, which in wang, wang-rsa and erway lets them read it")
    .addOption(threadsOption())
    .action((path: string, flags: Flags) =>
      runClient(flags, async (session) => {
        const { put } = await import("../../reference/service/client/put.js");
        const { auditsWholeFile } = await import("../../reference/service/protocol.js");
        const suite = session.suiteNamed(flags.suite);
        // Such a suite has no tags, and its time goes to JavaScript.
        if (!auditsWholeFile(suite)) optimiseLater();
        const stored = await put(session, flags.name, path, { ...flags, suite });
        const size = `${counted(stored.size, "byte")} in ${counted(stored.blockCount, "block")}`;
        say(`Stored "${flags.name}": ${size}, ${flags.suite}.`);
        if (flags.rate !== undefined)
          say(`Coded at rate ${flags.rate / 100}: it comes back from any ${stored.needed} of these blocks.`);
        say(`File id: ${stored.fileId}`);
        if (flags.public) say(`Public key: ${stored.publicKeyPath}`);
        if (flags.public && suite.equation)
          say(
            `Anyone who has the file id can now read the file: in ${flags.suite} a proof for one block is that block.`,
          );
      }),
    );
}
