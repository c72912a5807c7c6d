/** Verifies a read proof, with as much as a file says of its request. */
import type { PrunedTree, ReadRequest } from "../../reference/messages/generated/core.js";
import type { Message } from "../../reference/messages/message.js";
import type { Hex } from "../../reference/primitives/bytes.js";
import { range } from "../../reference/primitives/lists.js";
import { valueAt } from "../adversaries/json.js";
import type { Findings } from "./findings.js";
import { suiteNamed } from "./messages.js";
import type { Ran } from "./steps.js";

/** With it, a read gets as far as decryption. */
const WRONG_KEY = "00".repeat(32);

function openedPositions(tree: PrunedTree): number[] {
  let position = 0;
  return tree.flatMap((node) => {
    if (node.kind === "pruned") position += node.count;
    return node.kind === "leaf" ? [position++] : [];
  });
}

/** The requests that a proof can be the answer to: its tree shows the indices, and so does a read of every block. */
function possibleRequests(anchor: Message, proof: Message): ReadRequest[] {
  const { blockCount, parameters } = suiteNamed(anchor.suite).summarize(anchor);
  const tree = valueAt<PrunedTree | undefined>(proof, ["tree"]);
  const blocks = valueAt<unknown[] | undefined>(proof, ["blocks"]) ?? valueAt<unknown[]>(proof, ["copies"]);
  if (tree === undefined && blocks?.length !== blockCount) return [];
  const indices = tree ? openedPositions(tree) : range(blockCount);
  return range(parameters.copies ?? 1).map((copy) => ({ indices, copy }));
}

export interface Read {
  readonly anchor: Message;
  readonly proof: Message;
  readonly request: ReadRequest | undefined;
  readonly readKey: Hex | undefined;
}

/** The run, or what the file lacks for one. */
export function runRead(
  found: Findings,
  title: string,
  { anchor, proof, request, readKey }: Read,
): Ran | string {
  const { owner, verifier } = suiteNamed(anchor.suite);
  const lacksKey = owner.readKey !== undefined && readKey === undefined;
  let first: Ran | undefined;
  for (const asked of request ? [request] : possibleRequests(anchor, proof)) {
    const ran = found.trial(title, () =>
      verifier.verifyRead(anchor, asked, proof, lacksKey ? WRONG_KEY : readKey),
    );
    if (lacksKey && ran.rejection?.requirement === "COPY-6") return "no read key";
    if (ran.rejection === undefined) return ran;
    first ??= ran;
  }
  return first ?? "no read-request before it";
}
