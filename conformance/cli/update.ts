import type { Command } from "commander";
import { counted } from "../runner/text.js";
import { atVersion, type ClientFlags, clientCommand, runClient, say } from "./client.js";

export function addUpdateCommand(program: Command): void {
  clientCommand(
    program,
    "update <name> <file>",
    "make a stored file equal to a local one, sending only what differs",
    ["update photos photos.tar"],
  ).action((name: string, path: string, flags: ClientFlags) =>
    runClient(flags, async (session) => {
      const { update } = await import("../../reference/service/client/update.js");
      const { modify, insert, delete: deleted, version } = await update(session, name, path);
      const changes = `${counted(modify, "block")} modified, ${insert} inserted, ${deleted} deleted`;
      say(
        `"${name}" is${atVersion(version) || " up to date"}: ${modify + insert + deleted > 0 ? changes : "nothing differs"}.`,
      );
    }),
  );
}
