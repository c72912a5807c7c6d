/** What an honest owner and honest verifiers do. */
import { attempt } from "../../reference/primitives/rejection.js";
import { Outdated } from "../../reference/schemes/v1/verifier.js";
import { CaseFailure } from "../cases/case.js";
import { expectEqual, referenceAccepts } from "../cases/expect.js";
import { DENIED, type HttpCase } from "./probe.js";

export const FLOWS: readonly HttpCase[] = [
  {
    name: "lifecycle",
    comment: "A file is uploaded, audited, read, updated in every way, and audited and read again.",
    requirements: ["HTTP-1", "HTTP-6", "HTTP-13", "HTTP-16", "UPD-9"],
    async run(probe) {
      await probe.audit();
      await probe.read();
      await probe.update();
      const batch = [probe.write("insert", 0), probe.write("insert", 6), { op: "delete", index: 3 } as const];
      await probe.update(probe.plan(batch));
      await probe.audit();
      await probe.read();
    },
  },
  {
    name: "resumed-upload",
    comment: "An upload is declared twice, and a batch takes the place of all records from its start on.",
    requirements: ["HTTP-9", "HTTP-10"],
    start: "absent",
    async run(probe) {
      const { records } = probe.testFile.upload;
      await probe.progress("declare", probe.declaration(), 0);
      await probe.progress("records", probe.batch(0, 2), 2);
      await probe.progress("records", probe.message("batch", { start: 2, records }), 2 + records.length);
      await probe.progress("declare", probe.declaration(), 2 + records.length);
      await probe.progress("records", probe.batch(1), records.length);
      await probe.admit();
      await probe.read();
    },
  },
  {
    name: "repeated-steps",
    comment: "A first state and a commit that are sent again are acknowledged again, and change nothing.",
    requirements: ["HTTP-12", "HTTP-13", "UPD-9"],
    async run(probe) {
      await probe.admit();
      const planned = probe.plan([probe.write("insert", 1)]);
      await probe.update(planned);
      await probe.acknowledged(probe.request("commit", planned.commit), planned);
      await probe.read();
    },
  },
  {
    name: "update-not-committed",
    comment: "To prove an update changes nothing.",
    requirements: ["UPD-6"],
    async run(probe) {
      await probe.served(probe.request("update", probe.plan().request));
      await probe.audit();
    },
  },
  {
    name: "outdated-challenge",
    comment: "A challenge for an older state gets the current state, with status 200.",
    requirements: ["HTTP-16", "STATE-9"],
    async run(probe) {
      const { anchor } = probe.testFile;
      await probe.update();
      const challenge = probe.challenge(anchor);
      const answer = await probe.served(probe.request("challenge", challenge));
      const outcome = attempt(() => probe.suite.verifier.verify(anchor, challenge, answer));
      if (!(outcome instanceof Outdated)) throw new CaseFailure("the answer is not a valid outdated notice");
    },
  },
  {
    name: "public-file",
    comment:
      "Anyone gets the anchor of a public file and audits it, and nobody reads or changes it unsigned.",
    requirements: ["HTTP-6", "STATE-10", "GRANT-4"],
    start: "public",
    applies: ({ prover }) => prover.publish !== undefined,
    async run(probe) {
      const anyone = { ...probe.owner, signer: undefined };
      await probe.update();
      expectEqual(
        "the anchor",
        await probe.served(probe.request("anchor", {}, anyone)),
        probe.testFile.anchor,
      );
      await probe.audit(anyone);
      for (const [operation, body] of [["read", { indices: [0] }] as const, ...probe.writes()]) {
        await probe.refused(probe.request(operation, body, anyone), DENIED, `an unsigned ${operation}`);
      }
    },
  },
  {
    name: "granted",
    comment: "Holders audit and read as their grants allow, and either right gets the anchor.",
    requirements: ["HTTP-6", "GRANT-13"],
    async run(probe) {
      const [auditor, reader] = [probe.holder(["audit"]), probe.holder(["read"])];
      await probe.audit(auditor);
      await probe.read(reader);
      for (const holder of probe.suite.prover.publish ? [auditor, reader] : []) {
        expectEqual(
          "the anchor",
          await probe.served(probe.request("anchor", {}, holder)),
          probe.testFile.anchor,
        );
      }
    },
  },
  {
    name: "search",
    comment: "A search of an intact file finds no corrupted copy.",
    requirements: ["HTTP-16"],
    applies: ({ search }, parameters) => search?.appliesTo(parameters) === true,
    async run(probe) {
      const challenge = probe.challenge();
      const answer = await probe.served(probe.request("search", challenge));
      const locate = () => probe.suite.search?.locate(probe.testFile.anchor, challenge, answer);
      expectEqual("the list of corrupted copies", referenceAccepts("the copy proof", locate), []);
    },
  },
  {
    name: "no-search",
    comment: "A file that was not set up for a search has no such operation.",
    requirements: ["HTTP-7"],
    applies: ({ search }, parameters) => !search?.appliesTo(parameters),
    run: (probe) => probe.refused(probe.request("search", probe.challenge()), [404], "a search"),
  },
  {
    name: "removed",
    comment: "A file that its owner has removed is gone.",
    requirements: ["HTTP-8", "HTTP-15"],
    async run(probe) {
      await probe.served(probe.request("remove", {}), "Empty");
      await probe.refused(
        probe.request("challenge", probe.challenge()),
        [404],
        "a challenge for a removed file",
      );
    },
  },
];
