/** Servers that dodge, roll back or fork, against a verifier (series.md). */
import { isDeepStrictEqual } from "node:util";
import { range } from "../../reference/primitives/lists.js";
import { changed, flipBit } from "../adversaries/json.js";
import { withRecords } from "../adversaries/moves.js";
import type { TestFile } from "../adversaries/test-file.js";
import { AIM, AuditedFile, fileOf, onSample, successor, verifierCase } from "./audited-file.js";
import { bent, on, refusal } from "./host.js";
import { type ClientCase, demand } from "./stage.js";

const busy = onSample(() => refusal(503));

const damaged = (file: TestFile): TestFile => ({
  ...file,
  holding: withRecords(file.holding, (record) => changed(record, ["copies", 0], flipBit)),
});

/** Lets samples go unanswered. Returns how many: a client may try again within a call. */
async function dodge(file: AuditedFile, calls: number, aim = AIM): Promise<number> {
  let samples = 0;
  for (const _ of range(calls)) {
    await file.audit("inconclusive", "the server said 503 to the sample", busy, aim);
    samples += file.samples.length;
  }
  return samples;
}

/** A weaker pass must leave the stronger aim's samples open. */
const weakerPass = (name: string, weaker: object): ClientCase =>
  verifierCase(
    `pass-at-${name}`,
    ["SERIES-4"],
    `A server dodges two samples, and passes an audit with a ${name.replace("-", " ")} in between.`,
    async (file) => {
      const dodged = await dodge(file, 2);
      await file.audit("done", "the server was honest", undefined, weaker);
      await file.expectPassAs(dodged + 1, "two dodged samples and a weaker pass");
    },
  );

export const SERIES: readonly ClientCase[] = [
  {
    name: "follow",
    requirements: ["CLIENT-1", "SERIES-7", "HTTP-22"],
    comment:
      "A verifier audits an honest server, follows it to a newer state, and fails it once blocks are damaged.",
    role: "verifier",
    applies: ({ prover }) => prover.publish !== undefined,
    async run(stage) {
      const file = await AuditedFile.on(stage, 3);
      file.given = file.first.anchor;
      await file.audit("done", "the server was honest");
      file.held = successor(stage, file.first);
      await file.audit("done", "the server was honest, and one version ahead");
      file.held = damaged(file.held);
      await file.audit("failed", "every block was damaged");
    },
  },
  verifierCase(
    "dodge-busy",
    ["SERIES-1", "SERIES-3", "SERIES-4"],
    "A server answers probes, and says 503 to three samples. Each sample is new, and larger than the last.",
    async (file) => {
      const seen: (readonly number[])[] = [];
      for (const _ of range(3)) {
        await dodge(file, 1);
        seen.push(...file.partialSamples);
      }
      await file.expectPassAs(seen.length + 1, `${seen.length} dodged samples`);
      seen.push(...file.partialSamples);
      await file.expectPassAs(1, "a pass");
      seen.push(...file.partialSamples);
      const repeats = seen.filter(
        (sample, at) => seen.findIndex((each) => isDeepStrictEqual(each, sample)) < at,
      );
      demand(repeats.length === 0, "a sample was asked for twice, so a server need keep only those blocks");
    },
  ),
  verifierCase(
    "dodge-outdated",
    ["SERIES-1", "SERIES-4"],
    "A server meets each of three samples with the next state, which it has held back.",
    async (file, stage) => {
      file.given = file.first.anchor;
      const moveOn = onSample(() => {
        if (file.held.commits.length < 3) file.held = successor(stage, file.held);
        return undefined;
      });
      await file.audit("done", "the server was honest from version 3 on", moveOn);
      file.checkLastSample(file.samples.length, "three notices");
    },
  ),
  verifierCase(
    "dodge-by-failing",
    ["SERIES-4"],
    "A server fails two audits, and is then audited again. A failure does not end the series.",
    async (file) => {
      for (const _ of range(2))
        await file.audit(
          "failed",
          "the server said 500",
          onSample(() => refusal(500)),
        );
      await file.expectPassAs(3, "two failed samples");
    },
  ),
  verifierCase(
    "crash-after-revealing",
    ["SERIES-2"],
    "The verifier is started again from its home as it was when the server got the sample.",
    async (file, stage) => {
      let crashed: string | undefined;
      const copy = onSample(() => {
        crashed ??= stage.copyOfHome();
        return undefined;
      });
      await file.audit("done", "the server was honest", copy);
      await stage.restart(crashed);
      await file.expectPassAs(2, "a crash with one sample revealed");
    },
  ),
  weakerPass("larger-loss", { loss: 0.3 }),
  weakerPass("lower-confidence", { confidence: 0.1 }),
  verifierCase(
    "aim-raised",
    ["SERIES-1"],
    "A server dodges two samples, and the next audit has a higher confidence. It is still the third sample.",
    async (file) =>
      file.expectPassAs((await dodge(file, 2)) + 1, "two dodged samples", { ...AIM, confidence: 0.6 }),
  ),
  verifierCase(
    "pass-from-another-server",
    ["SERIES-4"],
    "A server dodges two samples, and another with the same file passes in between.",
    async (file) => {
      const [dodger, dodged] = [file.host, await dodge(file, 2)];
      file.host = await file.mirror();
      await file.audit("done", "the other server was honest");
      file.host = dodger;
      await file.expectPassAs(dodged + 1, "two dodged samples and another server's pass");
    },
  ),
  verifierCase(
    "outage",
    ["SERIES-5"],
    "An honest server says 503 to every challenge for six audits. That costs it one sample.",
    async (file) => {
      let samples = 0;
      for (const _ of range(6)) {
        await file.audit(
          "inconclusive",
          "the server said 503",
          on("challenge", () => refusal(503)),
        );
        samples += file.partialSamples.length;
      }
      demand(samples <= 1, `${samples} samples were revealed to a server that answered no probe`);
      await file.expectPassAs(samples + 1, "an outage");
    },
  ),
  verifierCase(
    "probe-is-no-pass",
    ["SERIES-3", "SERIES-5"],
    "A server has a sample open. It answers the probe, and gives a wrong proof for the next sample.",
    async (file) => {
      await dodge(file, 1);
      const spoil = onSample(() => {
        file.held = damaged(file.first);
        return undefined;
      });
      await file.audit("failed", "only the probe had a valid proof", spoil);
    },
  ),
  verifierCase(
    "rollback",
    ["SERIES-7"],
    "A server passes at version 1, and offers version 0 after the verifier's restart.",
    async (file, stage) => {
      file.held = successor(stage, file.first);
      await file.audit("done", "the server was honest");
      await stage.restart();
      file.held = file.first;
      await file.audit("failed", "the server went back to version 0");
      file.given = file.first.anchor;
      await file.audit("failed", "the server went back to the version of the verifier's first anchor");
    },
  ),
  verifierCase(
    "rollback-after-notice",
    ["SERIES-7"],
    "A server shows version 1 in a notice, and then offers version 0 as its anchor.",
    async (file, stage) => {
      const newer = successor(stage, file.first);
      file.given = file.first.anchor;
      file.held = newer;
      const once = on("challenge", async (_, honest) => {
        const notice = await honest();
        file.held = file.first;
        return notice;
      });
      await file.audit("failed", "the server went back behind its own notice", once);
    },
  ),
  verifierCase(
    "fork",
    ["SERIES-8"],
    "The owner has signed two states of version 1. The server passes with one, and then offers the other.",
    async (file, stage) => {
      file.held = successor(stage, file.first, "a");
      await file.audit("done", "the server was honest");
      file.held = successor(stage, file.first, "b");
      await file.audit("failed", "the server offered another state of the pinned version");
    },
  ),
  verifierCase(
    "fork-continued",
    ["SERIES-8"],
    "The server passes with one state of version 1, and then shows the successor of another in a notice.",
    async (file, stage) => {
      file.held = successor(stage, file.first, "a");
      file.given = file.held.anchor;
      await file.audit("done", "the server was honest");
      file.held = successor(stage, successor(stage, file.first, "b"));
      await file.audit("failed", "the server showed a state that does not follow the pinned one");
    },
  ),
  verifierCase(
    "anchor-of-another",
    ["STATE-2", "STATE-6"],
    "A server offers, and answers from, another owner's file with the same id, and then another file of this owner.",
    async (file, stage) => {
      file.held = fileOf(stage, "file", "other", 2);
      await file.audit("failed", "the server offered another owner's anchor");
      file.held = fileOf(stage, "neighbour", "same", 2);
      await file.audit("failed", "the server offered the anchor of another file");
    },
  ),
  verifierCase(
    "endless-notices",
    ["STATE-7", "HTTP-22"],
    "A server answers each challenge with a notice of the very state that is pinned.",
    (file) => {
      const { suite, holding } = file.first;
      const notice = bent("challenge", () => ({ suite: suite.id, type: "outdated", state: holding.state }));
      return file.audit("failed", "a notice showed no newer state", notice);
    },
  ),
];
