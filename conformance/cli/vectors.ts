import { join } from "node:path";
import { type Command, Option } from "commander";
import { parseSeed, repeatable } from "./options.js";

interface Flags {
  readonly out: string;
  readonly suite?: string[];
  readonly seed?: Uint8Array;
  readonly backend: "noble" | "mcl";
}

async function generate({ out, suite: globs, seed, backend }: Flags): Promise<void> {
  const { PLANS, planOf } = await import("../suites/all.js");
  const { printVectorFile } = await import("../generate/print.js");
  const { VECTOR_SEED, vectorFiles } = await import("../generate/vectors.js");
  const { selectSuites } = await import("../runner/select.js");
  const { prepareOutput, writeOutput } = await import("./files.js");
  const curve =
    backend === "mcl"
      ? (await import("../../reference/primitives/mcl.js")).mcl
      : (await import("../../reference/primitives/noble.js")).noble;
  for (const suite of selectSuites(
    PLANS.map((plan) => plan.suite),
    globs,
  )) {
    await prepareOutput(join(out, suite, "owner.json"));
    let count = 0;
    for (const [name, file] of vectorFiles(planOf(suite), curve, seed ?? VECTOR_SEED)) {
      await writeOutput(join(out, suite, name), printVectorFile(file));
      count += file.count;
    }
    process.stdout.write(`${suite}: ${count} vectors\n`);
  }
}

export function addVectorsCommand(program: Command): void {
  const example = "\nExample:\n  pdp vectors generate --out my-vectors --suite wang/v1 --seed 2a";
  program
    .command("vectors")
    .description("work with test vectors")
    .addHelpText("after", example)
    .command("generate")
    .description("write test vectors, a folder for each suite")
    .requiredOption("--out <dir>", "where to write them")
    .option("--suite <glob>", "only these suites; repeatable", repeatable)
    .option("--seed <hex>", "another seed than that of the committed vectors", parseSeed)
    .addOption(
      new Option("--backend <name>", "the curve library; both give the same bytes")
        .choices(["noble", "mcl"])
        .default("noble"),
    )
    .addHelpText("after", example)
    .action(generate);
}
