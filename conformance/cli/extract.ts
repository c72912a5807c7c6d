import type { Command } from "commander";
import type { Session } from "../../reference/service/client/session.js";
import { counted } from "../runner/text.js";
import {
  atVersion,
  type ClientFlags,
  checkNameOrGrant,
  clientCommand,
  FRESHNESS_UNCHECKED,
  runClient,
  say,
  streamBeside,
  warn,
} from "./client.js";
import { prepareFile, toStdout, writeInParts } from "./files.js";
import { countUpTo } from "./options.js";
import { prepareOutputsOutside } from "./outputs.js";

interface Flags extends ClientFlags {
  readonly out: string;
  readonly grant?: string;
  readonly sample?: number;
}

async function runExtract(session: Session, name: string | undefined, flags: Flags): Promise<void> {
  const { equationOf, extract } = await import("../../reference/service/client/extract.js");
  const { lockedAccess, ownTarget } = await import("../../reference/service/client/owner.js");
  const { targetOfGrant } = await import("./third-party.js");
  const { out, grant, sample } = flags;
  checkNameOrGrant(name, grant);
  const target =
    grant === undefined ? ownTarget(session, name ?? "") : await targetOfGrant(session, grant, "audit");
  equationOf(session.suiteNamed(target.suite));
  await prepareOutputsOutside(session.home.folder, { "--out": out }, { "--grant": grant });
  if (out !== "-") await prepareFile(out);
  const access = target.isOwn ? lockedAccess(session, name ?? "") : target.access;
  const beginStream = toStdout();
  const { size, version, proofs, missed } = await access((view) =>
    out === "-"
      ? extract(session, view, beginStream(), sample)
      : writeInParts(out, (write) => extract(session, view, write, sample)),
  );
  if (missed > 0)
    warn(`${counted(missed, "challenge")} got no valid proof, so the server may have lost blocks`);
  const place = out === "-" ? "standard output" : out;
  say(
    `Wrote ${place}: ${counted(size, "byte")}${atVersion(version)}, from the answers to ${counted(proofs, "challenge")}.`,
    streamBeside(out),
  );
  if (!target.isOwn) say(FRESHNESS_UNCHECKED, streamBeside(out));
}

export function addExtractCommand(program: Command): void {
  clientCommand(
    program,
    "extract [name]",
    "recover a file from a server that answers audits and refuses reads",
    [
      "extract photos --out photos.tar",
      "extract photos --out photos.tar --sample 100",
      "extract --grant photos.grant --out photos.tar",
    ],
  )
    .requiredOption("--out <file>", "where to write it; it is replaced whole or not at all; - is stdout")
    .option("--grant <file>", "recover another owner's file, with a grant of the right to audit")
    .option(
      "--sample <blocks>",
      "challenge so many random blocks at a time, as an audit does (default: one named block)",
      countUpTo(65_536),
    )
    .action((name: string | undefined, flags: Flags) =>
      runClient(flags, (session) => runExtract(session, name, flags)),
    );
}
