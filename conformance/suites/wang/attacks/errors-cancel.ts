import { fromHex, toHex } from "../../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../../reference/primitives/lists.js";
import type { Holding } from "../../../../reference/schemes/suite.js";
import type { HonestSide, Play } from "../../../adversaries/adversary.js";
import { changed } from "../../../adversaries/json.js";
import { withRecords } from "../../../adversaries/moves.js";
import type { TestFile } from "../../../adversaries/test-file.js";
import { batchAdversary, type Plot, playBatch } from "./batch-game.js";

const firstBlock = ({ records }: Holding): Uint8Array => fromHex(itemAt(itemAt(records, 0).copies, 0));

const withByte = (holding: Holding, at: number, byte: number): Holding =>
  withRecords(holding, (record, index) =>
    index === 0 ? changed(record, ["copies", 0], () => toHex(firstBlock(holding).with(at, byte))) : record,
  );

/** Two files that trade a byte keep their sum, so whatever passes here passes with that sum alone. */
export function playTradedBytes(honestSide: HonestSide, other: Pick<TestFile, "anchor" | "holding">): Play {
  const { suite, holding } = honestSide.testFile;
  const [a, b] = [firstBlock(holding), firstBlock(other.holding)];
  const at = itemAt(
    range(a.length).filter((i) => a[i] !== b[i]),
    0,
  );
  const seed = honestSide.randomness.seed("server");
  const prove: Plot["prove"] = (first, second) => [
    suite.prover.prove(withByte(holding, at, itemAt(b, at)), first, seed),
    suite.prover.prove(withByte(other.holding, at, itemAt(a, at)), second, seed),
  ];
  return playBatch(
    honestSide,
    { anchor: other.anchor, prove },
    "the batch passed, and both files are damaged",
  );
}

export const errorsCancel = batchAdversary({
  name: "errors-cancel",
  summary: "Swaps a byte between two files of one owner, so that the two errors cancel in a sum.",
  play: (honestSide) => playTradedBytes(honestSide, honestSide.neighbour("same")),
});
