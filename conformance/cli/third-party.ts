/** Reads the files with which someone other than the owner gets at a file. */
import type { GrantFile } from "../../reference/messages/generated/files.js";
import { isJsonObject } from "../../reference/messages/json.js";
import { attempt, Rejection } from "../../reference/primitives/rejection.js";
import { formatFault } from "../../reference/service/client/home.js";
import type { Access, Session } from "../../reference/service/client/session.js";
import { grantAccess, publicAccess } from "../../reference/service/client/third-party.js";
import { MIB, readJson } from "./files.js";

/** A grant file holds an anchor, which can hold a table. */
const GRANT_LIMIT = 128 * MIB;

function opened(path: string, kind: string, open: () => Access): Access {
  const access = attempt(open);
  if (access instanceof Rejection) throw new Error(`${path} is not a valid ${kind}: ${access.fault}`);
  return access;
}

export async function accessByGrant(
  session: Session,
  path: string,
  right: "audit" | "read",
): Promise<Access> {
  const value = await readJson(path, GRANT_LIMIT);
  const fault = formatFault("GrantFile", value);
  if (fault !== undefined) throw new Error(`${path} is not a grant file: ${fault}`);
  const file = value as GrantFile;
  if (!file.grant.rights.some((each) => each === right))
    throw new Error(`${path} does not give the right to ${right}`);
  return opened(path, "grant file", () => grantAccess(session, file));
}

export async function accessByKey(session: Session, path: string, fileId: string): Promise<Access> {
  const key = await readJson(path, MIB);
  if (!isJsonObject(key) || key.type !== "public-key" || typeof key.suite !== "string") {
    throw new Error(`${path} is not a public key: put prints where the owner's lies`);
  }
  const publicKey = { ...key, suite: key.suite, type: key.type };
  return opened(path, "public key", () => publicAccess(session, publicKey, fileId));
}
