import { expect, test } from "vitest";
import { utf8 } from "../primitives/bytes.js";
import { attempt } from "../primitives/rejection.js";
import { signerOf } from "../primitives/signature.js";
import { authorize, checkRevocation, issueGrant, requestAccess, revokeGrant } from "./grant.js";

const filled = (byte) => new Uint8Array(32).fill(byte);
const [owner, holder] = [signerOf(filled(1)), signerOf(filled(2))];
const file = { suite: "test/v1", fileId: "ab".repeat(32) };
const gate = { ...file, owner: owner.publicKey, now: 1000, revoked: new Set(), seen: new Set() };
const terms = { ...file, holder: holder.publicKey, rights: ["audit"], expires: 2000 };
const grant = issueGrant(owner, terms, filled(3));
const asked = { right: "audit", content: utf8("a challenge") };
const request = requestAccess(holder, { ...file, ...asked, grant, expires: 1100 }, filled(4));
const reasonFor = (given, at = gate) => attempt(() => authorize(at, asked, given))?.requirement;

test("an admission names what to remember, and until when", () => {
  const { id, expires } = authorize(gate, asked, request);
  expect(expires).toBe(1100);
  expect(reasonFor(request, { ...gate, seen: new Set([id]) })).toBe("GRANT-16");
});

const otherValue = (value) => {
  if (typeof value === "number") return value + 1;
  if (Array.isArray(value)) return ["audit", "read"];
  return value === "audit" ? "read" : (value.startsWith("0") ? "1" : "0") + value.slice(1);
};
const signedFields = (message) =>
  Object.keys(message).filter((name) => !["suite", "type", "grant"].includes(name));

test.each(signedFields(request))("the requester's signature covers %s", (name) => {
  expect(reasonFor({ ...request, [name]: otherValue(request[name]) })).toBe("GRANT-5");
});

test.each(signedFields(grant))("the owner's signature covers %s", (name) => {
  const changed = { ...grant, [name]: otherValue(grant[name]) };
  const signedAgain = requestAccess(holder, { ...file, ...asked, grant: changed, expires: 1100 }, filled(4));
  expect(reasonFor(signedAgain)).toBe("GRANT-10");
});

test("a request cannot be moved to another grant of its holder", () => {
  expect(reasonFor({ ...request, grant: issueGrant(owner, terms, filled(5)) })).toBe("GRANT-5");
});

test("another owner, who copies a grant's terms, cannot pass its holder's request on", () => {
  const bait = issueGrant(signerOf(filled(6)), terms, filled(3));
  const caught = requestAccess(holder, { ...file, ...asked, grant: bait, expires: 1100 }, filled(4));
  expect(bait.grantId).toBe(grant.grantId);
  expect(reasonFor({ ...caught, grant })).toBe("GRANT-5");
});

test("a grant's signature is no revocation", () => {
  const revocation = revokeGrant(owner, grant);
  expect(() => checkRevocation(gate, revocation)).not.toThrow();
  expect(() => checkRevocation(gate, { ...revocation, signature: grant.signature })).toThrow("GRANT-17");
});

test("a grant is of no use in another suite", () => {
  expect(reasonFor({ ...request, grant: { ...grant, suite: "other/v1" } })).toBe("MSG-2");
});

test("the right to write cannot be granted", () => {
  expect(() => issueGrant(owner, { ...terms, rights: ["write"] }, filled(3))).toThrow(
    "Grant/rights must be one of",
  );
});

test.each([null, 7, [], {}])("%j is no request", (given) => {
  expect(reasonFor(given)).toBe("MSG-1");
});
