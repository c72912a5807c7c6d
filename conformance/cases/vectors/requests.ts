/** Faulty update requests and commits, in any v1 suite. */
import { itemAt } from "../../../reference/primitives/lists.js";
import {
  type BlockRecord,
  type Edit,
  type Operation,
  writtenRecords,
} from "../../../reference/structures/edits.js";
import { type SignedRequest, signRequest } from "../../../reference/structures/request.js";
import { type State, stateHash } from "../../../reference/structures/state.js";
import { changed, flipBit, replaced } from "../../adversaries/json.js";
import type { Author } from "./author.js";
import {
  asSigning,
  commitCall,
  following,
  prepareCall,
  proveCall,
  proveUpdateCall,
  verifyUpdateCall,
  withParams,
} from "./calls.js";
import { resealedStore, resignedRequest, resignedState, signerOfScene, stateOf } from "./resign.js";

const lengthened = (record: BlockRecord): BlockRecord => ({
  ...record,
  copies: record.copies.map((copy) => `${copy}00`),
});

export function requestVectors(author: Author): void {
  const { base, modified, arena } = author;
  const request = modified.request as SignedRequest;
  const record = itemAt(writtenRecords(request.edits), 0);
  const editing = (...edits: Edit[]): SignedRequest => resignedRequest(author, request, { edits });
  const stranger = signerOfScene(author, arena.neighbour("other"));
  const faults: [name: string, comment: string, request: SignedRequest, reason?: string][] = [
    [
      "request-signature-changed",
      "A bit of the request's signature is flipped.",
      { ...request, signature: flipBit(request.signature, 0) },
      "UPD-4",
    ],
    [
      "request-signed-by-stranger",
      "Another key signed the request.",
      signRequest(stranger, request),
      "UPD-4",
    ],
    [
      "request-block-changed",
      "The block was changed after signing.",
      changed(request, ["edits", 0, "record", "copies", 0], flipBit),
      "UPD-4",
    ],
    [
      "request-other-base",
      "The request was made for another state.",
      resignedRequest(author, request, { base: flipBit(request.base) }),
      "UPD-5",
    ],
    [
      "modify-past-end",
      "A modification's index equals the block count.",
      editing({ op: "modify", index: 6, record }),
      "UPD-1",
    ],
    [
      "insert-past-end",
      "An insertion's index is above the block count.",
      editing({ op: "insert", index: 7, record }),
      "UPD-1",
    ],
    [
      "delete-past-end",
      "A deletion's index equals the block count.",
      editing({ op: "delete", index: 6 }),
      "UPD-1",
    ],
    [
      "block-too-long",
      "A stored block is one byte too long.",
      editing({ op: "modify", index: 2, record: lengthened(record) }),
    ],
  ];
  for (const [name, comment, faulty, reason] of faults) {
    author.invalid(name, comment, proveUpdateCall(base, { ...modified, request: faulty }), reason);
  }
  for (const [name, comment, faulty, reason] of faults.slice(0, 4)) {
    author.invalid(name, comment, verifyUpdateCall(base, { ...modified, request: faulty }), reason);
    author.invalid(name, comment, commitCall(base, { ...modified, request: faulty }), reason);
  }
  author.invalid(
    "replayed",
    "The request has been committed before.",
    proveUpdateCall(modified.after, modified),
    "UPD-5",
  );

  const single = author.file("single", 1);
  const removal: Operation & Edit = { op: "delete", index: 0 };
  const emptying = resignedRequest(author, request, { base: stateHash(stateOf(single)), edits: [removal] });
  const only = "The only block is deleted.";
  author.invalid("delete-only-block", only, prepareCall(single, [removal], modified.seed), "UPD-2");
  author.invalid(
    "delete-only-block",
    only,
    proveUpdateCall(single, { ...modified, request: emptying }),
    "UPD-2",
  );
  const beyond = prepareCall(base, [removal, author.write("beyond", "modify", 5)], modified.seed);
  author.invalid(
    "index-after-delete",
    "A deletion has moved the end before the next index.",
    beyond,
    "UPD-1",
  );
  const { secretKey } = arena.neighbour("other");
  const notMine = "The secret key is not that of the file's owner.";
  author.invalid(
    "other-secret-key",
    notMine,
    withParams(prepareCall(base, [removal], modified.seed), { secretKey }),
    "KEY-5",
  );
  author.invalid(
    "other-secret-key",
    notMine,
    withParams(asSigning(base, verifyUpdateCall(base, modified)), { secretKey }),
    "KEY-5",
  );
  const overlong = resealedStore(author, changed(base.upload.records, [0], lengthened));
  author.invalid("block-too-long", "A stored block is one byte too long.", overlong);
}

export function commitVectors(author: Author): void {
  const { base, modified, sampled } = author;
  const next = stateOf(modified.after);
  const committing = (state: State) => commitCall(base, { ...modified, state });
  const faults: [name: string, comment: string, changes: Partial<State>][] = [
    ["version-skipped", "The new state skips a version.", { version: 2 }],
    ["version-kept", "The new state keeps the version.", { version: 0 }],
    ["other-previous", "The new state does not name the current one.", { previous: flipBit(next.previous) }],
    ["other-root", "The new state's root is not that of the edited file.", { root: flipBit(next.root) }],
    ["other-block-count", "The new state counts one block too many.", { blockCount: 7 }],
    ["other-file-id", "The new state names another file.", { fileId: flipBit(next.fileId) }],
  ];
  for (const [name, comment, changes] of faults) {
    author.invalid(name, comment, committing(resignedState(author, next, changes)), "UPD-8");
  }
  const unsigned = committing(replaced(next, ["signature"], stateOf(base).signature));
  author.invalid("state-unsigned", "The new state carries the old one's signature.", unsigned, "STATE-3");
  author.valid(
    "after-refused-commit",
    "A refused commit changes nothing.",
    following(unsigned, "invalid", proveCall(base, sampled)),
    {
      requirements: ["UPD-9"],
    },
  );
  const { after } = author.update("second", modified.after, [author.write("second", "modify", 2)]);
  author.invalid(
    "superseded",
    "An earlier commit is sent again after a later one.",
    commitCall(after, modified),
    "UPD-5",
  );
}
