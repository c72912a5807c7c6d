/** The feature `grants`: the owner issues and revokes, a holder signs, and the prover authorises (grants.md). */

import schema from "../../schemas/adapter-grants.json" with { type: "json" };
import type * as wire from "../messages/generated/adapter-grants.js";
import type { AccessRequest, Revocation } from "../messages/generated/grant.js";
import { fromHex, type Hex } from "../primitives/bytes.js";
import { signerOf } from "../primitives/signature.js";
import { type MethodSet, type Session, storedDisk, type WithMessages } from "../schemes/methods.js";
import type { Disk } from "../schemes/server.js";
import {
  authorize,
  checkRevocation,
  issueGrant,
  type OwnedFile,
  requestAccess,
  revokeGrant,
} from "../structures/grant.js";

interface Guarded extends OwnedFile {
  readonly revoked: Set<Hex>;
  /** When each admission expires. */
  readonly admitted: Map<Hex, number>;
}

/** By disk, so that a `store` starts afresh. */
const guardedFiles = new WeakMap<Disk, Guarded>();

function guardedFile(session: Session): Guarded {
  const { suite } = session;
  const disk = storedDisk(session);
  const file = guardedFiles.get(disk) ?? {
    suite: suite.id,
    fileId: suite.summarize(disk.holding.state).fileId,
    owner: suite.owner.signingKeyOf(disk.holding.publicKey),
    revoked: new Set(),
    admitted: new Map(),
  };
  guardedFiles.set(disk, file);
  return file;
}

export const grantMethods: MethodSet = {
  feature: "grants",
  schema,
  offeredBy: (suite) => !suite.insecure,
  methods: {
    grant: {
      role: "owner",
      run: (p: WithMessages<wire.GrantParams>, { suite, seedOf }) => ({
        grant: issueGrant(suite.owner.signerOf(p.secretKey), p, seedOf(p)),
      }),
    },
    revoke: {
      role: "owner",
      run: (p: WithMessages<wire.RevokeParams>, { suite }) => ({
        revocation: revokeGrant(suite.owner.signerOf(p.secretKey), p),
      }),
    },
    requestAccess: {
      role: "verifier",
      run: (p: wire.RequestAccessParams, { seedOf }) => ({
        request: requestAccess(
          signerOf(fromHex(p.privateKey)),
          { ...p, content: fromHex(p.content) },
          seedOf(p),
        ),
      }),
    },
    storeRevocation: {
      role: "prover",
      run({ revocation }: { revocation: Revocation }, session) {
        const file = guardedFile(session);
        checkRevocation(file, revocation);
        file.revoked.add(revocation.grantId);
        return undefined;
      },
    },
    authorize: {
      role: "prover",
      run(
        { right, content, now, open, request }: wire.AuthorizeParams & { request?: AccessRequest },
        session,
      ) {
        const file = guardedFile(session);
        const seen = { has: (id: Hex) => now < (file.admitted.get(id) ?? 0) };
        const admission = authorize(
          { ...file, now, open, seen },
          { right, content: fromHex(content) },
          request,
        );
        if (admission !== undefined) file.admitted.set(admission.id, admission.expires);
        return undefined;
      },
    },
  },
};
