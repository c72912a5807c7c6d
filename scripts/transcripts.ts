// Writes the example transcripts of docs/examples/ from real games. Run from the project's root.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { audit, EVERY_BLOCK, randomnessFrom, update, write } from "../conformance/adversaries/test-file.js";
import { adversariesOf, honestSideAgainst, makeHonestSide } from "../conformance/cases/games.js";
import { VECTOR_SEED } from "../conformance/generate/vectors.js";
import { planOf } from "../conformance/suites/all.js";
import { mcl } from "../reference/primitives/mcl.js";

const OUT = "docs/examples";

const honestSideOf = (suite: string) =>
  makeHonestSide(planOf(suite), mcl, randomnessFrom(VECTOR_SEED).under("examples"));

function save(name: string, suite: string, comment: string, messages: readonly unknown[]): void {
  const transcript = { suite, type: "transcript", version: 1, comment, messages };
  writeFileSync(`${OUT}/${name}.json`, `${JSON.stringify(transcript, null, 2)}\n`);
}

function honest(suite: string): void {
  const { testFile, randomness } = honestSideOf(suite);
  const first = audit(testFile, EVERY_BLOCK, randomness.seed("first"));
  const { request, proof, after } = update(
    testFile,
    [write("modify", 2, testFile.parameters, randomness.stream("block"))],
    randomness.seed("update"),
  );
  const second = audit(after, EVERY_BLOCK, randomness.seed("second"));
  const messages = [
    testFile.anchor,
    first.challenge,
    first.proof,
    request,
    proof,
    after.anchor,
    second.challenge,
    second.proof,
  ];
  save(
    `honest-${suite.replace("/", "-")}`,
    suite,
    "An audit, an update and another audit, with an honest server.",
    messages,
  );
}

function forged(suite: string, name: string): void {
  const adversary = adversariesOf(planOf(suite), mcl).find((each) => each.name === name);
  if (adversary === undefined) throw new Error(`${name} does not play against ${suite}`);
  const { checks } = adversary.play(honestSideAgainst(honestSideOf(suite), adversary));
  save(
    `forged-${name}`,
    suite,
    adversary.summary,
    checks.flatMap(({ params }) => Object.values(params)),
  );
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT);
for (const suite of ["wang/v1", "gritti/v1", "wang/paper"]) honest(suite);
for (const name of ["index", "rollback", "replay-proof", "forge-identity", "update-misplaced"])
  forged("wang/v1", name);
forged("mb/v1", "sector-sums");
