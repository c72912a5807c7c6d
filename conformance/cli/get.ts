import { existsSync, lstatSync, realpathSync } from "node:fs";
import type { Command } from "commander";
import type { GetResult, Hole } from "../../reference/service/client/get.js";
import type { Session, View } from "../../reference/service/client/session.js";
import { counted } from "../runner/text.js";
import {
  atVersion,
  type ClientFlags,
  checkNameOrGrant,
  clientCommand,
  copiesNamed,
  FRESHNESS_UNCHECKED,
  runClient,
  say,
  streamBeside,
  warn,
} from "./client.js";
import { prepareFile, toStdout, writeInParts } from "./files.js";
import { prepareOutputsOutside } from "./outputs.js";

interface Flags extends ClientFlags {
  readonly out: string;
  readonly grant?: string;
  readonly salvage?: boolean;
}

type Fetched = GetResult & Pick<View, "isOlder" | "manifest">;

const isPartial = ({ holes, isOlder }: Fetched): boolean => holes.length > 0 || isOlder === true;

/** Beside the file that the output would replace. */
const partialName = (out: string): string =>
  `${existsSync(out) && lstatSync(out).isSymbolicLink() ? realpathSync(out) : out}.partial`;

const span = (first: number, count: number): string =>
  count === 1 ? `${first}` : `${first} to ${first + count - 1}`;

const holeLine = ({ firstBlock, blocks, offset, length }: Hole): string =>
  `Hole: ${length === 0 ? "no bytes" : `bytes ${span(offset, length)}`} (${blocks === 1 ? "block" : "blocks"} ${span(firstBlock, blocks)})`;

function sayPartial(out: string, { size, version, holes, isOlder, manifest, coded }: Fetched): void {
  const lost = holes.reduce((sum, { blocks }) => sum + blocks, 0);
  const faults = [
    ...(isOlder ? ["the server has gone back to an older version"] : []),
    ...(lost > 0 ? [`${counted(lost, "block")} could not be read`] : []),
  ];
  const zeros = lost > 0 ? ", with zeros in the holes and all else verified" : ", every block verified";
  say(
    `FAILED: ${faults.join(", and ")}. Wrote ${partialName(out)}: ${counted(size, "byte")}${atVersion(version)}${zeros}.`,
  );
  for (const hole of holes) say(holeLine(hole));
  if (lost > 0 && manifest === undefined && !coded)
    say(
      "A lost block's length is not known here, and is taken as the block size: what follows a hole may be shifted.",
    );
  process.exitCode = 1;
}

async function checkOutput({ home }: Session, { out, grant, salvage }: Flags): Promise<void> {
  if (salvage && out === "-")
    throw new Error("--salvage needs a file, whose name can show that it has holes");
  await prepareOutputsOutside(home.folder, { "--out": out }, { "--grant": grant });
  if (out !== "-") await prepareFile(out);
  if (salvage && existsSync(partialName(out)))
    throw new Error(
      `${partialName(out)} exists, and may hold what is now lost: rename it, or give another --out`,
    );
}

async function runGet(session: Session, name: string | undefined, flags: Flags): Promise<void> {
  const { commandsOn } = await import("../../reference/service/client/advice.js");
  const { suggestExtraction } = await import("../../reference/service/client/extract.js");
  const { get } = await import("../../reference/service/client/get.js");
  const { lockedAccess } = await import("../../reference/service/client/owner.js");
  const { targetOfGrant } = await import("./third-party.js");
  const { out, grant, salvage } = flags;
  checkNameOrGrant(name, grant);
  await checkOutput(session, flags);
  const access =
    grant === undefined
      ? lockedAccess(session, name ?? "", salvage)
      : (await targetOfGrant(session, grant, "read")).access;
  const command = grant === undefined ? commandsOn(session, name ?? "") : undefined;
  const extraction = command?.("extract", "--out FILE") ?? "`pdp extract --grant FILE --out FILE`";
  const beginStream = toStdout();
  const fetched = await access(async (view) => {
    const { isOlder, manifest } = view;
    const fill = async (write: (bytes: Uint8Array) => Promise<void>): Promise<Fetched> => ({
      ...(await get(session, view, write, salvage).catch((error) =>
        suggestExtraction(view, error, extraction),
      )),
      isOlder,
      manifest,
    });
    if (out === "-") return fill(beginStream());
    return writeInParts(out, fill, undefined, (result) => (isPartial(result) ? partialName(out) : undefined));
  });
  if (isPartial(fetched)) {
    sayPartial(out, fetched);
    if (command)
      say(
        `${command("repair", "--from FILE")} brings the file back from your own copy. To keep the salvage in its place, add --anew.`,
      );
    return;
  }
  const { size, version, badCopies, coded } = fetched;
  const wayOut = command ? `run ${command("repair")}` : "tell the owner";
  if (badCopies.length > 0) warn(`${copiesNamed(badCopies)} failed, and others were used: ${wayOut}`);
  if (coded?.isDamaged) warn(`some blocks could not be read, and the code made up for them: ${wayOut}`);
  const checked = coded
    ? `decoded from ${counted(coded.verified, "verified block")} of ${coded.blockCount}`
    : "every block verified";
  const place = out === "-" ? "standard output" : out;
  say(`Wrote ${place}: ${counted(size, "byte")}${atVersion(version)}, ${checked}.`, streamBeside(out));
  if (grant !== undefined) say(FRESHNESS_UNCHECKED, streamBeside(out));
}

export function addGetCommand(program: Command): void {
  clientCommand(program, "get [name]", "fetch a file, and verify every block", [
    "get photos --out photos.tar",
    "get photos --out - | tar x",
    "get photos --out photos.tar --salvage",
    "get --grant photos.grant --out photos.tar",
  ])
    .requiredOption("--out <file>", "where to write it; it is replaced whole or not at all; - is stdout")
    .option("--grant <file>", "read another owner's file, with a grant made with --read")
    .option(
      "--salvage",
      "if blocks are lost, write the rest to the name of --out with .partial added, and list the holes",
    )
    .action((name: string | undefined, flags: Flags) =>
      runClient(flags, (session) => runGet(session, name, flags)),
    );
}
