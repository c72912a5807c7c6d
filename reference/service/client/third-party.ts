/** Access to another owner's file: by a grant, or with the public key alone. */
import type { GrantFile } from "../../messages/generated/files.js";
import { checkMessage, type Message } from "../../messages/message.js";
import { fromHex, type Hex } from "../../primitives/bytes.js";
import { signerOf } from "../../primitives/signature.js";
import { Outdated } from "../../schemes/v1/verifier.js";
import { checkGrant } from "../../structures/grant.js";
import { verified } from "./outcomes.js";
import { freshSeed, Remote } from "./remote.js";
import type { Access, Session, View } from "./session.js";

/** How often a third party starts again because the owner was quicker. */
const MAX_RESTARTS = 20;

/** Follows the owner's states from `first` on, or from the one that the server offers. It never goes back. */
function following(
  session: Session,
  base: Omit<View, "anchor">,
  publicKey: Message,
  first?: Message,
): Access {
  const { suite, remote } = base;
  const { home } = session;
  const { fileId } = remote.caller;
  const owner = suite.owner.signingKeyOf(publicKey);
  const versionOf = (anchor: Message): number => suite.summarize(anchor).version ?? 0;

  async function fetchAnchor(least: number): Promise<Message> {
    const { pin } = suite.verifier;
    if (pin === undefined) {
      throw new Error(
        `the grant is outdated: the owner has signed version ${least}. Ask the owner for a new one`,
      );
    }
    const anchor = await remote.call("anchor");
    verified("anchor", () => pin(publicKey, fileId, anchor, least - 1));
    if (versionOf(anchor) > least) await home.pin(suite.id, owner, fileId, versionOf(anchor));
    return anchor;
  }

  return async (work) => {
    for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
      const least = home.pinned(owner, fileId);
      const anchor = first && versionOf(first) >= least ? first : await fetchAnchor(least);
      try {
        return await work({ ...base, anchor });
      } catch (error) {
        if (!(error instanceof Outdated)) throw error;
        const { version } = error.state;
        session.notice(
          `your state, version ${versionOf(anchor)}, is outdated: the owner has signed version ${version}`,
        );
        await home.pin(suite.id, owner, fileId, version);
      }
    }
    throw new Error(
      `the state was outdated ${MAX_RESTARTS + 1} times in a row: try again when the owner's updates have ended`,
    );
  };
}

/** Throws a `Rejection` if the parts of the grant file do not belong together. */
export function grantAccess(session: Session, file: GrantFile): Access {
  const { grant, anchor, publicKey, readKey } = file;
  const suite = session.suiteNamed(file.suite);
  checkMessage(suite.id, suite.schema, "public-key", publicKey);
  suite.verifier.challenge(anchor, { count: 1 }, freshSeed());
  const { fileId } = suite.summarize(anchor);
  suite.verifier.pin?.(publicKey, fileId, anchor);
  checkGrant({ suite: suite.id, fileId, owner: suite.owner.signingKeyOf(publicKey) }, grant);
  const caller = { suite: suite.id, fileId, signer: signerOf(fromHex(file.holderSecret)), grant };
  const remote = new Remote({ url: session.server ?? file.server, timeout: session.timeout }, caller);
  return following(session, { suite, remote, readKey }, publicKey, anchor);
}

/** The server chooses the first state, so nothing shows that it is the newest. */
export function publicAccess(session: Session, publicKey: Message, fileId: Hex): Access {
  const { server: url, timeout } = session;
  const suite = session.suiteNamed(publicKey.suite);
  checkMessage(suite.id, suite.schema, "public-key", publicKey);
  if (url === undefined) throw new Error("name the server with --server");
  if (!suite.verifier.pin)
    throw new Error(`an audit in ${suite.id} takes more than the public key: ask for a grant`);
  return following(
    session,
    { suite, remote: new Remote({ url, timeout }, { suite: suite.id, fileId }) },
    publicKey,
  );
}
