/** The commands that a report offers, each of which plays a part of its run again. */
import { basename, delimiter, dirname, relative } from "node:path";
import type { CaseResult } from "../../reference/messages/generated/report.js";
import { toHex } from "../../reference/primitives/bytes.js";
import type { Case } from "../cases/case.js";
import { shellWord } from "../runner/text.js";
import { MAIN } from "./process.js";
import type { TestFlags } from "./test-flags.js";

/** With more earlier cases than this, a command runs the whole selection again. */
const MOST_NAMED = 40;

/** The flags on which a case's outcome depends, beside the seed. */
const REPEATED_FLAGS = {
  adapter: "--adapter",
  bridge: "--bridge",
  server: "--server",
  data: "--data",
  vectors: "--vectors",
  timeout: "--timeout",
  startupTimeout: "--startup-timeout",
} as const;

/** The words that start this program from the user's shell. */
export function invocation(): string[] {
  const script = process.argv[1] ?? MAIN;
  // npm lengthens the PATH for its children only.
  const onPath = !process.env.npm_command && process.env.PATH?.split(delimiter).includes(dirname(script));
  if (onPath && basename(script) === "pdp") return ["pdp"];
  const near = relative(".", script);
  return ["node", near.startsWith("..") ? script : near];
}

const each = (flag: string, values: readonly string[] = []): string[] =>
  [...new Set(values)].flatMap((value) => [flag, value]);

export function commandsFor(flags: TestFlags, isGiven: (name: string) => boolean, seed: Uint8Array) {
  const names = (Object.keys(REPEATED_FLAGS) as (keyof typeof REPEATED_FLAGS)[]).filter(isGiven);
  const given = names.flatMap((name) => [REPEATED_FLAGS[name], `${flags[name]}`]);
  const command = (...words: string[]): string =>
    [...invocation(), "test", ...(flags.blackBox ? ["--black-box"] : []), ...given, ...words]
      .map(shellWord)
      .join(" ");
  const seeded = ["--seed", toHex(seed)];

  function repeat({ suite, id }: CaseResult, after: readonly Case[]): string {
    const exploring = id.endsWith("/explore/random-calls")
      ? ["--explore", `${flags.explore}`, ...each("--findings", flags.findings ? [flags.findings] : [])]
      : [];
    const inOrder = after.length > 0 ? ["--jobs", "1"] : [];
    if (after.length > MOST_NAMED) {
      const { run, shard, quick } = flags;
      const narrowed = [
        ...each("--run", run),
        ...(shard ? ["--shard", `${shard.index}/${shard.count}`] : []),
        ...(quick ? ["--quick"] : []),
      ];
      return command(...each("--suite", flags.suite), ...narrowed, ...inOrder, ...seeded);
    }
    const cases = [...after, { suite, id }];
    const suites = flags.blackBox
      ? []
      : each(
          "--suite",
          cases.map((one) => one.suite),
        );
    return command(
      ...suites,
      ...each(
        "--run",
        cases.map((one) => one.id),
      ),
      ...exploring,
      ...inOrder,
      ...seeded,
    );
  }

  return {
    repeat,
    listExposures: command(...each("--suite", flags.suite), "--run", "*/paper/attack*", "--exposures"),
  };
}
