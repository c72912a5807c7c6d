/** capdp/v1: the common v1 suite, with a secret in each anchor, and with delegates, receipts and a judge. */
import { fromHex, type Hex, toHex } from "../../primitives/bytes.js";
import { range } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { SEED_LENGTH, stream } from "../../primitives/random.js";
import { checkState, checkSuccessor, type FileInfo } from "../../structures/state.js";
import type { Owner, Suite, Verifier } from "../suite.js";
import { withChecks } from "../v1/checks.js";
import { composeV1 } from "../v1/compose.js";
import { columnCount, fold, type Placed, prepareScan, squareWidth } from "./matrix.js";
import { type CapdpV1, capdpParts, encodeVector, placeCopy } from "./parts.js";
import { court, signReceipt, verifyReceipt } from "./receipts.js";
import { copyOf, SUITE } from "./slots.js";

/** Builds a secret pair from the blocks, as they pass by. */
function newPair({ fileId, parameters }: FileInfo<CapdpV1["parameters"]>, purpose: string, seed: Uint8Array) {
  const auditKey: Hex = toHex(stream(SUITE, purpose, seed, fromHex(fileId)).bytes(SEED_LENGTH));
  const v = range(columnCount(parameters)).map(() => 0n);
  return {
    add: (block: Placed) => fold(parameters, auditKey, v, block, 1n),
    finish: () => ({ auditKey, v: encodeVector(v) }),
  };
}

export function capdpV1(): Suite<CapdpV1> {
  const checks = withChecks(capdpParts);
  const common = composeV1(capdpParts);
  // The public key is not enough to audit.
  const { publish: _publish, ...prover } = common.prover;
  const { pin: _pin, ...commonVerifier } = common.verifier;

  const owner: Owner<CapdpV1> = {
    ...common.owner,
    fitParameters: (parameters, { size, serverKey }) => ({
      ...parameters,
      width: squareWidth(parameters, size),
      ...(serverKey !== undefined && { server: serverKey }),
    }),
    finishSetup(secretKey, file, records) {
      const pair = newPair(file, "audit-key", fromHex(secretKey.secret));
      function* folded(): Generator<CapdpV1["record"]> {
        let slot = 0;
        for (const record of records) {
          pair.add({ slot: slot++, copy: copyOf(record) });
          yield record;
        }
      }
      const { state, anchor } = common.owner.finishSetup(secretKey, file, folded());
      return { state, anchor: { ...anchor, ...pair.finish() } };
    },
    delegate(anchor, seed) {
      const { state } = checks.openAnchor(anchor);
      const table = fromHex(anchor.table);
      const pair = newPair(state, "delegate-key", seed);
      let seen = 0;
      const checkCount = (holds: boolean): void =>
        must(holds, "CAPDP-16", `the reads do not return each of the file's ${state.blockCount} blocks once`);
      return {
        add({ copies }) {
          checkCount(seen + copies.length <= state.blockCount);
          copies.map((copy, at) => placeCopy(state, table, seen + at, copy)).forEach(pair.add);
          seen += copies.length;
        },
        finish() {
          checkCount(seen === state.blockCount);
          return checks.makeAnchor(anchor.publicKey, state, { table: anchor.table, ...pair.finish() });
        },
      };
    },
  };

  const verifier: Verifier<CapdpV1> = {
    ...commonVerifier,
    follow(anchor, request, proof, state) {
      const pinned = checks.openAnchor(anchor);
      const blockCount = checks.checkRequest(pinned.key, pinned.state, request);
      const { root, kept } = checks.ledger.verifyUpdate(pinned, request, proof);
      checkState(pinned.key, state);
      checkSuccessor(state, pinned.state, blockCount, root);
      return checks.makeAnchor(anchor.publicKey, state, kept);
    },
    verifyReceipt: (anchor, receipt) => verifyReceipt(checks.openAnchor(anchor), receipt),
  };

  return { ...common, owner, prover: { ...prover, receipt: signReceipt }, verifier, court, prepareScan };
}
