/** Checks that the signed states in a file fit together. */
import { isDeepStrictEqual } from "node:util";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { advancePin, candidateOfState, keepNewer, type Pinned } from "../../reference/structures/pin.js";
import type { State } from "../../reference/structures/state.js";
import { valueAt } from "../adversaries/json.js";
import { type Item, nameOf } from "./findings.js";
import { suiteNamed } from "./messages.js";

function stateOf({ message }: Item): State | undefined {
  if (suiteNamed(message.suite).insecure) return undefined;
  if (message.type === "state") return message as State;
  return ["anchor", "outdated"].includes(message.type) ? valueAt(message, ["state"]) : undefined;
}

function checkAcknowledgements(items: readonly Item[]): void {
  let commit: Item | undefined;
  for (const item of items) {
    if (item.message.type === "commit") commit = item;
    if (item.message.type !== "acknowledgement" || commit === undefined) continue;
    if (!isDeepStrictEqual(valueAt(item.message, ["state"]), valueAt(commit.message, ["state"])))
      throw new Rejection("HTTP-13", `${nameOf(item)} does not hold the state of ${nameOf(commit)}`);
    commit = undefined;
  }
}

/** Rejects a fork and, where the order is that of time, a step back or a wrong acknowledgement. */
export function checkHistory(items: readonly Item[], isInOrder: boolean): void {
  if (isInOrder) checkAcknowledgements(items);
  const pins = new Map<string, Pinned>();
  for (const item of items) {
    const state = stateOf(item);
    if (state === undefined) continue;
    const file = `${state.suite} ${state.owner} ${state.fileId}`;
    // A late notice, or the receipt in a complaint, may well be older than what came before it.
    const isCurrent = isInOrder && !item.isInner && item.message.type !== "outdated";
    const pinned = attempt(() =>
      (isCurrent ? advancePin : keepNewer)(pins.get(file), candidateOfState(state)),
    );
    if (pinned instanceof Rejection)
      throw new Rejection(pinned.requirement, `${nameOf(item)}: ${pinned.fault}`);
    pins.set(file, pinned);
  }
}
