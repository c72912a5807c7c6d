/** Verifies all that a file's messages allow, and says no more than that in its verdict. */
import type { Refusal } from "../../reference/messages/generated/transcript.js";
import type { Message } from "../../reference/messages/message.js";
import { Rejection } from "../../reference/primitives/rejection.js";
import { findPaths, valueAt } from "../adversaries/json.js";
import { isMessage } from "../cases/schemas.js";
import { Answers, isAnswer, isQuestion } from "./answers.js";
import { type Findings, type Item, nameOf } from "./findings.js";
import { checkHistory } from "./history.js";
import { checkForm, pathText, suiteNamed } from "./messages.js";
import { coversInner, isPartlySigned, isSignedOrProved, Keys, signatureCheckOf } from "./signatures.js";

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

/** Returns why each item that needs it could not be verified. */
function checkSignatures(found: Findings, items: readonly Item[], answers: Answers): string[] {
  const keys = new Keys(items);
  const answered = new Set([...answers.verified].map(({ message }) => JSON.stringify(message)));
  const done = new Set(answered);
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
    if (isPartlySigned(message) && !answered.has(text))
      return [`${nameOf(item)} was not verified: no signature covers all of it, and no answer rests on it`];
    if (lack === undefined && (done.has(text) || !isSignedOrProved(message))) return [];
    return [`${nameOf(item)} was not verified: the file has ${lack ?? "too little to check it against"}`];
  });
}

function refusalText(item: Item): string {
  return `${nameOf(item)} records that nothing was shown: ${(item.message as Refusal).detail}`;
}

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** Whether the messages purport to show something about a server. A read proof does on its own: it hands over data. */
function isExchangeOf(items: readonly Item[]): boolean {
  const messages = items.map(({ message }) => message);
  const has = (wanted: string): boolean => messages.some(({ type }) => type === wanted);
  const parts = [has("anchor"), messages.some(isQuestion), messages.some(isAnswer)];
  return parts.filter(Boolean).length > 1 || has("read-proof") || (has("complaint") && has("public-key"));
}

const isOneList = (items: readonly Item[]): boolean =>
  items.every(({ path }) => typeof path.at(-1) === "number") &&
  new Set(items.map(({ path }) => pathText(path.slice(0, -1)))).size === 1;

/** What the valid answers were, and what a reader must not take them for. */
function acceptance(items: readonly Item[], { passed, audited }: Answers): string {
  const counts = new Map<string, number>();
  for (const { type } of passed.values()) counts.set(type, (counts.get(type) ?? 0) + 1);
  const verified = [...counts].map(([type, count]) => `${type}: ${count}`).join(", ");
  const last = items.findLast(({ message }) => message.type === "anchor");
  const paper = items.find(({ message }) => suiteNamed(message.suite).insecure)?.message.suite;
  return [
    `every question has a valid answer, and every signature holds (${verified})`,
    ...(last && !audited.has(JSON.stringify(last.message))
      ? [`No audit shows that the server holds the file of ${nameOf(last)}`]
      : []),
    ...(paper ? [`In ${paper} a server that cheats can get this verdict too`] : []),
  ].join(". ");
}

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
  const isExchange = isTranscript || answers.refusals.length > 0 || isExchangeOf(items);
  checkHistory(items, isTranscript || (isExchange && isOneList(outer)));
  answers.checkEnding();

  const unanswered = isExchange ? [...answers.unanswered].map((item) => `${nameOf(item)} has no answer`) : [];
  const gaps = [...answers.refusals.map(refusalText), ...unverified, ...unanswered];
  const [first] = gaps;
  found.notes.push(...gaps.slice(isExchange ? 1 : 0, MOST_NOTES).map(sentence));
  if (gaps.length > MOST_NOTES) found.notes.push(`There are ${gaps.length - MOST_NOTES} more like these.`);

  const isSigned = found.runs.some(({ steps }) =>
    steps.some((step) => "held" in step && SIGNATURE_CHECK.test(step.requirement)),
  );
  if (isExchange && (first !== undefined || answers.passed.size === 0))
    found.conclude("inconclusive", first ?? "it holds no answer, so nothing is shown about a server");
  else if (isExchange) found.conclude("accepted", acceptance(items, answers));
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
