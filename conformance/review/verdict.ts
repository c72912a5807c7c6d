/** Verifies all that a file's messages allow, and says no more than that in its verdict. */
import type { Refusal } from "../../reference/messages/generated/transcript.js";
import type { Message } from "../../reference/messages/message.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { candidateOf } from "../../reference/schemes/attempt.js";
import { advancePin, candidateOfState, keepNewer, type Pinned } from "../../reference/structures/pin.js";
import { findPaths, valueAt } from "../adversaries/json.js";
import { isMessage } from "../cases/schemas.js";
import { Answers, fileOf, isAnswer } from "./answers.js";
import { type Findings, type Item, nameOf } from "./findings.js";
import { checkForm, suiteNamed } from "./messages.js";
import { coversInner, isSignedOrProved, Keys, signatureCheckOf } from "./signatures.js";

/** The checks whose holding means that somebody's signature is valid. */
const SIGNATURE_CHECK = /^(STATE-3|UPD-4|GRANT-(5|10|17))$/;
const MOST_NOTES = 10;

/** A message, and then those inside it. */
function withInner(item: Item): Item[] {
  const { message, path } = item;
  if (coversInner(message)) return [item];
  const inner = findPaths({ ...message, suite: undefined }, isMessage).flatMap((inside) => {
    const own = { message: valueAt<Message>(message, inside), path: [...path, ...inside], isInner: true };
    // An envelope's schema leaves the message in it open.
    checkForm(own.message, own.path);
    return withInner(own);
  });
  return [item, ...inner];
}

/** Rejects a fork and, where the order is that of time, a step back. */
function checkHistory(items: readonly Item[], { noticed }: Answers, isInOrder: boolean): void {
  const pins = new Map<string, Pinned>();
  for (const item of items) {
    const { message, isInner } = item;
    const anchor = message.type === "anchor" ? message : noticed.get(item);
    const suite = suiteNamed(message.suite);
    if (anchor === undefined || suite.insecure) continue;
    const state =
      anchor === message ? candidateOf(suite, anchor) : candidateOfState(valueAt(message, ["state"]));
    const pinned = attempt(() =>
      (isInOrder && !isInner ? advancePin : keepNewer)(pins.get(fileOf(anchor)), state),
    );
    if (pinned instanceof Rejection)
      throw new Rejection(pinned.requirement, `${nameOf(item)}: ${pinned.fault}`);
    pins.set(fileOf(anchor), pinned);
  }
}

/** Returns why each item that needs it could not be verified. */
function checkSignatures(found: Findings, items: readonly Item[], answers: Answers): string[] {
  const keys = new Keys(items);
  const done = new Set([...answers.verified].map(({ message }) => JSON.stringify(message)));
  return items.flatMap((item) => {
    const { message } = item;
    const text = JSON.stringify(message);
    const lack = answers.unverifiable.get(item);
    const check = done.has(text) ? undefined : signatureCheckOf(message, keys);
    if (check) {
      const { run, rejection } = found.run(`the check of ${nameOf(item)}`, check);
      // An anchor is checked by making a challenge for it, which is no part of the file.
      const challenged = run.steps.findIndex(
        (step) => "held" in step && step.requirement.startsWith("CHAL-"),
      );
      if (message.type === "anchor" && !rejection && challenged >= 0) run.steps.splice(challenged);
      if (rejection) throw new Rejection(rejection.requirement, `${nameOf(item)}: ${rejection.fault}`);
      done.add(text);
    }
    if (lack === undefined && (done.has(text) || !isSignedOrProved(message))) return [];
    return [`${nameOf(item)} was not verified: the file has ${lack ?? "too little to check it against"}`];
  });
}

function refusalText(item: Item): string {
  return `${nameOf(item)} records that nothing was shown: ${(item.message as Refusal).detail}`;
}

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** `whole` is the file. Its messages have been added to `found`. */
export function verifyAll(found: Findings, whole: unknown, outer: readonly Item[]): void {
  const isTranscript = found.kind === "transcript";
  const items = outer.flatMap(withInner);
  const answers = new Answers(found, whole);
  for (const item of items) {
    answers.take(item);
    const lack = answers.unverifiable.get(item);
    if (isTranscript && lack && item.message.type !== "read-proof")
      throw new Rejection("MSG-1", `${nameOf(item)} is an answer with ${lack}: add it`);
  }
  found.checkEncodings();
  const unverified = checkSignatures(found, items, answers);
  checkHistory(items, answers, isTranscript);
  answers.checkEnding();

  const has = (wanted: (message: Message) => boolean): boolean =>
    items.some(({ message }) => wanted(message));
  const isExchange =
    isTranscript ||
    answers.refusals.length > 0 ||
    (has(({ type }) => type === "anchor") &&
      has((message) => message.type === "challenge" || isAnswer(message)));
  const unanswered = isExchange ? [...answers.unanswered].map((item) => `${nameOf(item)} has no answer`) : [];
  const gaps = [...answers.refusals.map(refusalText), ...unverified, ...unanswered];
  const [first] = gaps;
  found.notes.push(...gaps.slice(isExchange ? 1 : 0, MOST_NOTES).map(sentence));
  if (gaps.length > MOST_NOTES) found.notes.push(`There are ${gaps.length - MOST_NOTES} more like these.`);

  const isSigned = found.runs.some(({ steps }) =>
    steps.some((step) => "held" in step && SIGNATURE_CHECK.test(step.requirement)),
  );
  if (isExchange && (first !== undefined || answers.passed === 0))
    found.conclude("inconclusive", first ?? "it holds no answer, so nothing is shown about a server");
  else if (isExchange)
    found.conclude(
      "accepted",
      `every question has a valid answer, and every signature holds (proofs verified: ${answers.passed})`,
    );
  else if (isSigned && first === undefined)
    found.conclude(
      "accepted",
      "every signature holds. The file has no answer to a challenge, so it shows nothing about a server",
    );
  else if (isSigned)
    found.conclude("well-formed", "some signatures hold, but of the rest only the form was checked");
  else
    found.conclude(
      "well-formed",
      "only form and encodings were checked, and no signature or proof was verified",
    );
}
