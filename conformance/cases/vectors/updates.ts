/** Honest updates through their four steps, and updates that no suite allows. */
import { toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import type { Operation } from "../../../reference/structures/edits.js";
import { flipBit } from "../../adversaries/json.js";
import { EVERY_BLOCK, type TestFile } from "../../adversaries/test-file.js";
import type { VectorBuilder } from "./builder.js";
import {
  asSigning,
  commitCall,
  following,
  prepareCall,
  proveCall,
  proveUpdateCall,
  verifyCall,
  verifyUpdateCall,
} from "./calls.js";

function updateVectors(
  builder: VectorBuilder,
  name: string,
  about: string,
  testFile: TestFile,
  operations: Operation[],
): void {
  const done = builder.update(name, testFile, operations);
  const worked = name === "example";
  const check = verifyUpdateCall(testFile, done);
  builder.valid(name, `The request to ${about}.`, prepareCall(testFile, operations, done.seed), { worked });
  builder.valid(name, `The proof of a request to ${about}.`, proveUpdateCall(testFile, done), { worked });
  builder.valid(name, `An honest proof of a request to ${about}.`, check, { worked });
  builder.valid(name, `The new state after a request to ${about}.`, asSigning(testFile, check), { worked });
  builder.valid(name, `The commit of a request to ${about}.`, commitCall(testFile, done), { worked });
}

export function honestUpdateVectors(builder: VectorBuilder): void {
  const { base, modified } = builder;
  const single = builder.file("single", 1);
  const write = (op: "modify" | "insert", index: number): Operation => builder.write(op, op, index);
  const remove = (index: number): Operation => ({ op: "delete", index });
  const batch = [write("insert", 0), remove(3), write("modify", 3), write("insert", 6), remove(0)];
  const lastByteChanged = flipBit(toHex(itemAt(base.blocks, 5)));
  const updates: [name: string, about: string, testFile: TestFile, operations: Operation[]][] = [
    ["example", "insert a block in the middle", base, [write("insert", 3)]],
    [
      "modify-last-byte",
      "change the file's last byte",
      base,
      [{ op: "modify", index: 5, block: lastByteChanged }],
    ],
    ["modify-to-empty", "make the first block empty", base, [{ op: "modify", index: 0, block: "" }]],
    ["modify-only-block", "modify the only block", single, [write("modify", 0)]],
    ["insert-front", "insert a block at the front", base, [write("insert", 0)]],
    ["append", "append a block", base, [write("insert", 6)]],
    ["append-five", "append five blocks to one", single, range(5).map((at) => write("insert", at + 1))],
    ["delete-first", "delete the first block", base, [remove(0)]],
    ["delete-last", "delete the last block", base, [remove(5)]],
    [
      "delete-to-one",
      "delete all blocks but one",
      base,
      [remove(2), remove(0), remove(0), remove(2), remove(0)],
    ],
    ["batch", "make five changes, some to places that earlier ones moved", base, batch],
  ];
  for (const [name, about, testFile, operations] of updates)
    updateVectors(builder, name, about, testFile, operations);

  const { after } = builder.update("twice", modified.after, batch);
  const audit = builder.audit("after-updates", after, EVERY_BLOCK);
  builder.valid("after-updates", "A proof after two updates.", proveCall(after, audit));
  builder.valid("after-updates", "An honest proof after two updates.", verifyCall(after, audit));

  const unchanged = following(proveUpdateCall(base, modified), "valid", proveCall(base, builder.sampled));
  builder.valid(
    "after-uncommitted-update",
    "An update that is proved but not committed changes nothing.",
    unchanged,
  );
  const again = commitCall(modified.after, modified);
  builder.valid("repeated", "A commit that has been made before.", again);
  const settled = builder.audit("after-repeat", modified.after, EVERY_BLOCK);
  builder.valid(
    "after-repeated-commit",
    "A repeated commit changes nothing.",
    following(again, "valid", proveCall(modified.after, settled)),
  );

  const tooLong = toHex(builder.bytes("too long", base.parameters.blockSize + 1));
  const oversized = prepareCall(base, [{ op: "modify", index: 0, block: tooLong }], modified.seed);
  builder.invalid("block-too-long", "A block is one byte longer than the block size.", oversized, "BLOCK-3");
  builder.invalid(
    "no-operations",
    "The list of operations is empty.",
    prepareCall(base, [], modified.seed),
    "MSG-1",
  );
}
