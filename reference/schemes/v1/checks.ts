/** The checks that the three roles of a v1 suite share. */
import { memoize } from "../../primitives/memo.js";
import { must } from "../../primitives/must.js";
import { trace } from "../../primitives/trace.js";
import { checkUpdatable } from "../../structures/coding.js";
import { countAfter, writtenRecords } from "../../structures/edits.js";
import { checkRequestSignature } from "../../structures/request.js";
import { checkHasSuccessor, checkKeyFits, checkState, stateHash } from "../../structures/state.js";
import type { Parts, Pinned, V1Shapes } from "./parts.js";

export interface Checks<S extends V1Shapes> extends Parts<S> {
  /** Decodes a key, and checks that it can serve a file with these parameters. */
  keyFor(publicKey: S["publicKey"], parameters: S["parameters"]): S["key"];
  openAnchor(anchor: S["anchor"]): Pinned<S>;
  /** Checks a request against the state that it is to change, and returns the new block count. */
  checkRequest(key: S["key"], state: S["state"], request: S["request"]): number;
  makeAnchor(publicKey: S["publicKey"], state: S["state"], kept: S["kept"]): S["anchor"];
}

export function withChecks<S extends V1Shapes>(parts: Parts<S>): Checks<S> {
  const keys = { ...parts.keys, expand: memoize(parts.keys.expand), open: memoize(parts.keys.open) };

  function keyFor(publicKey: S["publicKey"], parameters: S["parameters"]): S["key"] {
    const key = keys.open(publicKey);
    trace("key hash", () => key.hash);
    checkKeyFits(keys.fits(key, parameters));
    return key;
  }

  return {
    ...parts,
    keys,
    keyFor,
    openAnchor(anchor) {
      const state: S["state"] = anchor.state;
      const key = keyFor(anchor.publicKey, state.parameters);
      checkState(key, state);
      parts.ledger.checkKept?.(anchor);
      return { anchor, state, key };
    },
    checkRequest(key, state, request) {
      checkUpdatable(state.parameters);
      checkHasSuccessor(state);
      checkRequestSignature(key.signer, request);
      must(request.base === stateHash(state), "UPD-5", "the request was made for another state");
      const blockCount = countAfter(state.blockCount, request.edits);
      for (const record of writtenRecords(request.edits)) parts.records.check(key, state, record);
      return blockCount;
    },
    makeAnchor: (publicKey, state, kept) => ({
      suite: parts.info.id,
      type: "anchor",
      publicKey,
      state,
      ...kept,
    }),
  };
}

/** Passes items through, and counts them. */
export function counted<T>(items: Iterable<T>): Iterable<T> & { count: number } {
  return {
    count: 0,
    *[Symbol.iterator]() {
      for (const item of items) {
        this.count++;
        yield item;
      }
    },
  };
}
