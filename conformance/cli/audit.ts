import { type Command, InvalidArgumentError, Option } from "commander";
import type { Message } from "../../reference/messages/message.js";
import type { Session, Target } from "../../reference/service/client/session.js";
import { EXIT_STATUS, percent, verdictLines } from "./audit-verdict.js";
import {
  type ClientFlags,
  clientCommand,
  NAME_IGNORED,
  runClient,
  say,
  threadsOption,
  warn,
} from "./client.js";
import { prepareFile, writeInParts, writeOutput } from "./files.js";
import { hexOf, parseDuration } from "./options.js";
import { prepareOutputs } from "./outputs.js";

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

/** schemas/transcript.json allows no more. */
const MAX_MESSAGES = 4096;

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

/** The last messages that fit, from a challenge on, behind the anchor that they belong to. */
function lastThatFit(messages: readonly Message[]): Message[] {
  const start = messages.findIndex(
    ({ type }, at) => type === "challenge" && messages.length - at < MAX_MESSAGES,
  );
  const anchors = messages.slice(0, start).filter(({ type }) => type === "anchor");
  return [...anchors.slice(-1), ...messages.slice(start)];
}

async function saveTranscript(session: Session, path: string, all: readonly Message[]): Promise<void> {
  const [first] = all;
  if (first === undefined) return;
  const isSecret = first.type === "anchor" && session.suiteNamed(first.suite).prover.publish === undefined;
  const messages = all.length > MAX_MESSAGES ? lastThatFit(all) : all;
  if (messages !== all) warn(`${path} has only the last of the audit's challenges`);
  const version = messages.some(({ type }) => type === "refusal") ? 2 : 1;
  const bytes = Buffer.from(
    `${JSON.stringify({ suite: first.suite, type: "transcript", version, messages })}\n`,
  );
  await writeInParts(path, (write) => write(bytes), isSecret ? 0o600 : undefined);
  if (isSecret)
    warn(`the anchor in ${path} is a secret: a server that sees it can pass audits without the data`);
}

async function runAudit(session: Session, name: string | undefined, flags: Flags): Promise<void> {
  const { audit } = await import("../../reference/service/client/audit.js");
  const { EVERY_BLOCK } = await import("../../reference/structures/series.js");
  const { jsonReport } = await import("../report/json.js");
  const { transcript, json, overdue } = flags;
  await prepareOutputs(
    { "--transcript": transcript, "--json": json },
    { "--grant": flags.grant, "--public-key": flags.publicKey },
  );
  if (transcript !== undefined) await prepareFile(transcript);
  if (name !== undefined && (flags.grant ?? flags.fileId) !== undefined) warn(NAME_IGNORED);
  const target = await targetOf(session, name, flags);
  if (overdue !== undefined && !session.home.isWritable)
    throw new Error(`--overdue needs a home that can be written, and ${session.home.folder} cannot`);
  const messages: Message[] = [];
  const witness = transcript === undefined ? undefined : (message: Message) => void messages.push(message);
  try {
    const report = await audit(session, target, flags.all ? EVERY_BLOCK : flags, { witness, overdue });
    const status = EXIT_STATUS[report.outcome];
    process.exitCode = status;
    if (status === 2) warn(report.detail ?? "");
    for (const line of verdictLines(report)) say(line, json === "-" ? process.stderr : process.stdout);
    if (json !== undefined) await writeOutput(json, jsonReport(report));
  } finally {
    if (transcript !== undefined) await saveTranscript(session, transcript, messages);
  }
}

export function addAuditCommand(program: Command): void {
  const share = (flags: string, description: string, usual: number, parse = parseShare): Option =>
    new Option(flags, description).argParser(parse).default(usual, percent(usual));
  clientCommand(program, "audit [name]", "check that a server still holds a file, without fetching it", [
    "audit photos --loss 0.1% --confidence 99.9%",
    "audit photos --overdue 3d --json audit.json",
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
      new Option("--grant <file>", "audit as the holder of a grant").conflicts(["publicKey", "fileId"]),
    )
    .option("--public-key <file>", "audit a public file with its owner's key alone")
    .option("--file-id <hex>", "the id of that file", hexOf(32))
    .option("--transcript <file>", "save the anchor, the challenges and what came back, for pdp inspect")
    .option("--json <file>", "write a JSON report, with the latest audits; - is stdout")
    .addOption(threadsOption())
    .action((name: string | undefined, flags: Flags) =>
      runClient(flags, (session) => runAudit(session, name, flags)),
    );
}
