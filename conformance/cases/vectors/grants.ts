/** Grants, revocations and access requests, in any v1 suite. */
import type { AccessRequest, Grant } from "../../../reference/messages/generated/grant.js";
import { toHex, utf8 } from "../../../reference/primitives/bytes.js";
import { type Signer, signerOf } from "../../../reference/primitives/signature.js";
import {
  accessFrame,
  grantFrame,
  issueGrant,
  MAX_REQUEST_LIFETIME,
  requestAccess,
  revokeGrant,
} from "../../../reference/structures/grant.js";
import { flipBit } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";
import { type Call, following, onProver, withParams } from "./calls.js";

const NOW = 1_800_000_000;
const CONTENT = utf8("what is asked");

/** An owner with a file of one byte, and two holders. Whatever is not changed is valid. */
function cast(builder: VectorBuilder) {
  const { suite, randomness } = builder;
  const testFile = builder.file("one-byte", Uint8Array.of(0x80));
  const file = { suite: suite.id, fileId: suite.summarize(testFile.anchor).fileId };
  const owner = suite.owner.signerOf(testFile.secretKey);
  const [holder, stranger] = [signerOf(randomness.seed("holder")), signerOf(randomness.seed("stranger"))];
  const terms = { ...file, holder: holder.publicKey, expires: NOW + 3600 };
  const grant = (changes: Partial<Grant> = {}, name = "grant", by = owner): Grant =>
    issueGrant(by, { ...terms, rights: ["audit"], ...changes }, randomness.seed(name));
  const asked = { ...file, right: "audit", content: CONTENT, expires: NOW + 150, grant: grant() } as const;
  const request = (
    changes: Partial<Parameters<typeof requestAccess>[1]> = {},
    by: Signer = holder,
    name = "nonce",
  ) => requestAccess(by, { ...asked, ...changes }, randomness.seed(name));
  return { testFile, file, owner, holder, stranger, grant, request };
}

function senderVectors(
  builder: VectorBuilder,
  { testFile, file, grant, request }: ReturnType<typeof cast>,
): void {
  const seed = (name: string): string => toHex(builder.randomness.seed(name));
  const { secretKey } = testFile;
  const { fileId } = file;
  const { grantId, holder, expires } = grant();
  const add = (name: string, comment: string, method: string, params: Call["params"], id: string): void =>
    builder.valid(name, comment, { method, params }, { requirements: [id], worked: name === "example" });
  const terms = { secretKey, fileId, holder, expires, seed: seed("grant") };
  add("example", "A grant to audit.", "grant", { ...terms, rights: ["audit"] }, "GRANT-1");
  add(
    "both-rights",
    "A grant to audit and read.",
    "grant",
    { ...terms, rights: ["audit", "read"] },
    "GRANT-1",
  );
  add("example", "The end of the grant to audit.", "revoke", { secretKey, fileId, grantId }, "GRANT-2");
  const asked = { privateKey: seed("holder"), fileId, expires: request().expires, seed: seed("nonce") };
  const audit = { ...asked, right: "audit", content: toHex(CONTENT), grant: grant() };
  add("example", "A holder's request to audit.", "requestAccess", audit, "GRANT-3");
  const bare = { ...asked, right: "write", content: "" };
  add("no-grant", "A request as an owner makes it, with no grant.", "requestAccess", bare, "GRANT-3");
}

type Row = [
  name: string,
  comment: string,
  requirement: string,
  request: AccessRequest | undefined,
  params?: object,
];

function proverVectors(builder: VectorBuilder, players: ReturnType<typeof cast>): void {
  const { testFile, file, owner, holder, stranger, grant, request } = players;
  const otherFile = { fileId: flipBit(file.fileId) };
  const ended = grant({}, "revoked grant");
  const revocation = revokeGrant(owner, ended);
  const used = request({}, holder, "used nonce");
  const refused = request({}, holder, "refused nonce");
  const deciding = (given: AccessRequest | undefined, params: object = {}): Call => ({
    method: "authorize",
    params: {
      right: given?.right ?? "audit",
      content: toHex(CONTENT),
      now: NOW,
      open: false,
      ...params,
      ...(given && { request: given }),
    },
  });
  // One history for all vectors keeps the file small: a revocation, an admission and a refusal.
  const revoking = onProver(testFile, "storeRevocation", { revocation });
  const admitting = following(revoking, "valid", deciding(used));
  const refusing = following(admitting, "valid", deciding(refused, { content: "" }));
  const later = (call: Call): Call => following(refusing, "invalid", call);

  const byOwner = (right: AccessRequest["right"]): AccessRequest =>
    request({ right, grant: undefined }, owner);
  const writing = { ...grant(), rights: ["write"] } as unknown as Grant;
  const toWrite = {
    ...request({ right: "write" }),
    grant: { ...writing, signature: owner.sign(grantFrame(writing)) },
  };
  const admitted: Row[] = [
    ["audit-grant", "A holder audits, under a grant that was not revoked.", "GRANT-15", request()],
    [
      "read-grant",
      "A holder of both rights reads.",
      "GRANT-13",
      request({ right: "read", grant: grant({ rights: ["audit", "read"] }) }),
    ],
    ["owner-writes", "The owner writes, with no grant.", "GRANT-9", byOwner("write")],
    [
      "last-second",
      "Grant and request expire in one second.",
      "GRANT-14",
      request({ expires: NOW + 1, grant: grant({ expires: NOW + 1 }) }),
    ],
    [
      "longest-lifetime",
      "The request expires in 300 seconds.",
      "GRANT-8",
      request({ expires: NOW + MAX_REQUEST_LIFETIME, grant: undefined }, owner),
    ],
    [
      "nonce-of-another",
      "The owner uses a nonce that a holder has used.",
      "GRANT-16",
      request({ grant: undefined }, owner, "used nonce"),
    ],
    ["refused-before", "The request was refused once, for other content.", "GRANT-16", refused],
    ["open-audit", "Anyone audits an open file.", "GRANT-4", undefined, { open: true }],
  ];
  const rejected: Row[] = [
    ["no-request", "An audit comes with no request.", "GRANT-4", undefined],
    [
      "open-read",
      "A read of an open file comes with no request.",
      "GRANT-4",
      undefined,
      { open: true, right: "read" },
    ],
    [
      "request-forged",
      "A stranger signs in the holder's name.",
      "GRANT-5",
      request({}, { ...stranger, publicKey: holder.publicKey }),
    ],
    [
      "request-other-grant",
      "The holder signed under another owner's grant with the same id and terms.",
      "GRANT-5",
      { ...request({ grant: grant({}, "grant", stranger) }), grant: grant() },
    ],
    [
      "request-other-file",
      "The owner signed for another file.",
      "GRANT-6",
      request({ ...otherFile, grant: undefined }, owner),
    ],
    [
      "request-other-right",
      "The owner signed an audit, and a write is asked for.",
      "GRANT-6",
      byOwner("audit"),
      { right: "write" },
    ],
    [
      "request-other-content",
      "The owner signed other content.",
      "GRANT-6",
      byOwner("write"),
      { content: "00" },
    ],
    [
      "request-expired",
      "The request expires now.",
      "GRANT-7",
      request({ expires: NOW, grant: undefined }, owner),
    ],
    [
      "request-too-long-lived",
      "The request expires in 301 seconds.",
      "GRANT-8",
      request({ expires: NOW + MAX_REQUEST_LIFETIME + 1, grant: undefined }, owner),
    ],
    ["no-grant", "A stranger shows no grant.", "GRANT-9", request({ grant: undefined }, stranger)],
    [
      "grant-self-signed",
      "The holder signed its own grant.",
      "GRANT-10",
      request({ grant: grant({}, "grant", holder) }),
    ],
    ["grant-other-file", "The grant is another file's.", "GRANT-11", request({ grant: grant(otherFile) })],
    ["grant-other-auditor", "The grant is another auditor's.", "GRANT-12", request({}, stranger)],
    ["audit-grant-reads", "A grant to audit is used to read.", "GRANT-13", request({ right: "read" })],
    [
      "read-grant-audits",
      "A grant to read is used to audit.",
      "GRANT-13",
      request({ grant: grant({ rights: ["read"] }) }),
    ],
    [
      "holder-writes",
      "A holder of both rights writes.",
      "GRANT-13",
      request({ right: "write", grant: grant({ rights: ["audit", "read"] }) }),
    ],
    [
      "grant-to-write",
      "The owner signed a grant to write.",
      "MSG-1",
      { ...toWrite, signature: holder.sign(accessFrame(toWrite)) },
    ],
    ["grant-expired", "The grant expires now.", "GRANT-14", request({ grant: grant({ expires: NOW }) })],
    ["grant-revoked", "The grant has been revoked.", "GRANT-15", request({ grant: ended })],
    [
      "replayed",
      "An admitted request comes again in its last second.",
      "GRANT-16",
      used,
      { now: used.expires - 1 },
    ],
  ];
  for (const [name, comment, id, given, params] of admitted) {
    builder.valid(name, comment, later(deciding(given, params)), { requirements: [id] });
  }
  for (const [name, comment, id, given, params] of rejected) {
    builder.invalid(name, comment, later(deciding(given, params)), id);
  }

  const delivering = (other: object): Call => later(withParams(revoking, { revocation: other }));
  builder.valid("repeated", "A revocation comes again.", delivering(revocation), {
    requirements: ["GRANT-17"],
  });
  builder.invalid(
    "signed-by-holder",
    "The holder signed it.",
    delivering(revokeGrant(holder, grant())),
    "GRANT-17",
  );
  const foreign = revokeGrant(owner, grant(otherFile));
  builder.invalid("other-file", "It is another file's.", delivering(foreign), "GRANT-18");
}

export function grantVectors(builder: VectorBuilder): void {
  const players = cast(builder);
  senderVectors(builder, players);
  proverVectors(builder, players);
}
