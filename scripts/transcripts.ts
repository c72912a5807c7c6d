// Writes the example transcripts of docs/examples/ from real games. Run from the project's root.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { audit, diceFrom, EVERY_BLOCK, update, write } from "../conformance/adversaries/scene.js";
import { adversariesOf, arenaFor, makeArena } from "../conformance/cases/arena.js";
import { kitOf } from "../conformance/cases/kits/all.js";
import { VECTOR_SEED } from "../conformance/generate/vectors.js";
import { mcl } from "../reference/primitives/mcl.js";

const OUT = "docs/examples";

const arenaOf = (suite: string) => makeArena(kitOf(suite), mcl, diceFrom(VECTOR_SEED).under("examples"));

function save(name: string, suite: string, comment: string, messages: readonly unknown[]): void {
  const transcript = { suite, type: "transcript", version: 1, comment, messages };
  writeFileSync(`${OUT}/${name}.json`, `${JSON.stringify(transcript, null, 2)}\n`);
}

function honest(suite: string): void {
  const { scene, dice } = arenaOf(suite);
  const first = audit(scene, EVERY_BLOCK, dice.seed("first"));
  const { request, proof, after } = update(
    scene,
    [write("modify", 2, scene.parameters, dice.stream("block"))],
    dice.seed("update"),
  );
  const second = audit(after, EVERY_BLOCK, dice.seed("second"));
  const messages = [
    scene.anchor,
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
  const adversary = adversariesOf(kitOf(suite), mcl).find((each) => each.name === name);
  if (adversary === undefined) throw new Error(`${name} does not play against ${suite}`);
  const { checks } = adversary.play(arenaFor(arenaOf(suite), adversary));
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
