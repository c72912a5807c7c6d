import { type Command, InvalidArgumentError, Option } from "commander";
import type { AuditReport } from "../../reference/messages/generated/files.js";
import type { Message } from "../../reference/messages/message.js";
import type { Session, Target } from "../../reference/service/client/session.js";
import { noteUnwritten, saveTranscript, warnIfStale } from "./audit-outputs.js";
import { auditSeveralFiles } from "./audit-several.js";
import { EXIT_STATUS, percent, verdictLines } from "./audit-verdict.js";
import {
  type ClientFlags,
  clientCommand,
  NAME_IGNORED,
  runClient,
  say,
  streamBeside,
  threadsOption,
  warn,
} from "./client.js";
import { optimiseLater } from "./compiler.js";
import { prepareFile, writeOutput } from "./files.js";
import { hexOf, parseDuration, repeatable } from "./options.js";
import { prepareOutputsOutside } from "./outputs.js";

interface Flags extends ClientFlags {
  readonly grant?: string;
  readonly publicKey?: string;
  readonly fileId?: string;
  readonly confidence: number;
  readonly loss: number;
  readonly all?: boolean;
  readonly overdue?: number;
  readonly transcript?: string;
  readonly json?: string;
}

function parseShare(value: string): number {
  const [, digits, sign] = /^(\d*\.?\d+) ?(%?)$/.exec(value) ?? [];
  // Dividing would make 0.7% differ from 0.007, and a pass of the one would not cover the other.
  const share = Number(sign ? `${digits}e-2` : digits);
  if (share > 0 && share <= 1) return share;
  throw new InvalidArgumentError("Give a share above 0 and up to 1, as in 0.99, or a percentage, as in 99%.");
}

function parseLoss(value: string): number {
  const loss = parseShare(value);
  if (loss >= 0.5 && !value.endsWith("%"))
    warn(
      `--loss ${value} means ${percent(loss)} of the file, and a smaller loss can pass. Did you mean ${value}%?`,
    );
  return loss;
}

async function targetOf(
  session: Session,
  name: string | undefined,
  { grant, publicKey, fileId }: Flags,
): Promise<Target> {
  const { ownTarget } = await import("../../reference/service/client/owner.js");
  const { targetOfGrant, targetOfKey } = await import("./third-party.js");
  if (grant !== undefined) return targetOfGrant(session, grant, "audit");
  if (publicKey !== undefined && fileId !== undefined) return targetOfKey(session, publicKey, fileId);
  if (publicKey !== undefined || fileId !== undefined)
    throw new Error("give --public-key and --file-id together");
  if (name === undefined) throw new Error("give the file's name, or --grant, or --public-key with --file-id");
  return ownTarget(session, name);
}

function checkOverdue({ home }: Session, overdue: number | undefined): void {
  if (overdue !== undefined && !home.isWritable)
    throw new Error(`--overdue needs a home that can be written, and ${home.folder} cannot`);
}

/** Runs the audit, and prints its verdict. */
async function reportOf(
  session: Session,
  name: string | undefined,
  flags: Flags,
  messages: Message[],
): Promise<AuditReport> {
  const { audit } = await import("../../reference/service/client/audit.js");
  const { EVERY_BLOCK } = await import("../../reference/structures/series.js");
  const { transcript, json, overdue } = flags;
  if (name !== undefined && (flags.grant ?? flags.fileId) !== undefined) warn(NAME_IGNORED);
  const target = await targetOf(session, name, flags);
  checkOverdue(session, overdue);
  const witness = transcript === undefined ? undefined : (message: Message) => void messages.push(message);
  const report = await audit(session, target, flags.all ? EVERY_BLOCK : flags, { witness, overdue });
  process.exitCode = EXIT_STATUS[report.outcome];
  if (process.exitCode === 2) warn(report.detail ?? "");
  for (const line of verdictLines(report, session.suiteNamed(report.suite).insecure))
    say(line, streamBeside(json));
  return report;
}

async function runAudit(session: Session, name: string | undefined, flags: Flags): Promise<void> {
  const { jsonReport } = await import("../report/json.js");
  const { transcript, json } = flags;
  await prepareOutputsOutside(
    session.home.folder,
    { "--transcript": transcript, "--json": json },
    { "--grant": flags.grant, "--public-key": flags.publicKey },
  );
  if (transcript !== undefined) await prepareFile(transcript);
  const messages: Message[] = [];
  try {
    const report = await reportOf(session, name, flags, messages);
    if (json !== undefined) await writeOutput(json, jsonReport(report)).catch(noteUnwritten);
  } catch (error) {
    if (json !== undefined) warnIfStale(json);
    throw error;
  } finally {
    if (transcript !== undefined) await saveTranscript(session, transcript, messages).catch(noteUnwritten);
  }
}

type GivenFlags = Omit<Flags, "grant"> & { readonly grant?: readonly string[] };

async function runAudits(session: Session, names: readonly string[], flags: GivenFlags): Promise<void> {
  const { grant: grants = [] } = flags;
  const { isGrantFile } = await import("./third-party.js");
  optimiseLater();
  // `--grant *.grant` makes a name of the second, and a pass for the first would be taken for both.
  const [name] = names;
  if (grants.length === 1 && name !== undefined && name !== grants[0] && (await isGrantFile(name)))
    throw new Error(`${name} is a grant file, and would not be audited: give each behind its own --grant`);
  if (names.length <= 1 && grants.length <= 1) return runAudit(session, name, { ...flags, grant: grants[0] });
  if ((flags.publicKey ?? flags.fileId) !== undefined)
    throw new Error("--public-key and --file-id choose one file, so give no names with them");
  if (names.length > 0 && grants.length > 0)
    throw new Error("give either names or grants, each grant behind its own --grant");
  checkOverdue(session, flags.overdue);
  const files = [...new Set(names.length > 0 ? names : grants)];
  return auditSeveralFiles(session, names.length > 0 ? "name" : "grant", files, flags);
}

export function addAuditCommand(program: Command): void {
  const share = (flags: string, description: string, usual: number, parse = parseShare): Option =>
    new Option(flags, description).argParser(parse).default(usual, percent(usual));
  clientCommand(program, "audit [names...]", "check that servers still hold files, without fetching them", [
    "audit photos --loss 0.1% --confidence 99.9%",
    "audit photos --overdue 3d --json audit.json",
    "audit photos mail notes --json audits.json",
    "audit --grant photos.grant --transcript transcript.json",
  ])
    .addOption(share("--loss <share>", "the smallest loss to catch", 0.01, parseLoss))
    .addOption(share("--confidence <share>", "the probability of catching it", 0.99))
    .addOption(new Option("--all", "check every block").conflicts(["loss", "confidence"]))
    .option(
      "--overdue <duration>",
      "fail a server that has given no pass for so long, as in 12h",
      parseDuration,
    )
    .addOption(
      new Option("--grant <file>", "audit as the holder of a grant; repeatable")
        .argParser(repeatable)
        .conflicts(["publicKey", "fileId"]),
    )
    .option("--public-key <file>", "audit a public file with its owner's key alone")
    .option("--file-id <hex>", "the id of that file", hexOf(32))
    .option("--transcript <file>", "save the anchor, the challenges and what came back, for pdp inspect")
    .option("--json <file>", "write a JSON report, with the latest audits; - is stdout")
    .addOption(threadsOption())
    .action((names: string[], flags: GivenFlags) =>
      runClient(flags, (session) => runAudits(session, names, flags)),
    );
}
