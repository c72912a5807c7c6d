/** A dispute over a test file's file, in either profile. */
import type { Message } from "../../../../reference/messages/message.js";
import { type Hex, toHex, utf8 } from "../../../../reference/primitives/bytes.js";
import { sha256 } from "../../../../reference/primitives/hash.js";
import { attempt, Rejection } from "../../../../reference/primitives/rejection.js";
import { type Signer, signerOf } from "../../../../reference/primitives/signature.js";
import type { Court, Ruling } from "../../../../reference/schemes/suite.js";
import type { Adversary, HonestSide, Play } from "../../../adversaries/adversary.js";
import { valueAt } from "../../../adversaries/json.js";
import type { TestFile } from "../../../adversaries/test-file.js";

const serverSecret = sha256(utf8("pdp-conformance test server"));

/** A TEST KEY: the server of the games and the vectors. */
export const TEST_SERVER = { ...signerOf(serverSecret), secret: toHex(serverSecret) };

export interface Hearing {
  readonly publicKey: Message;
  readonly serverKey: Hex;
  readonly complaint: Message;
  readonly defence?: Message;
}

function courtOf({ suite }: TestFile): Court {
  if (suite.court === undefined) throw new TypeError(`${suite.id} has no disputes`);
  return suite.court;
}

/** The owner's complaint: with the server's receipt where there are receipts, and else with the tag key. */
export function complaintAbout(
  { suite, holding, anchor }: TestFile,
  index: number,
  server: Signer = TEST_SERVER,
): Message {
  const receipt = suite.prover.receipt?.(holding, server);
  const grounds = receipt ? { receipt } : { tagKey: valueAt(anchor, ["tagKey"]) };
  const complaint = { suite: suite.id, type: "complaint", index, ...grounds };
  return complaint;
}

/** A complaint, with the honest answer of the test file's server, if it has one. */
export function hearing(testFile: TestFile, complaint: Message): Hearing {
  const defence = attempt(() => courtOf(testFile).defend(testFile.holding, complaint, TEST_SERVER));
  const parties = { publicKey: testFile.publicKey, serverKey: TEST_SERVER.publicKey };
  return { ...parties, complaint, ...(!(defence instanceof Rejection) && { defence }) };
}

interface Dispute extends Pick<Adversary, "name" | "summary">, Partial<Pick<Adversary, "applies">> {
  /** The ruling that would be unjust. */
  readonly wants: Ruling;
  stage(honestSide: HonestSide): Hearing;
}

/** Makes an adversary of a party that goes to the judge in bad faith. */
export function dispute({ wants, stage, ...about }: Dispute): Adversary {
  function play(honestSide: HonestSide): Play {
    const params = stage(honestSide);
    const ruling = attempt(() =>
      courtOf(honestSide.testFile).judge(params, params.complaint, params.defence),
    );
    if (ruling instanceof Rejection) {
      const checks = [{ method: "judge", params, accepted: false }];
      return { won: false, detail: ruling.message, stoppedBy: ruling.requirement, checks };
    }
    const checks = [{ method: "judge", params, accepted: true, outputs: { ruling } }];
    return { won: ruling === wants, detail: `the complaint is ${ruling}`, checks };
  }
  const applies: Adversary["applies"] = ({ court }) => court !== undefined;
  return { goal: "fairness", methods: ["judge"], feature: "disputes", applies, ...about, play };
}
