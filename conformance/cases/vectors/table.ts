/** Faulty tables and awkward batches, in any v1 suite whose anchor holds a table. */
import { fromHex, type Hex } from "../../../reference/primitives/bytes.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { tableRoot } from "../../../reference/structures/table.js";
import { flipBit, replaced, valueAt } from "../../adversaries/json.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "./builder.js";
import {
  asSigning,
  challengeCall,
  commitCall,
  onProver,
  pinCall,
  prepareCall,
  proveUpdateCall,
  verifyCall,
  verifyReadCall,
  verifyUpdateCall,
} from "./calls.js";
import { resignedState, stateOf, uncheckedAudit, withState } from "./resign.js";

const withTable = (testFile: TestFile, table: Hex): TestFile => ({
  ...testFile,
  anchor: replaced(testFile.anchor, ["table"], table),
});

function faultyTableVectors(builder: VectorBuilder): void {
  const { base, sampled, modified, suite } = builder;
  const table = valueAt<Hex>(base.anchor, ["table"]);
  const digits = table.length / base.blocks.length;

  // No call here uses the last entry, so only the check of the table itself can reject it.
  const unsigned = withTable(base, flipBit(table));
  const update = verifyUpdateCall(unsigned, modified);
  for (const call of [
    challengeCall(unsigned, EVERY_BLOCK, sampled.seed),
    verifyCall(unsigned, sampled),
    verifyReadCall(unsigned, { indices: [1] }),
    prepareCall(unsigned, [{ op: "delete", index: 0 }], modified.seed),
    update,
    asSigning(base, update),
    ...(suite.verifier.pin ? [pinCall(base, unsigned.anchor)] : []),
  ]) {
    builder.invalid("table-entry-changed", "A bit of the table's last entry is flipped.", call, "TABLE-3");
  }
  const stale = verifyCall(
    withTable(modified.after, table),
    builder.audit("stale", modified.after, { count: 1 }),
  );
  builder.invalid("table-outdated", "The table is that of the version before.", stale, "TABLE-3");

  const lengths: [name: string, comment: string, table: Hex][] = [
    ["entry-spare", "one entry too many", table + table.slice(0, digits)],
    ["entry-missing", "one entry too few", table.slice(0, -digits)],
    ["byte-spare", "a byte after its last entry", `${table}00`],
  ];
  for (const [name, comment, faulty] of lengths) {
    const state = resignedState(builder, stateOf(base), { root: tableRoot(suite.id, fromHex(faulty)) });
    const call = uncheckedAudit(builder, withTable(withState(base, state), faulty));
    builder.invalid(`table-${name}`, `The signed table has ${comment}.`, call, "TABLE-4");
  }
}

function overlappingEditVectors(builder: VectorBuilder): void {
  const { base, suite } = builder;
  const operations: Operation[] = [
    builder.write("overlap 1", "insert", 2),
    builder.write("overlap 2", "modify", 2),
    builder.write("overlap 3", "insert", 2),
    builder.write("overlap 4", "modify", 5),
    { op: "delete", index: 5 },
    builder.write("overlap 5", "insert", 0),
  ];
  const done = builder.update("overlap", base, operations);
  const comment = "A batch that overwrites, moves and deletes what it has itself written.";
  const check = verifyUpdateCall(base, done);
  for (const call of [proveUpdateCall(base, done), check, asSigning(base, check), commitCall(base, done)]) {
    builder.valid("edits-overlap", comment, call);
  }
  if (suite.prover.publish) {
    builder.valid("after-update", "The anchor holds the edited table.", onProver(done.after, "publish", {}));
  }
}

export function tableVectors(builder: VectorBuilder): void {
  faultyTableVectors(builder);
  overlappingEditVectors(builder);
}

/** Writes that must not share a label, in a suite that has labels. */
export function labelVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const first = builder.write("modified", "modify", 2);
  const requests: [name: string, comment: string, testFile: TestFile, operations: Operation[]][] = [
    ["first", "The write that the other label vectors repeat.", base, [first]],
    ["other-content", "Another block under the same seed.", base, [builder.write("relabel", "modify", 2)]],
    ["same-batch", "The same block twice in one batch.", base, [first, first]],
    ["next-version", "The same block under the same seed, one version later.", modified.after, [first]],
  ];
  for (const [name, comment, testFile, operations] of requests) {
    builder.valid(`label-${name}`, comment, prepareCall(testFile, operations, modified.seed));
  }
}
