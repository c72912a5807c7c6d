/** Delegates, receipts and disputes in capdp/v1. */
import type { Complaint, Receipt, State } from "../../../reference/messages/generated/capdp-v1.js";
import { toHex } from "../../../reference/primitives/bytes.js";
import { type Signer, signerOf } from "../../../reference/primitives/signature.js";
import { receiptFrame } from "../../../reference/schemes/capdp/receipts.js";
import { changed, flipBit, replaced, valueAt } from "../../adversaries/json.js";
import { everyIndex, type TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "../../cases/vectors/builder.js";
import { altered, type Call, onProver, verifyCall, withParams } from "../../cases/vectors/calls.js";
import { resignedState, stateOf } from "../../cases/vectors/resign.js";
import { delegateAnchor } from "./attacks/delegate-leak.js";
import { complaintAbout, type Hearing, hearing, TEST_SERVER } from "./attacks/hearing.js";
import { defendCall, delegateCall, followCall, judgeCall, rulingVector } from "./calls.js";

function receiptFor(signed: object, server: Signer = TEST_SERVER): Receipt {
  const state = signed as State;
  return { suite: state.suite, type: "receipt", state, signature: server.sign(receiptFrame(state)) };
}

function delegationVectors(builder: VectorBuilder): void {
  const { base, modified, randomness } = builder;
  const seed = randomness.seed("delegate");
  const all = everyIndex(base);
  const whole = delegateCall(base, [all], seed);
  const moved = builder.update("moved", base, [
    { op: "delete", index: 1 },
    builder.write("moved", "insert", 4),
  ]);
  builder.valid("one-read", "One read returns every block.", whole);
  builder.valid(
    "two-reads",
    "Two reads give the same anchor as one.",
    delegateCall(base, [[0], all.slice(1)], seed),
  );
  builder.valid("after-update", "Slots and positions differ.", delegateCall(moved.after, [all], seed));
  builder.invalid(
    "block-missing",
    "The last block is not read.",
    delegateCall(base, [all.slice(0, -1)], seed),
    "CAPDP-16",
  );
  builder.invalid(
    "block-spare",
    "A block follows the last one.",
    delegateCall(base, [all, [0]], seed),
    "CAPDP-16",
  );
  const damaged = altered(whole, ["proofs", 0, "copies", -1], flipBit);
  builder.invalid("block-changed", "A bit of the last block is flipped.", damaged, "READ-3");

  const anchor = delegateAnchor(base, seed);
  builder.valid(
    "delegate",
    "An honest proof, under a delegate's pair.",
    verifyCall({ anchor }, builder.sampled),
  );
  const follow = followCall(anchor, modified);
  builder.valid("modify", "A delegate follows a modification.", follow);
  builder.valid("batch", "A delegate follows a deletion and an insertion.", followCall(anchor, moved));
  const faults: [name: string, comment: string, call: Call, reason: string][] = [
    [
      "state-unsigned",
      "A bit of the new state's signature is flipped.",
      altered(follow, ["state", "signature"], flipBit),
      "STATE-3",
    ],
    [
      "state-of-other-update",
      "The new state comes from another request.",
      withParams(follow, { state: moved.state }),
      "UPD-8",
    ],
    [
      "request-unsigned",
      "A bit of the request's signature is flipped.",
      altered(follow, ["request", "signature"], flipBit),
      "UPD-4",
    ],
    [
      "old-block-changed",
      "A bit of the old block is flipped.",
      altered(follow, ["proof", "removed", 0], flipBit),
      "CAPDP-13",
    ],
  ];
  for (const [name, comment, call, reason] of faults) builder.invalid(name, comment, call, reason);
}

/** Receipts for the base file that do not count, each with its reason. */
function faultyReceipts(
  builder: VectorBuilder,
  state: object,
): [name: string, comment: string, receipt: Receipt, reason: string][] {
  const stranger = signerOf(builder.randomness.seed("other server"));
  const parameters = replaced(builder.base.parameters, ["server"], stranger.publicKey);
  const elsewhere = resignedState(builder, state, { parameters });
  return [
    [
      "receipt-signature-changed",
      "A bit of the server's signature is flipped.",
      changed(receiptFor(state), ["signature"], flipBit),
      "CAPDP-20",
    ],
    [
      "receipt-signed-by-stranger",
      "Another key signed the receipt.",
      receiptFor(state, stranger),
      "CAPDP-20",
    ],
    [
      "receipt-state-unsigned",
      "The server signed a state that the owner did not.",
      receiptFor(changed(state, ["signature"], flipBit)),
      "STATE-3",
    ],
    [
      "receipt-names-other-server",
      "The server signed a state that names another server.",
      receiptFor(elsewhere),
      "CAPDP-19",
    ],
  ];
}

function receiptVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const signing = (testFile: TestFile, serverSecret = TEST_SERVER.secret): Call =>
    onProver(testFile, "receipt", { serverSecret });
  const checking = (receipt: Receipt): Call => ({
    method: "verifyReceipt",
    params: { anchor: base.anchor, receipt },
  });
  builder.valid("example", "The receipt for a first state.", signing(base), { worked: true });
  builder.valid("after-update", "The receipt for a later state.", signing(modified.after));
  const stranger = toHex(builder.randomness.seed("other server"));
  builder.invalid(
    "other-server",
    "The state names another server's key.",
    signing(base, stranger),
    "CAPDP-19",
  );
  const unnamed = builder.file("no server", 1, replaced(base.parameters, ["server"], undefined));
  builder.invalid("no-server", "The state names no server.", signing(unnamed), "CAPDP-19");

  builder.valid("example", "An honest receipt.", checking(receiptFor(stateOf(base))));
  builder.invalid(
    "other-state",
    "The receipt is for the next state.",
    checking(receiptFor(modified.state)),
    "CAPDP-21",
  );
  for (const [name, comment, receipt, reason] of faultyReceipts(builder, stateOf(base))) {
    builder.invalid(name, comment, checking(receipt), reason);
  }
}

function complaintVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const complaint = complaintAbout(base, 2) as Complaint;
  const heard = hearing(base, complaint);
  builder.valid("current-state", "The server shows its table and the block.", defendCall(base, complaint));
  builder.valid("older-state", "The server shows its newer state.", defendCall(modified.after, complaint));
  const newer = defendCall(base, complaintAbout(modified.after, 2));
  builder.invalid(
    "newer-state",
    "The server has signed a state that is newer than its own.",
    newer,
    "STATE-7",
  );
  const faults: [name: string, comment: string, complaint: Complaint, reason: string][] = [
    ...faultyReceipts(builder, stateOf(base)).map(
      ([name, comment, receipt, reason]): [string, string, Complaint, string] => [
        name,
        comment,
        { ...complaint, receipt },
        reason,
      ],
    ),
    ["index-past-end", "The index equals the block count.", { ...complaint, index: 6 }, "CHAL-3"],
  ];
  for (const [name, comment, faulty, reason] of faults) {
    builder.invalid(name, comment, judgeCall({ ...heard, complaint: faulty }), reason);
    builder.invalid(name, comment, defendCall(base, faulty), reason);
  }
  const { publicKey } = builder.honestSide.neighbour("other");
  builder.invalid(
    "other-owner",
    "The state is another owner's.",
    judgeCall({ ...heard, publicKey }),
    "STATE-2",
  );
}

function rulingVectors(builder: VectorBuilder): void {
  const { base, modified, honestSide } = builder;
  const complaint = complaintAbout(modified.after, 2);
  const heard = hearing(modified.after, complaint);
  const old = hearing(base, complaintAbout(base, 2));
  const showing = (receipt: Receipt): Hearing =>
    replaced(heard, ["defence"], { suite: receipt.suite, type: "defence", receipt });
  const later = builder.update("later", modified.after, [{ op: "delete", index: 0 }]).state;
  rulingVector(builder, "dismissed", "block-shown", "The server shows the block.", heard);
  rulingVector(
    builder,
    "superseded",
    "newer-state",
    "Both have signed a newer state.",
    showing(receiptFor(later)),
  );

  const otherBlock = valueAt(hearing(modified.after, complaintAbout(modified.after, 3)), ["defence", "copy"]);
  const otherFile = resignedState(builder, stateOf(honestSide.neighbour("same")), { version: 2 });
  const lost: [name: string, comment: string, heard: Hearing, reason: string][] = [
    ["no-defence", "The server does not answer.", replaced(heard, ["defence"], undefined), "CAPDP-24"],
    [
      "defence-malformed",
      "The defence has no block.",
      replaced(heard, ["defence", "copy"], undefined),
      "MSG-1",
    ],
    [
      "block-changed",
      "A bit of the block is flipped.",
      changed(heard, ["defence", "copy"], flipBit),
      "READ-3",
    ],
    [
      "block-of-other-index",
      "The server shows the next block.",
      replaced(heard, ["defence", "copy"], otherBlock),
      "READ-3",
    ],
    [
      "block-outdated",
      "The server shows the block that was replaced.",
      replaced(heard, ["defence", "copy"], valueAt(old, ["defence", "copy"])),
      "READ-3",
    ],
    [
      "table-outdated",
      "The server shows the replaced block, with the old table.",
      { ...old, complaint },
      "TABLE-3",
    ],
    ["older-state", "The server shows an older state.", showing(receiptFor(stateOf(base))), "STATE-7"],
    [
      "same-state",
      "The server shows the complaint's own state.",
      showing(receiptFor(modified.state)),
      "STATE-7",
    ],
    ["other-file", "The newer state is another file's.", showing(receiptFor(otherFile)), "STATE-6"],
    ...faultyReceipts(builder, later).map(
      ([name, comment, receipt, reason]): [string, string, Hearing, string] => [
        `newer-${name}`,
        `The server shows a newer state. ${comment}`,
        showing(receipt),
        reason,
      ],
    ),
  ];
  for (const [name, comment, faulty, reason] of lost)
    rulingVector(builder, "upheld", name, comment, faulty, [reason]);
}

export const CAPDP_PARTY_VECTORS = [delegationVectors, receiptVectors, complaintVectors, rulingVectors];
