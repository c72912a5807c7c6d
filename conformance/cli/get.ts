import type { Command } from "commander";
import { counted } from "../runner/text.js";
import {
  atVersion,
  type ClientFlags,
  clientCommand,
  copiesNamed,
  FRESHNESS_UNCHECKED,
  NAME_IGNORED,
  runClient,
  say,
  warn,
} from "./client.js";
import { prepareFile, writeInParts } from "./files.js";

interface Flags extends ClientFlags {
  readonly out: string;
  readonly grant?: string;
}

export function addGetCommand(program: Command): void {
  clientCommand(program, "get [name]", "fetch a file, and verify every block", [
    "get photos --out photos.tar",
    "get --grant photos.grant --out photos.tar",
  ])
    .requiredOption("--out <file>", "where to write it; it is replaced whole or not at all")
    .option("--grant <file>", "read another owner's file, with a grant made with --read")
    .action((name: string | undefined, flags: Flags) =>
      runClient(flags, async (session) => {
        const { get } = await import("../../reference/service/client/get.js");
        const { lockedAccess } = await import("../../reference/service/client/owner.js");
        const { targetOfGrant } = await import("./third-party.js");
        const { out, grant } = flags;
        if (grant === undefined && name === undefined) throw new Error("give the file's name, or --grant");
        if (grant !== undefined && name !== undefined) warn(NAME_IGNORED);
        const access =
          grant === undefined
            ? lockedAccess(session, name ?? "")
            : (await targetOfGrant(session, grant, "read")).access;
        await prepareFile(out);
        const { size, version, badCopies } = await access((view) =>
          writeInParts(out, (write) => get(session, view, write)),
        );
        if (badCopies.length > 0)
          warn(`${copiesNamed(badCopies)} failed, and others were used: run pdp repair`);
        say(`Wrote ${out}: ${counted(size, "byte")}${atVersion(version)}, every block verified.`);
        if (grant !== undefined) say(FRESHNESS_UNCHECKED);
      }),
    );
}
