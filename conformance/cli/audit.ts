import { type Command, InvalidArgumentError, Option } from "commander";
import type { Message } from "../../reference/messages/message.js";
import type { AuditResult } from "../../reference/service/client/audit.js";
import type { Access, Session } from "../../reference/service/client/session.js";
import { counted } from "../runner/text.js";
import {
  atVersion,
  type ClientFlags,
  clientCommand,
  copiesNamed,
  NAME_IGNORED,
  runClient,
  say,
  threadsOption,
  warn,
} from "./client.js";
import { prepareFile, writeInParts } from "./files.js";
import { hexOf } from "./options.js";
import { prepareOutputs } from "./outputs.js";

interface Flags extends ClientFlags {
  readonly grant?: string;
  readonly publicKey?: string;
  readonly fileId?: string;
  readonly confidence: number;
  readonly loss: number;
  readonly all?: boolean;
  readonly transcript?: string;
}

/** schemas/transcript.json allows no more. */
const MAX_MESSAGES = 4096;

function parseShare(value: string): number {
  const [, digits, sign] = /^(\d*\.?\d+) ?(%?)$/.exec(value) ?? [];
  const share = Number(digits) / (sign ? 100 : 1);
  if (share > 0 && share <= 1) return share;
  throw new InvalidArgumentError("Give a share above 0 and up to 1, as in 0.99, or a percentage, as in 99%.");
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(12))}%`;

function verdict(result: AuditResult, { loss, confidence }: Flags): string {
  const { suite, version, blockCount, challenged, chance, failure, badCopies = [] } = result;
  if (failure)
    return `FAILED: ${failure}.${badCopies.length > 0 ? ` Corrupted: ${copiesNamed(badCopies)}.` : ""}`;
  const lead = `PASSED: ${challenged} of ${counted(blockCount, "block")} checked${atVersion(version)} (${suite}).`;
  if (challenged === blockCount) return `${lead} Any loss would have been caught.`;
  // Rounded down, and never up to a certainty.
  const shown = Math.max(confidence, Math.min(Math.floor(chance * 1000) / 1000, 0.999));
  return `${lead} A loss of ${percent(loss)} would have been caught with ${percent(shown)} probability.`;
}

async function accessOf(
  session: Session,
  name: string | undefined,
  { grant, publicKey, fileId }: Flags,
): Promise<Access> {
  const { ownerAccess } = await import("../../reference/service/client/owner.js");
  const { accessByGrant, accessByKey } = await import("./third-party.js");
  if (grant !== undefined) return accessByGrant(session, grant, "audit");
  if (publicKey !== undefined && fileId !== undefined) return accessByKey(session, publicKey, fileId);
  if (publicKey !== undefined || fileId !== undefined)
    throw new Error("give --public-key and --file-id together");
  if (name === undefined) throw new Error("give the file's name, or --grant, or --public-key with --file-id");
  return ownerAccess(session, name);
}

async function saveTranscript(session: Session, path: string, messages: Message[]): Promise<void> {
  const [anchor] = messages;
  if (anchor === undefined) return;
  const isSecret = session.suiteNamed(anchor.suite).prover.publish === undefined;
  const transcript = {
    suite: anchor.suite,
    type: "transcript",
    version: 1,
    messages: messages.slice(-MAX_MESSAGES),
  };
  if (messages.length > MAX_MESSAGES) {
    transcript.messages = [anchor, ...messages.slice(2 - MAX_MESSAGES)];
    warn(`${path} has only the last of the audit's challenges`);
  }
  const bytes = Buffer.from(`${JSON.stringify(transcript)}\n`);
  await writeInParts(path, (write) => write(bytes), isSecret ? 0o600 : undefined);
  if (isSecret)
    warn(`the anchor in ${path} is a secret: a server that sees it can pass audits without the data`);
}

async function runAudit(session: Session, name: string | undefined, flags: Flags): Promise<void> {
  const { audit, EVERY_BLOCK } = await import("../../reference/service/client/audit.js");
  const { transcript } = flags;
  await prepareOutputs(
    { "--transcript": transcript },
    { "--grant": flags.grant, "--public-key": flags.publicKey },
  );
  if (transcript !== undefined) await prepareFile(transcript);
  if (name !== undefined && (flags.grant ?? flags.fileId) !== undefined) warn(NAME_IGNORED);
  const access = await accessOf(session, name, flags);
  const messages: Message[] = [];
  const witness = transcript === undefined ? undefined : (message: Message) => void messages.push(message);
  try {
    const result = await access((view) => audit(session, view, flags.all ? EVERY_BLOCK : flags, witness));
    say(verdict(result, flags));
    if (result.failure) process.exitCode = 1;
    else if (flags.publicKey)
      say("Freshness was not checked: the server chose this version, and there may be a newer one.");
  } finally {
    if (transcript !== undefined) await saveTranscript(session, transcript, messages);
  }
}

export function addAuditCommand(program: Command): void {
  const share = (flags: string, description: string, usual: number): Option =>
    new Option(flags, description).argParser(parseShare).default(usual, percent(usual));
  clientCommand(program, "audit [name]", "check that a server still holds a file, without fetching it", [
    "audit photos --loss 0.1% --confidence 99.9%",
    "audit --grant photos.grant --transcript audit.json",
  ])
    .addOption(share("--loss <share>", "the smallest loss to catch", 0.01))
    .addOption(share("--confidence <share>", "the probability of catching it", 0.99))
    .addOption(new Option("--all", "check every block").conflicts(["loss", "confidence"]))
    .addOption(
      new Option("--grant <file>", "audit as the holder of a grant").conflicts(["publicKey", "fileId"]),
    )
    .option("--public-key <file>", "audit a public file with its owner's key alone")
    .option("--file-id <hex>", "the id of that file", hexOf(32))
    .option("--transcript <file>", "save the anchor, challenges and answers, for pdp inspect")
    .addOption(threadsOption())
    .action((name: string | undefined, flags: Flags) =>
      runClient(flags, (session) => runAudit(session, name, flags)),
    );
}
