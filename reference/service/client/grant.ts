/** Gives others access to a file, and takes it back. */
import type { GrantFile } from "../../messages/generated/files.js";
import type { Grant, Rights } from "../../messages/generated/grant.js";
import type { Message } from "../../messages/message.js";
import { type Hex, toHex } from "../../primitives/bytes.js";
import { itemAt } from "../../primitives/lists.js";
import { signerOf } from "../../primitives/signature.js";
import { issueGrant, revokeGrant } from "../../structures/grant.js";
import { unixTime } from "../protocol.js";
import { verified } from "./outcomes.js";
import { asOwner, type OwnedFile } from "./owner.js";
import { freshSeed } from "./remote.js";
import { batches, batchSize, indicesFrom, type Session } from "./session.js";

const MAX_GRANTS = 4096;

const unexpired = ({ entry }: OwnedFile): Grant[] =>
  entry.grants.filter(({ expires }) => expires > unixTime());

/** The owner's anchor or, where that is a secret, a new one from a pass over the file. */
async function anchorToShare(session: Session, file: OwnedFile): Promise<Message> {
  const { suite, remote, anchor } = file.view();
  const delegation = suite.owner.delegate?.(anchor, freshSeed());
  if (delegation === undefined) return anchor;
  const { blockCount, parameters } = suite.summarize(anchor);
  for (const indices of batches(indicesFrom(0, blockCount), batchSize(parameters))) {
    session.progress("Reading", itemAt(indices, 0), blockCount);
    const proof = await remote.call("read", { indices });
    verified("read proof", () => delegation.add(proof));
  }
  return delegation.finish();
}

/** Makes a key for a new holder, and grants it rights until a time. */
export function grant(session: Session, name: string, rights: Rights, expires: number): Promise<GrantFile> {
  return asOwner(session, name, async (file) => {
    const { suite, secretKey, remote } = file;
    const mayRead = rights.some((right) => right === "read");
    if (mayRead && suite.insecure)
      throw new Error(`in ${suite.id} only the owner can tell a wrong read: grant audits alone`);
    const earlier = unexpired(file);
    if (earlier.length >= MAX_GRANTS) throw new Error(`the file has ${MAX_GRANTS} grants: revoke one first`);
    const anchor = await anchorToShare(session, file);
    const holderSecret = freshSeed();
    const terms = {
      suite: suite.id,
      fileId: file.entry.fileId,
      holder: signerOf(holderSecret).publicKey,
      rights,
      expires,
    };
    const issued = issueGrant(suite.owner.signerOf(secretKey), terms, freshSeed());
    file.save({ grants: [...earlier, issued] });
    const { readKey } = file.view();
    return {
      suite: suite.id,
      type: "grant-file",
      version: 1,
      server: remote.endpoint.url,
      grant: issued,
      holderSecret: toHex(holderSecret),
      publicKey: { ...suite.owner.publicKeyOf(secretKey) },
      anchor: { ...anchor },
      ...(mayRead && readKey && { readKey }),
    };
  });
}

/** The grants that have neither expired nor been revoked. */
export const listGrants = (session: Session, name: string): Promise<Grant[]> =>
  asOwner(session, name, async (file) => unexpired(file));

export function revoke(session: Session, name: string, grantId: Hex): Promise<void> {
  return asOwner(session, name, async (file) => {
    const { grants } = file.entry;
    const ended = grants.find((each) => each.grantId === grantId);
    if (ended === undefined) throw new Error(`the file has no grant ${grantId}: see --list`);
    await file.remote.call("revoke", revokeGrant(file.suite.owner.signerOf(file.secretKey), ended));
    file.save({ grants: grants.filter((each) => each !== ended) });
  });
}
