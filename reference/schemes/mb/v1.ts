/** The map-based scheme, repaired (mb.md): one table of labels for all copies. */

import schema from "../../../schemas/mb-v1.json" with { type: "json" };
import type { Record } from "../../messages/generated/mb-v1.js";
import { type Hex, toHex } from "../../primitives/bytes.js";
import type { Curve, G1 } from "../../primitives/curve.js";
import { blockName } from "../../structures/authenticator.js";
import type { FileInfo } from "../../structures/state.js";
import { drawLabel, LABEL_SIZE } from "../../structures/table.js";
import { type MulticopyV1, multicopyV1 } from "../multicopy/v1.js";
import type { Suite } from "../suite.js";
import { acknowledgedUpdates, type TableShapes, tableLedger } from "../v1/table-ledger.js";

const suite = "mb/v1";

export interface MbV1 extends MulticopyV1 {
  record: Record;
  anchor: TableShapes["anchor"];
  kept: TableShapes["kept"];
}

export function mbV1(curve: Curve): Suite<MbV1> {
  const hashOf = (file: FileInfo, label: Hex): G1 => curve.hashToG1(blockName(suite, file, label));
  const ledger = tableLedger<MbV1>(
    suite,
    { size: LABEL_SIZE, of: (_file, { label }) => label },
    acknowledgedUpdates(suite),
  );
  return multicopyV1<MbV1>(curve, {
    id: suite,
    schema,
    ledger,
    drawLabel: (random) => toHex(drawLabel(random)),
    hashRecord: (file, { label }: { copies: readonly Hex[]; label: Hex }) => [hashOf(file, label)],
    showHashes: () => ({}),
    openHashes: (pinned, indices) => [
      ledger.entriesAt(pinned, indices).map((label) => hashOf(pinned.state, label)),
    ],
    showRead: () => ({}),
    openRead: (pinned, { indices }) => ledger.entriesAt(pinned, indices),
  });
}
