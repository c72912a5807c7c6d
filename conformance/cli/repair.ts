import type { Command } from "commander";
import { counted } from "../runner/text.js";
import { type ClientFlags, clientCommand, copiesNamed, runClient, say } from "./client.js";

interface Flags extends ClientFlags {
  readonly from?: string;
}

const SHOWN = 10;

export function addRepairCommand(program: Command): void {
  clientCommand(program, "repair <name>", "audit every block, and restore the bad ones from a good copy", [
    "repair photos",
    "repair photos --from photos.tar",
  ])
    .option("--from <file>", "your own copy of the file, for blocks that are bad in every copy")
    .action((name: string, flags: Flags) =>
      runClient(flags, async (session) => {
        const { repair } = await import("../../reference/service/client/repair.js");
        const { blockCount, rewritten, badCopies, lost } = await repair(session, name, flags.from);
        const where = badCopies.length > 0 ? ` The data was corrupted in ${copiesNamed(badCopies)}.` : "";
        if (rewritten > 0)
          say(`Rewrote ${rewritten} of ${counted(blockCount, "block")}, and audited them again.${where}`);
        else if (lost.length === 0) say("Nothing to repair: every block passed an audit.");
        if (lost.length === 0) return;
        const list = lost.slice(0, SHOWN).join(", ") + (lost.length > SHOWN ? ", ..." : "");
        say(
          `FAILED: no good copy is left of ${counted(lost.length, "block")} (${list}). Give --from a copy of the stored version.`,
        );
        process.exitCode = 1;
      }),
    );
}
