/** Verifies receipts and defences as a judge would. */
import type { Message } from "../../reference/messages/message.js";
import type { Hex } from "../../reference/primitives/bytes.js";
import { Rejection } from "../../reference/primitives/rejection.js";
import type { Ruling } from "../../reference/schemes/suite.js";
import { valueAt } from "../adversaries/json.js";
import { suiteNamed } from "./messages.js";

export interface Dispute {
  readonly publicKey: Message;
  readonly complaint: Message;
  readonly defence?: Message;
  /** Default: the server that the complaint's state names. */
  readonly serverKey?: Hex | undefined;
}

function rulingOn({ publicKey, complaint, defence, serverKey }: Dispute): Ruling | undefined {
  const named = valueAt<Hex | undefined>(complaint, ["receipt", "state", "parameters", "server"]);
  const { court } = suiteNamed(complaint.suite);
  return court?.judge({ publicKey, serverKey: serverKey ?? named ?? "" }, complaint, defence);
}

export function checkDefence(dispute: Dispute): void {
  const ruling = rulingOn(dispute);
  if (ruling === "dismissed" || ruling === "superseded") return;
  const requirement = suiteNamed(dispute.complaint.suite).insecure ? "CAPDPP-18" : "CAPDP-23";
  throw new Rejection(requirement, "the defence is not valid, so a judge upholds the complaint");
}

/** A judge checks both signatures of a complaint's receipt before it hears the complaint. */
export function checkReceipt(publicKey: Message, receipt: Message): void {
  const complaint = { suite: receipt.suite, type: "complaint", receipt, index: 0 };
  rulingOn({ publicKey, complaint });
}
