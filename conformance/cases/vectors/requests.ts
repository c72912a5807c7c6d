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
import type { VectorBuilder } from "./builder.js";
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
import { resealedStore, resignedRequest, resignedState, signerOfFile, stateOf } from "./resign.js";

const lengthened = (record: BlockRecord): BlockRecord => ({
  ...record,
  copies: record.copies.map((copy) => `${copy}00`),
});

export function requestVectors(builder: VectorBuilder): void {
  const { base, modified, honestSide } = builder;
  const request = modified.request as SignedRequest;
  const record = itemAt(writtenRecords(request.edits), 0);
  const editing = (...edits: Edit[]): SignedRequest => resignedRequest(builder, request, { edits });
  const stranger = signerOfFile(builder, honestSide.neighbour("other"));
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
      resignedRequest(builder, request, { base: flipBit(request.base) }),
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
    builder.invalid(name, comment, proveUpdateCall(base, { ...modified, request: faulty }), reason);
  }
  for (const [name, comment, faulty, reason] of faults.slice(0, 4)) {
    builder.invalid(name, comment, verifyUpdateCall(base, { ...modified, request: faulty }), reason);
    builder.invalid(name, comment, commitCall(base, { ...modified, request: faulty }), reason);
  }
  builder.invalid(
    "replayed",
    "The request has been committed before.",
    proveUpdateCall(modified.after, modified),
    "UPD-5",
  );

  const single = builder.file("single", 1);
  const removal: Operation & Edit = { op: "delete", index: 0 };
  const emptying = resignedRequest(builder, request, { base: stateHash(stateOf(single)), edits: [removal] });
  const only = "The only block is deleted.";
  builder.invalid("delete-only-block", only, prepareCall(single, [removal], modified.seed), "UPD-2");
  builder.invalid(
    "delete-only-block",
    only,
    proveUpdateCall(single, { ...modified, request: emptying }),
    "UPD-2",
  );
  const beyond = prepareCall(base, [removal, builder.write("beyond", "modify", 5)], modified.seed);
  builder.invalid(
    "index-after-delete",
    "A deletion has moved the end before the next index.",
    beyond,
    "UPD-1",
  );
  const { secretKey } = honestSide.neighbour("other");
  const notMine = "The secret key is not that of the file's owner.";
  builder.invalid(
    "other-secret-key",
    notMine,
    withParams(prepareCall(base, [removal], modified.seed), { secretKey }),
    "KEY-5",
  );
  builder.invalid(
    "other-secret-key",
    notMine,
    withParams(asSigning(base, verifyUpdateCall(base, modified)), { secretKey }),
    "KEY-5",
  );
  const overlong = resealedStore(builder, changed(base.upload.records, [0], lengthened));
  builder.invalid("block-too-long", "A stored block is one byte too long.", overlong);
}

export function commitVectors(builder: VectorBuilder): void {
  const { base, modified, sampled } = builder;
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
    builder.invalid(name, comment, committing(resignedState(builder, next, changes)), "UPD-8");
  }
  const unsigned = committing(replaced(next, ["signature"], stateOf(base).signature));
  builder.invalid("state-unsigned", "The new state carries the old one's signature.", unsigned, "STATE-3");
  builder.valid(
    "after-refused-commit",
    "A refused commit changes nothing.",
    following(unsigned, "invalid", proveCall(base, sampled)),
    {
      requirements: ["UPD-9"],
    },
  );
  const { after } = builder.update("second", modified.after, [builder.write("second", "modify", 2)]);
  builder.invalid(
    "superseded",
    "An earlier commit is sent again after a later one.",
    commitCall(after, modified),
    "UPD-5",
  );
}
