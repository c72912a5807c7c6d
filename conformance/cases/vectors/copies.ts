/** Copies: their number, their lengths, and reads of each. The plan's file has two or more. */
import type { Hex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { COPY_OVERHEAD, copyCount } from "../../../reference/structures/copies.js";
import { type BlockRecord, mapEdits } from "../../../reference/structures/edits.js";
import { flipBit } from "../../adversaries/json.js";
import { withRecords } from "../../adversaries/moves.js";
import type { VectorBuilder } from "./builder.js";
import {
  altered,
  proveUpdateCall,
  readCall,
  setupCall,
  storeCall,
  verifyReadCall,
  withParams,
} from "./calls.js";
import { resealedStore, resignedRequest, stateOf } from "./resign.js";

type Fault = [name: string, comment: string, change: (list: readonly Hex[]) => Hex[]];

const COUNT_FAULTS: Fault[] = [
  ["no-copies", "A record has no copies.", () => []],
  ["copy-missing", "A record lacks its last copy.", (list) => list.slice(0, -1)],
  ["copy-spare", "A record has one copy too many.", (list) => [...list, itemAt(list, 0)]],
];

const LENGTH_FAULTS: Fault[] = [
  [
    "copy-lengths-differ",
    "A record's last copy is one byte shorter than the others.",
    (list) => list.with(-1, itemAt(list, list.length - 1).slice(0, -2)),
  ],
  [
    "copies-too-short",
    "A record's copies are one byte too short for a nonce and an authentication tag.",
    (list) => list.map((copy) => copy.slice(0, 2 * (COPY_OVERHEAD - 1))),
  ],
  ["copies-too-long", "A record's copies are one byte too long.", (list) => list.map((copy) => `${copy}00`)],
];

/** Each fault in an upload and in a request, which are signed again if the suite signs them. */
export function recordFaultVectors(
  builder: VectorBuilder,
  field: "copies" | "tags",
  faults: readonly Fault[],
  reason?: string,
): void {
  const { base, modified } = builder;
  for (const [name, comment, change] of faults) {
    const bend = (record: BlockRecord): BlockRecord => ({ ...record, [field]: change(record[field]) });
    const { records } = base.upload;
    const bent = bend(itemAt(records, records.length - 1));
    // With too few or too many copies there are no trees for a state to describe.
    const upload =
      bent.copies.length === copyCount(base.parameters)
        ? resealedStore(builder, records.with(-1, bent))
        : altered(storeCall(base), ["upload", "records", -1], bend);
    builder.invalid(name, comment, upload, reason);
    const edits = mapEdits(modified.request.edits, bend);
    const request =
      "signature" in modified.request
        ? resignedRequest(builder, modified.request, { edits })
        : { ...modified.request, edits };
    builder.invalid(name, comment, proveUpdateCall(base, { ...modified, request }), reason);
  }
}

/** For any suite with copies, however it makes them. */
export function copyVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const none = withParams(setupCall(base), { parameters: { ...base.parameters, copies: 0 } });
  builder.invalid("no-copies", "The parameters ask for no copies.", none, "MSG-1");
  recordFaultVectors(builder, "copies", COUNT_FAULTS);
  for (const copy of range(copyCount(base.parameters))) {
    const request = { indices: [1, 2], copy };
    const comment = `Copy ${copy} of a block from set-up and of a modified one.`;
    builder.valid(`copy-${copy}`, comment, readCall(modified.after, request));
    builder.valid(`copy-${copy}`, comment, verifyReadCall(modified.after, request));
  }
  const holding = withRecords(base.holding, (record) => ({
    ...record,
    copies: record.copies.with(0, flipBit(itemAt(record.copies, 0))),
  }));
  const good = verifyReadCall({ ...base, holding }, { indices: [1], copy: 1 });
  builder.valid("other-copy-damaged", "Copy 0 is damaged, and copy 1 is read.", good);
}

/** For a suite whose copies are those of copies.md. */
export function encryptedCopyVectors(builder: VectorBuilder): void {
  const { base, honestSide } = builder;
  // A single copy cannot differ in length from the others.
  recordFaultVectors(builder, "copies", LENGTH_FAULTS.slice(copyCount(base.parameters) > 1 ? 0 : 1));
  const withKey = (readKey: Hex | undefined) =>
    altered(verifyReadCall(base, { indices: [1] }), ["readKey"], () => readKey);
  builder.invalid("read-key-missing", "No read key is given.", withKey(undefined), "COPY-5");
  const foreign = withKey(honestSide.neighbour("same").readKey);
  builder.invalid("read-key-wrong", "The read key is that of the owner's other file.", foreign, "COPY-6");
}

/** For a v1 suite with copies. */
export function signedCopyCountVectors(builder: VectorBuilder): void {
  const { base, suite } = builder;
  const parameters = { ...base.parameters, copies: copyCount(base.parameters) - 1 };
  const file = { fileId: stateOf(base).fileId, parameters };
  const { state } = suite.owner.finishSetup(base.secretKey, file, base.upload.records);
  builder.invalid(
    "copy-count-not-signed",
    "The signed state counts one copy less than the records have.",
    altered(storeCall(base), ["upload", "state"], () => state),
  );
}
