/** Requests whose content is valid, from someone who may not make them. */
import type { AccessRequest } from "../../reference/messages/generated/grant.js";
import type { HttpRequest } from "../../reference/service/client/http.js";
import { authorizationOf } from "../../reference/service/client/remote.js";
import { type OperationName, unixTime } from "../../reference/service/protocol.js";
import { revokeGrant } from "../../reference/structures/grant.js";
import { DENIED, flipped, type HttpCase, type Probe } from "./probe.js";

type Spoil = (probe: Probe, operation: OperationName, body: object) => HttpRequest;

function withForgedSignature(request: HttpRequest): HttpRequest {
  const encoded = request.authorization?.split(" ")[1] ?? "";
  const access: AccessRequest = JSON.parse(Buffer.from(encoded, "base64url").toString());
  // The digit belongs to R, so the signature is still well-formed.
  const signature = flipped(access.signature.slice(0, 2)) + access.signature.slice(2);
  return { ...request, authorization: authorizationOf({ ...access, signature }) };
}

const FAULTS: Readonly<Record<string, readonly [requirement: string, fault: string, spoil: Spoil]>> = {
  unsigned: [
    "GRANT-4",
    "with no Authorization",
    (probe, ...call) => ({ ...probe.request(...call), authorization: undefined }),
  ],
  "malformed-header": [
    "HTTP-6",
    "whose Authorization holds no access request",
    (probe, ...call) => ({ ...probe.request(...call), authorization: "PDP bm90aGluZw" }),
  ],
  "other-scheme": [
    "HTTP-6",
    "whose Authorization holds a valid access request under another scheme",
    (probe, ...call) => {
      const request = probe.request(...call);
      return { ...request, authorization: request.authorization?.replace(/^\S+/, "Bearer") };
    },
  ],
  "forged-signature": [
    "GRANT-5",
    "with a wrong signature",
    (probe, ...call) => withForgedSignature(probe.request(...call)),
  ],
  "other-body": [
    "GRANT-6",
    "that was signed for other bytes",
    (probe, ...call) => ({ ...probe.request(...call), body: `${JSON.stringify(call[1])} ` }),
  ],
  expired: [
    "GRANT-7",
    "that has expired",
    (probe, ...call) => probe.request(...call, probe.owner, unixTime() - 600),
  ],
  "far-expiry": [
    "GRANT-8",
    "that would last for an hour",
    (probe, ...call) => probe.request(...call, probe.owner, unixTime() + 3600),
  ],
  stranger: [
    "GRANT-9",
    "by another key with no grant",
    (probe, ...call) => probe.request(...call, probe.stranger()),
  ],
};

/** Each operation of an admitted file, and then each step of an upload. */
const faultCases = Object.entries(FAULTS).flatMap(([name, [requirement, fault, spoil]]): HttpCase[] => {
  const deny = (probe: Probe, operation: OperationName, body: object): Promise<void> =>
    probe.refused(spoil(probe, operation, body), DENIED, `a request to ${operation} ${fault}`);
  const requirements = [...new Set(["HTTP-2", "HTTP-6", requirement])];
  return [
    {
      name,
      comment: `A request ${fault} is refused, and changes nothing.`,
      requirements,
      async run(probe) {
        for (const [operation, body] of probe.guarded()) await deny(probe, operation, body);
        await probe.audit();
      },
    },
    {
      name: `${name}-upload`,
      comment: `A step of an upload ${fault} is refused.`,
      requirements,
      start: "absent",
      async run(probe) {
        await deny(probe, "declare", probe.declaration());
        await probe.stage();
        await deny(probe, "records", probe.batch(0, 1));
        await deny(probe, "admit", probe.testFile.upload.state);
        await probe.admit();
      },
    },
  ];
});

function badGrant(
  name: string,
  requirement: string,
  fault: string,
  holder: (probe: Probe) => Parameters<Probe["audit"]>[0],
): HttpCase {
  return {
    name: `grant-${name}`,
    comment: `A challenge under a grant ${fault} is refused.`,
    requirements: [requirement],
    run: (probe) =>
      probe.refused(probe.request("challenge", probe.challenge(), holder(probe)), DENIED, `a grant ${fault}`),
  };
}

export const ACCESS: readonly HttpCase[] = [
  ...faultCases,
  {
    name: "replayed",
    comment: "A challenge, a read, an update and a commit are each served once for one signature.",
    requirements: ["GRANT-16"],
    async run(probe) {
      for (const [operation, body] of probe.guarded()) {
        if (operation === "anchor" || operation === "remove") continue;
        const request = probe.request(operation, body);
        await probe.served(request);
        await probe.refused(request, DENIED, `a replayed ${operation}`);
      }
    },
  },
  {
    name: "other-operation",
    comment: "A signature for one operation is no good for another that takes the same right.",
    requirements: ["HTTP-6", "GRANT-6"],
    async run(probe) {
      const { authorization } = probe.request("update", {});
      await probe.refused(
        { ...probe.request("remove", {}), authorization },
        DENIED,
        "a removal signed as an update",
      );
      await probe.audit();
    },
  },
  badGrant("self-made", "GRANT-10", "that the owner did not sign", (probe) =>
    probe.holder(["audit"], {}, probe.stranger("holder").signer),
  ),
  badGrant("other-file", "GRANT-11", "for another file", (probe) =>
    probe.holder(["audit"], { fileId: flipped(probe.owner.fileId) }),
  ),
  badGrant("other-holder", "GRANT-12", "to another key", (probe) => ({
    ...probe.holder(["audit"]),
    signer: probe.stranger().signer,
  })),
  badGrant("read-only", "GRANT-13", "to read", (probe) => probe.holder(["read"])),
  badGrant("expired", "GRANT-14", "that has expired", (probe) =>
    probe.holder(["audit"], { expires: unixTime() - 600 }),
  ),
  {
    name: "grant-exceeded",
    comment: "An auditor cannot read, and no holder can write.",
    requirements: ["GRANT-13"],
    async run(probe) {
      await probe.refused(
        probe.request("read", { indices: [0] }, probe.holder(["audit"])),
        DENIED,
        "an auditor's read",
      );
      for (const [operation, body] of probe.writes()) {
        await probe.refused(
          probe.request(operation, body, probe.holder(["audit", "read"])),
          DENIED,
          `a holder's ${operation}`,
        );
      }
      await probe.audit();
    },
  },
  {
    name: "grant-revoked",
    comment: "The owner's revocation ends a grant, and nobody else's does.",
    requirements: ["GRANT-15", "GRANT-17"],
    async run(probe) {
      const holder = probe.holder(["audit"]);
      const forged = revokeGrant(probe.stranger().signer, holder.grant);
      await probe.refused(probe.request("revoke", forged), DENIED, "a stranger's revocation");
      await probe.audit(holder);
      await probe.served(probe.request("revoke", revokeGrant(probe.owner.signer, holder.grant)), "Empty");
      await probe.refused(probe.request("challenge", probe.challenge(), holder), DENIED, "a revoked grant");
    },
  },
];
