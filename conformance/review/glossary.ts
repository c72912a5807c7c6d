/** What the fields mean that several schemes have. With the suites' own, a test holds this complete against schemas/. */
import { secretTerms, type Term, terms } from "../cases/terms.js";
import { PLANS } from "../suites/all.js";

const SECRETS = secretTerms({
  secret: "The owner's secret, from which its keys are derived.",
  p: "A prime factor of the modulus.",
  q: "A prime factor of the modulus.",
  holderSecret: "The private key of the grant's holder.",
  readKey: "The key that decrypts the file.",
});

const TERMS: ReadonlyMap<string, Term> = new Map([
  ...SECRETS,
  ...terms(
    {
      blockSize: "The most bytes in a block.",
      copies: "The block as stored: once, or once for each copy.",
    },
    "core.md#blocks",
  ),
  ...terms(
    {
      owner: "The hash of the owner's whole public key.",
      fileId: "Names the file. It is fresh at each set-up.",
      version: "0 at set-up, and one more after each update.",
      previous: "The hash of the state before, or zeros in the first.",
      blockCount: "The number of blocks.",
      root: "Commits to every block and its position, through a tree or a table.",
    },
    "core.md#states",
  ),
  ...terms(
    {
      signer: "The owner's Ed25519 key.",
      signature: "An Ed25519 signature over the fields beside it.",
    },
    "core.md#signatures",
  ),
  ...terms({ possession: "Shows that whoever made this whole key knows its exponent." }, "core.md#keys"),
  ...terms(
    {
      "challenge.state": "The hash of the pinned state. Only an answer from that state can pass.",
      seed: "The seed from which the challenged blocks and their coefficients are derived.",
      "challenge.count": "How many blocks to sample.",
      indices: "The positions of the challenged blocks.",
    },
    "core.md#challenges",
  ),
  ...terms({ coefficients: "The weight of each challenged block in the sums." }, "core.md#listed-challenges"),
  ...terms(
    {
      base: "The hash of the state that the edits apply to.",
      op: "What the edit does.",
      index: "The position of the block, counted from 0.",
    },
    "core.md#updates",
  ),
  ...terms(
    {
      kind: "Whether this node of the pruned tree is an opened branch, an opened leaf, or left closed.",
      value: "A leaf's value.",
      count: "The number of leaves under a closed node, which fixes the positions of the others.",
    },
    "core.md#tree",
  ),
  ...terms(
    {
      "parameters.copies": "How many copies the server keeps.",
      "secret-key.copies": "How many copies the key can serve.",
    },
    "copies.md#making-copies",
  ),
  ...terms(
    {
      label: "Fresh for each write, so that an old tag cannot answer for a new block.",
    },
    "table.md#labels",
  ),
  ...terms(
    {
      loss: "The share of the blocks whose loss is to be caught.",
      confidence: "The chance of catching it.",
      "open.count": "How many samples of this aim no pass has closed.",
      time: "When the audit began.",
      firstAttempt: "When this file was first audited.",
      lastPass: "When this server last passed with at least this aim.",
      waitingSince: "When the wait for a pass began.",
      unanswered: "The attempts that got no answer since the last pass.",
      outdated: "Those that met a newer state.",
      failed: "Those that failed.",
      challenged: "The size of the sample.",
      sampleNumber: "The sample's number in its series.",
      badCopies: "The copies that were shown to be corrupted.",
      freshnessChecked: "Whether the verifier knew the newest version.",
    },
    "series.md",
  ),
  ...terms({ dataLength: "The length of the file before erasure coding." }, "core.md#coded-files"),
  ...terms(
    {
      grantId: "Names the grant, so that it can be revoked.",
      holder: "The Ed25519 key that may use the grant.",
      rights: "What the holder may do.",
      right: "What the request needs to be allowed.",
      expires: "When it ends, in seconds since 1970.",
      digest: "The hash of what is asked for.",
      requester: "The Ed25519 key that signed the request.",
      nonce: "Makes the request unique, so that a repeat is noticed.",
    },
    "grants.md#senders",
  ),
  ...terms({
    y: "The public key in G2 against which tags are checked.",
    v: "The public key in G2 against which tags and roots are checked.",
    u: "A generator, which a sector is the exponent of in a tag.",
    modulus: "The RSA modulus.",
    tags: "The block's tags.",
    tag: "The block's tag.",
    sigma: "The product of the challenged blocks' tags, each raised to its coefficient.",
    mu: "For a sector, the sum over the challenged blocks, each times its coefficient.",
    hash: "The hash of a subtree that is not shown.",
    side: "The side that this sibling is on.",
    point: "The block's hash H, which its tag covers.",
    rootSignature: "The owner's signature on a root. It names no version.",
    newRoot: "The root that the server claims after the edits.",
    table: "An entry for each block, in order.",
    copy: "Which copy is meant.",
    block: "A block, as stored.",
    blocks: "The blocks that were read, as stored.",
  }),
  ...terms(
    {
      public: "Whether anyone may audit the file.",
      start: "The position of the first record in this batch.",
      received: "How many records the server has.",
      server: "The server's URL.",
      name: "The owner's name for the file.",
      complete: "Whether the upload has been acknowledged.",
      manifest: "The hash of the owner's list of block digests.",
      grants: "The ids of the grants that were given.",
      stateVersion: "The highest version that has been seen.",
      stateHash: "The hash of that state.",
      outcome: "How the attempt ended.",
      detail: "What the verifier made of it.",
      status: "The HTTP status of the reply.",
      contentType: "The type that the reply claimed.",
      body: "The start of the reply.",
      ...Object.fromEntries(
        ["entry", "grant-file", "pin", "series", "audit-log", "audit-report"].map((type) => [
          `${type}.version`,
          "The version of this file's format.",
        ]),
      ),
    },
    "http.md",
  ),
]);

const OWN_TERMS = new Map(PLANS.map(({ suite, glossary }) => [suite, new Map(glossary)]));

/** `holder` is the name of the enclosing field, or the message's type at its top. */
export function termFor(suite: string, holder: string, name: string): Term | undefined {
  const own = OWN_TERMS.get(suite);
  const named = (key: string): Term | undefined => own?.get(key) ?? TERMS.get(key);
  return named(`${holder}.${name}`) ?? named(name);
}
