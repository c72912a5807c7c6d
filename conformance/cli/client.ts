/** What the commands of owners and auditors share: their flags, their session and their exit status. */
import { homedir } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import type { Session } from "../../reference/service/client/session.js";
import { printable } from "../runner/text.js";
import { countUpTo, hexOf, parseSeconds } from "./options.js";

export interface ClientFlags {
  readonly server?: string;
  readonly serverKey?: string;
  readonly home: string;
  readonly timeout: number;
  readonly insecure?: boolean;
  readonly threads?: number;
  readonly out?: string;
}

const USUAL_HOME = join(homedir(), ".pdp");

/** For the commands that compute on several threads. */
export const threadsOption = (): Option =>
  new Option("--threads <n>", "threads that compute (default: one a core, up to 4)").argParser(countUpTo(64));

/** Adds a command with the shared flags. */
export function clientCommand(
  program: Command,
  usage: string,
  description: string,
  examples: string[],
): Command {
  const home = new Option("--home <dir>", "where keys and file states are kept").env("PDP_HOME");
  return program
    .command(usage)
    .description(description)
    .addOption(
      new Option("--server <url>", "the server (default: the one that the file was put on)").env(
        "PDP_SERVER",
      ),
    )
    .option(
      "--server-key <key>",
      "in capdp, store only with the server that signs receipts with this key",
      hexOf(32),
    )
    .addOption(home.default(USUAL_HOME, "~/.pdp"))
    .option("--timeout <seconds>", "time for each request", parseSeconds, 300)
    .option("--insecure", "allow a paper suite, whose known flaws let a server cheat")
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  pdp ${example}`).join("\n")}`);
}

const clearProgress = (): unknown => process.stderr.isTTY && process.stderr.write("\r\x1b[K");

/** Prints a line that may hold a user's or a server's text. */
export function say(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  stream.write(`${printable(line)}\n`);
}

export const warn = (text: string): void => say(`pdp: ${text}`, process.stderr);

/** Where a command's own lines go: out of the way of an output that takes stdout. */
export const streamBeside = (output: string | undefined): NodeJS.WriteStream =>
  output === "-" ? process.stderr : process.stdout;

/** The flags that were typed, and that a command in a message needs too. */
export const flagsToRepeat = ({ home, server, insecure }: ClientFlags): string[] => [
  ...(home === (process.env.PDP_HOME ?? USUAL_HOME) ? [] : ["--home", home]),
  ...(server === undefined || server === process.env.PDP_SERVER ? [] : ["--server", server]),
  ...(insecure ? ["--insecure"] : []),
];

export const NAME_IGNORED = "the name is ignored: it is the grant or the file id that chooses the file";

export function checkNameOrGrant(name: string | undefined, grant: string | undefined): void {
  if (grant === undefined && name === undefined) throw new Error("give the file's name, or --grant");
  if (grant !== undefined && name !== undefined) warn(NAME_IGNORED);
}

export const FRESHNESS_UNCHECKED =
  "Freshness was not checked: the owner may have signed a newer version, which the server need not show.";

export const copiesNamed = (copies: readonly number[]): string =>
  `${copies.length === 1 ? "copy" : "copies"} ${copies.join(", ")}`;

export const atVersion = (version: number | undefined): string =>
  version === undefined ? "" : ` at version ${version}`;

/** Runs a command. A server that fails a check gives exit status 1, and every other error 2. */
export async function runClient(
  flags: ClientFlags,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const { Threads } = await import("../../reference/service/threads/threads.js");
  const { suiteOn } = await import("../../reference/schemes/registry.js");
  const { Home } = await import("../../reference/service/client/home.js");
  const { serverUrl } = await import("../../reference/service/client/http.js");
  const { Failed } = await import("../../reference/service/client/outcomes.js");
  if (flags.home === "") throw new Error("--home is empty: name a folder");
  const threads = new Threads(flags.threads);
  const session: Session = {
    threads,
    home: new Home(flags.home),
    server: flags.server === undefined ? undefined : serverUrl(flags.server),
    flags: flagsToRepeat(flags),
    serverKey: flags.serverKey,
    timeout: flags.timeout,
    suiteNamed(id) {
      const suite = suiteOn(threads.curve, id);
      if (suite.insecure && !flags.insecure) {
        throw new Error(`${id} is a paper suite, in which a server can cheat: add --insecure to use it`);
      }
      return suite;
    },
    notice: warn,
    progress(task, done, total) {
      if (process.stderr.isTTY)
        process.stderr.write(`\r${task}: ${Math.floor((100 * done) / (total || 1))}%\x1b[K`);
    },
  };
  try {
    await work(session);
  } catch (error) {
    if (!(error instanceof Failed)) throw error;
    say(`FAILED: ${error.message}.`, streamBeside(flags.out));
    process.exitCode = 1;
  } finally {
    clearProgress();
    await threads.close();
  }
}
