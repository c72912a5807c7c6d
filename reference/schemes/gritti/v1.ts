/** The scheme of Gritti, Susilo and Plantard, repaired (gritti.md). */
import schema from "../../../schemas/gritti-v1.json" with { type: "json" };
import type { Challenge } from "../../messages/generated/core.js";
import type { Hex } from "../../primitives/bytes.js";
import type { Curve } from "../../primitives/curve.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { expandChallenge } from "../../structures/challenge.js";
import { countAfter } from "../../structures/edits.js";
import { nextState, type State, stateHash } from "../../structures/state.js";
import { LABEL_SIZE, survivingWrites } from "../../structures/table.js";
import type { Suite } from "../suite.js";
import { composeV1 } from "../v1/compose.js";
import { type TableLedger, tableLedger } from "../v1/table-ledger.js";
import { grittiKeys } from "./keys.js";
import { type Claim, proveKnowledge, verifyKnowledge } from "./proof.js";
import { grittiReads, grittiRecords } from "./records.js";
import { type GrittiV1, suite } from "./shapes.js";

/** The audit that confirms a request: of the blocks that it leaves written, in the state that it leads to. */
function writeAudit(
  key: GrittiV1["key"],
  state: State,
  { edits, seed = "" }: GrittiV1["request"],
  root: Hex,
): { claim: Claim; records: GrittiV1["record"][] } | undefined {
  const writes = survivingWrites(state.blockCount, edits);
  if (writes.length === 0) return undefined;
  const next = nextState(state, countAfter(state.blockCount, edits), root);
  const indices = writes.map(({ index }) => index);
  const challenge: Challenge = { suite, type: "challenge", state: stateHash(next), seed, indices };
  const { coefficients } = expandChallenge(challenge, next.blockCount);
  return {
    claim: { key, file: state, challenge, coefficients },
    records: writes.map(({ record }) => record),
  };
}

function auditedLedger(curve: Curve): TableLedger<GrittiV1> {
  const labels = { size: LABEL_SIZE, of: (_file: unknown, { label }: GrittiV1["record"]): Hex => label };
  const ledger: TableLedger<GrittiV1> = tableLedger<GrittiV1>(suite, labels, {
    auditsWrites: true,
    proveUpdate(holding, key, request, seed) {
      const audit = writeAudit(key, holding.state, request, ledger.apply(holding, request.edits).root);
      const response = audit && proveKnowledge(curve, audit.claim, audit.records, seed);
      return { suite, type: "update-proof", ...response };
    },
    checkUpdate({ key, state }, request, proof, root) {
      const audit = writeAudit(key, state, request, root);
      const fault = audit
        ? "lacks the audit of the written blocks"
        : "holds an audit, and nothing was written";
      must("c" in proof === (audit !== undefined), "GRITTI-11", `the update proof ${fault}`);
      if (audit === undefined || !("c" in proof)) return;
      const written = audit.records.map(({ label }) => label);
      verifyKnowledge(curve, audit.claim, written, proof);
    },
  });
  return ledger;
}

export function grittiV1(curve: Curve): Suite<GrittiV1> {
  const ledger = auditedLedger(curve);
  return composeV1<GrittiV1>({
    info: { id: suite, goals: ["possession", "freshness", "privacy"], schema, defaults: { blockSize: 4096 } },
    keys: grittiKeys(curve),
    records: grittiRecords(curve),
    ledger,
    reads: grittiReads(curve, ledger),
    audit: {
      query: (state, challenge) => expandChallenge(challenge, state.blockCount),
      respond(holding, key, challenge, { indices, coefficients }, seed) {
        const records = indices.map((index) => itemAt(holding.records, index));
        const claim = { key, file: holding.state, challenge, coefficients };
        return { suite, type: "proof", ...proveKnowledge(curve, claim, records, seed) };
      },
      verify(pinned, challenge, { indices, coefficients }, proof) {
        const claim = { key: pinned.key, file: pinned.state, challenge, coefficients };
        verifyKnowledge(curve, claim, ledger.entriesAt(pinned, indices), proof);
      },
    },
  });
}
