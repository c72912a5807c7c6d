/** The owner's own requests, signed as they should be, with content that is stale, malformed or too large. */
import type { Message } from "../../reference/messages/message.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import { requestOf } from "../../reference/service/client/remote.js";
import {
  auditsWholeFile,
  challengeLimit,
  OPERATIONS,
  pathOf,
  transferLimit,
} from "../../reference/service/protocol.js";
import { flipped, type HttpCase, INVALID } from "./probe.js";

const unsigned = (message: Message): Message & { signature: string } => ({
  ...message,
  signature: "00".repeat(64),
});

export const REFUSALS: readonly HttpCase[] = [
  {
    name: "unknown-file",
    comment: "A file that was never declared is not found.",
    requirements: ["HTTP-2", "HTTP-8"],
    start: "absent",
    async run(probe) {
      for (const [operation, body] of [...probe.guarded(), ["records", probe.batch(0)] as const]) {
        await probe.refused(
          probe.request(operation, body),
          [404],
          `a request to ${operation} an unknown file`,
        );
      }
    },
  },
  {
    name: "unknown-operation",
    comment: "An operation or a suite that the server does not offer is not found.",
    requirements: ["HTTP-7"],
    start: "absent",
    async run(probe) {
      const declaration = { ...probe.declaration(), suite: "no-such/suite" };
      await probe.refused(
        probe.request("declare", declaration),
        [400, 404],
        "a declaration in an unknown suite",
      );
      await probe.stage();
      await probe.refused(
        { path: pathOf(probe.owner.fileId, "no-such-operation"), body: "{}" },
        [404],
        "an unknown operation",
      );
    },
  },
  {
    name: "malformed-body",
    comment: "A body that is cut short, has a key twice, or does not fit its schema is refused.",
    requirements: ["HTTP-5", "MSG-1"],
    async run(probe) {
      for (const body of [
        "",
        '{"indices":[0]',
        '{"indices":[0],"indices":[1]}',
        '{"indices":[0],"more":1}',
        "null",
      ]) {
        await probe.refused(requestOf(probe.owner, "read", body), [400], `the body ${body}`);
      }
    },
  },
  {
    name: "oversized-body",
    comment: "A body at its operation's limit is served, and one that is a byte longer is refused.",
    requirements: ["HTTP-3"],
    async run(probe) {
      const padded = (length: number) => requestOf(probe.owner, "read", '{"indices":[0]}'.padEnd(length));
      await probe.served(padded(OPERATIONS.read.limit));
      await probe.refused(padded(OPERATIONS.read.limit + 1), [413], "a body above the limit");
    },
  },
  {
    name: "oversized-batch",
    comment: "A batch of valid records, one more than the limit, is refused.",
    requirements: ["HTTP-4"],
    start: "absent",
    // With smaller blocks the limit is that of the schema.
    blockSize: 4096,
    async run(probe) {
      const { secretKey, parameters, seed } = probe.testFile;
      const make = probe.suite.owner.recordMaker(secretKey, { fileId: probe.owner.fileId, parameters }, seed);
      const records = new Array(transferLimit(parameters) + 1).fill(make(new Uint8Array(), 0));
      await probe.progress("declare", probe.declaration(), 0);
      const batch = probe.message("batch", { start: 0, records });
      await probe.refused(probe.request("records", batch), [413], "a batch above the limit");
    },
  },
  {
    name: "oversized-challenge",
    comment: "A challenge that lists more blocks than the limit is refused.",
    requirements: ["HTTP-4"],
    applies: (suite) => !auditsWholeFile(suite),
    async run(probe) {
      const { count: _count, ...rest } = probe.challenge() as Message & { count: number };
      const indices = range(challengeLimit(probe.testFile.parameters) + 1);
      await probe.refused(
        probe.request("challenge", { ...rest, indices }),
        [413],
        "a challenge above the limit",
      );
    },
  },
  {
    name: "oversized-read",
    comment: "A read of more blocks than the limit is refused.",
    requirements: ["HTTP-4"],
    async run(probe) {
      // Above 4096 the schema refuses it too.
      const indices = range(transferLimit(probe.testFile.parameters) + 1);
      await probe.refused(probe.request("read", { indices }), [400, 413], "a read above the limit");
    },
  },
  {
    name: "stale-update",
    comment:
      "An update and a commit that were made for an earlier state are refused, and so is an earlier commit.",
    requirements: ["UPD-5", "UPD-9"],
    async run(probe) {
      const [first, rival] = [probe.plan(), probe.plan()];
      await probe.update(first);
      await probe.refused(probe.request("update", rival.request), INVALID, "a stale update");
      await probe.refused(probe.request("commit", rival.commit), INVALID, "a stale commit");
      await probe.update();
      await probe.refused(probe.request("commit", first.commit), INVALID, "an earlier commit");
      await probe.audit();
    },
  },
  {
    name: "unsigned-update",
    comment:
      "The signature on the HTTP request does not stand in for those on the update request and the state.",
    requirements: ["UPD-4", "STATE-3"],
    async run(probe) {
      const { request, state, commit } = probe.plan();
      await probe.refused(probe.request("update", unsigned(request)), INVALID, "an unsigned update request");
      await probe.refused(
        probe.request("commit", { ...commit, request: unsigned(request) }),
        INVALID,
        "an unsigned request in a commit",
      );
      await probe.refused(
        probe.request("commit", { ...commit, state: unsigned(state) }),
        INVALID,
        "an unsigned state",
      );
      await probe.audit();
    },
  },
  {
    name: "wrong-successor",
    comment: "A commit whose state belongs to another update is refused.",
    requirements: ["UPD-8"],
    async run(probe) {
      const commit = { ...probe.plan().commit, state: probe.plan().state };
      await probe.refused(
        probe.request("commit", commit),
        INVALID,
        "a state that the request does not lead to",
      );
      await probe.audit();
    },
  },
  {
    name: "second-upload",
    comment: "An admitted file takes no declaration and no records, and does not go back to its first state.",
    requirements: ["HTTP-11"],
    async run(probe) {
      await probe.update();
      await probe.refused(probe.request("declare", probe.declaration()), [409], "a second declaration");
      await probe.refused(probe.request("records", probe.batch(0)), [409], "records for an admitted file");
      await probe.refused(
        probe.request("admit", probe.testFile.upload.state),
        [409],
        "the first state of an updated file",
      );
      await probe.audit();
    },
  },
  {
    name: "unfinished-upload",
    comment:
      "An upload keeps its declaration, leaves no gap, answers no audit, and ends only with its own signed state.",
    requirements: ["HTTP-9", "HTTP-10", "HTTP-11", "STATE-3", "STATE-4"],
    start: "absent",
    async run(probe) {
      const { state, records } = probe.testFile.upload;
      await probe.progress("declare", probe.declaration(), 0);
      await probe.refused(probe.request("declare", probe.declaration(true)), [409], "another declaration");
      await probe.refused(probe.request("records", probe.batch(1)), [409], "a batch after a gap");
      await probe.progress("records", probe.batch(0, 3), 3);
      await probe.refused(
        probe.request("challenge", probe.challenge()),
        [409],
        "a challenge before admission",
      );
      await probe.refused(probe.request("admit", state), INVALID, "a state for more records than were sent");
      await probe.progress("records", probe.batch(3), records.length);
      await probe.refused(probe.request("admit", unsigned(state)), INVALID, "an unsigned first state");
      await probe.admit();
    },
  },
  {
    name: "misplaced-upload",
    comment: "A state is not admitted under another file's id.",
    requirements: ["HTTP-12"],
    start: "absent",
    async run(probe) {
      const elsewhere = { ...probe.owner, fileId: flipped(probe.owner.fileId) };
      await probe.served(probe.request("declare", probe.declaration(), elsewhere));
      try {
        await probe.served(probe.request("records", probe.batch(0), elsewhere));
        await probe.refused(
          probe.request("admit", probe.testFile.upload.state, elsewhere),
          [422],
          "another file's state",
        );
      } finally {
        await probe.served(probe.request("remove", {}, elsewhere));
      }
    },
  },
  {
    name: "oversized-block",
    comment: "A record whose block is longer than the file allows is refused.",
    requirements: ["HTTP-10", "BLOCK-3"],
    start: "absent",
    async run(probe) {
      const record = itemAt(probe.testFile.upload.records, 0);
      const records = [{ ...record, copies: record.copies.map((copy) => `${copy}00`) }];
      await probe.progress("declare", probe.declaration(), 0);
      await probe.refused(
        probe.request("records", probe.message("batch", { start: 0, records })),
        INVALID,
        "a long block",
      );
    },
  },
];
