/** The third parties of capdp/paper: auditors (the paper's section IV-H) and the judge (IV-J). */
import schema from "../../../schemas/capdp-paper.json" with { type: "json" };
import type * as wire from "../../messages/generated/capdp-paper.js";
import { type Message, openMessage } from "../../messages/message.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import { frame } from "../../primitives/hash.js";
import { itemAt } from "../../primitives/lists.js";
import { must } from "../../primitives/must.js";
import { attempt, Rejection } from "../../primitives/rejection.js";
import { isSigned, type Signer } from "../../primitives/signature.js";
import { checkIndices } from "../../structures/challenge.js";
import type { Court } from "../suite.js";
import { PAPER as suite, tagFor, tagged } from "./accumulator.js";
import { certificateOf } from "./paper-keys.js";

type Terms = Pick<wire.Permission, "auditor" | "timestamp" | "granted">;

const opened = <M extends Message>(type: M["type"], value: unknown): M =>
  openMessage(suite, schema, type, value);

const permissionFrame = (owner: Hex, { auditor, timestamp, granted }: Terms): Uint8Array =>
  frame(suite, "permission", fromHex(owner), fromHex(auditor), timestamp, Number(granted));

const requestFrame = (owner: Hex, auditor: Hex): Uint8Array =>
  frame(suite, "audit-request", fromHex(owner), fromHex(auditor));

/** The paper's R3. */
export function permit(owner: Signer, { auditor, timestamp, granted }: Terms): wire.Permission {
  const terms = { auditor, timestamp, granted };
  return {
    suite,
    type: "permission",
    ...terms,
    signature: owner.sign(permissionFrame(owner.publicKey, terms)),
  };
}

/** The paper's R4. It is the same each time, so whoever sees it can use it. */
export const requestAudit = (auditor: Signer, owner: Hex): wire.AuditRequest => ({
  suite,
  type: "audit-request",
  auditor: auditor.publicKey,
  signature: auditor.sign(requestFrame(owner, auditor.publicKey)),
});

/** Checks an auditor's request against the permission that the server has on record. */
export function admitAuditor(publicKey: Message, recorded: Message, asked: Message): void {
  const { signer } = opened<wire.PublicKey>("public-key", publicKey);
  const permission = opened<wire.Permission>("permission", recorded);
  const { auditor, signature } = opened<wire.AuditRequest>("audit-request", asked);
  must(
    isSigned(signer, permissionFrame(signer, permission), permission.signature) &&
      permission.granted &&
      permission.auditor === auditor,
    "CAPDPP-15",
    "the owner has not signed a permission for this auditor",
  );
  must(
    isSigned(auditor, requestFrame(signer, auditor), signature),
    "CAPDPP-16",
    "the auditor did not sign this request",
  );
}

export const paperCourt: Court = {
  defend({ records }, complaint): wire.Defence {
    const { index } = opened<wire.Complaint>("complaint", complaint);
    checkIndices([index], records.length);
    return { suite, type: "defence", ...tagged(itemAt(records, index)) };
  },
  // It never learns which block belongs at the index, nor whether the server was ever given one.
  judge({ publicKey }, complaint, answer) {
    const { certificate } = opened<wire.PublicKey>("public-key", publicKey);
    const { tagKey } = opened<wire.Complaint>("complaint", complaint);
    must(certificateOf(tagKey) === certificate, "CAPDPP-17", "the revealed key is not the certified one");
    const defence = attempt(() => opened<wire.Defence>("defence", answer));
    if (defence instanceof Rejection) return "upheld";
    return tagFor(tagKey, defence.segment) === defence.tag ? "dismissed" : "upheld";
  },
};
