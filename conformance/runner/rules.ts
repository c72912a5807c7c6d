/** Says which requirement is at stake in a failure, and which ones a case may claim. */
import type { Rule } from "../../reference/messages/generated/report.js";
import { memoize } from "../../reference/primitives/memo.js";
import { readSpec } from "../review/requirements.js";

/** The rules that decide a field of a result, by the field's name. */
const BY_FIELD: readonly (readonly [field: RegExp, rules: RegExp])[] = [
  [/\/(tree|trees|subtrees|directory|openings|proof\/\d+)\b/, /^(TREE-9|PATH-1)$/],
  [/\/(root|newRoot|before|after|table)\b/, /^(TREE-[12]|PATH-1|TABLE-[12])$/],
  [/\/label\b/, /^TABLE-6$/],
  [/\/(copies|readKey)\b/, /^(COPY-[12]|BLOCK-1)$/],
  [/\/(tags|sigma|mu)\b/, /^(TAG-[12]|WRSA-[78])$/],
];

const requirements = memoize(() => new Map(readSpec().requirements.map((each) => [each.id, each])));

/** Of the rules that a call tests, the one for the field that differs. Else the last, which is the scheme's own. */
export function ruleAtStake(rules: readonly string[], path = ""): Rule | undefined {
  const [, wanted] = BY_FIELD.find(([field]) => field.test(path)) ?? [];
  const id = rules.findLast((rule) => wanted?.test(rule)) ?? rules.at(-1);
  if (id === undefined) return undefined;
  const found = requirements(0).get(id);
  return found ? { id, text: found.text, section: found.section } : { id };
}

export const requirementText = (id: string): string | undefined => requirements(0).get(id)?.text;
