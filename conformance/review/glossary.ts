/** What each field of a message means. A test holds this complete against schemas/. */

export interface Term {
  readonly meaning: string;
  /** Where the spec defines it, if that is not the section of the message's own suite. */
  readonly section?: string;
  /** Its value is never shown. */
  readonly secret?: true;
}

const at =
  (section?: string) =>
  (meanings: Readonly<Record<string, string>>): [string, Term][] =>
    Object.entries(meanings).map(([name, meaning]) => [
      name,
      { meaning, section: section && `spec/${section}` },
    ]);

const SECRETS = at()({
  secret: "The owner's secret, from which its keys are derived.",
  p: "A prime factor of the modulus.",
  q: "A prime factor of the modulus.",
  tagKey: "The key that makes and checks tags.",
  accumulator: "The value that a witness has to lead to.",
  auditKey: "The seed of the verifier's secret vector u.",
  "capdp:v": "The secret product of u and the file's matrix.",
  authorization: "A fixed signature that lets whoever has it audit the file.",
  holderSecret: "The private key of the grant's holder.",
  readKey: "The key that decrypts the file.",
}).map(([name, term]): [string, Term] => [name, { ...term, secret: true }]);

/** A key is a field's name, which a scheme (`capdp:`) or the enclosing field or message (`grant.`) can narrow. */
const TERMS: ReadonlyMap<string, Term> = new Map([
  ...SECRETS,
  ...at("core.md#blocks")({
    blockSize: "The most bytes in a block.",
    copies: "The block as stored: once, or once for each copy.",
  }),
  ...at("core.md#states")({
    owner: "The hash of the owner's whole public key.",
    fileId: "Names the file. It is fresh at each set-up.",
    version: "0 at set-up, and one more after each update.",
    previous: "The hash of the state before, or zeros in the first.",
    blockCount: "The number of blocks.",
    root: "Commits to every block and its position, through a tree or a table.",
  }),
  ...at("core.md#signatures")({
    signer: "The owner's Ed25519 key.",
    signature: "An Ed25519 signature over the fields beside it.",
  }),
  ...at("core.md#keys")({ possession: "Shows that whoever made this whole key knows its exponent." }),
  ...at("core.md#challenges")({
    "challenge.state": "The hash of the pinned state. Only an answer from that state can pass.",
    seed: "The seed from which the challenged blocks and their coefficients are derived.",
    "challenge.count": "How many blocks to sample.",
    indices: "The positions of the challenged blocks.",
  }),
  ...at("core.md#listed-challenges")({ coefficients: "The weight of each challenged block in the sums." }),
  ...at("core.md#updates")({
    base: "The hash of the state that the edits apply to.",
    op: "What the edit does.",
    index: "The position of the block, counted from 0.",
  }),
  ...at("core.md#tree")({
    kind: "Whether this node of the pruned tree is an opened branch, an opened leaf, or left closed.",
    value: "A leaf's value.",
    count: "The number of leaves under a closed node, which fixes the positions of the others.",
  }),
  ...at("copies.md#making-copies")({
    "parameters.copies": "How many copies the server keeps.",
    "secret-key.copies": "How many copies the key can serve.",
  }),
  ...at("table.md#labels")({
    label: "Fresh for each write, so that an old tag cannot answer for a new block.",
  }),
  ...at("retrievability.md#coded-files")({ dataLength: "The length of the file before erasure coding." }),
  ...at("multicopy.md#finding-the-corrupted-copies")({
    separateTags: "1 if each copy has its own tag, which allows a search for corrupted copies.",
    sigmas: "The product of the challenged tags, for each copy apart.",
  }),
  ...at("grants.md#senders")({
    grantId: "Names the grant, so that it can be revoked.",
    holder: "The Ed25519 key that may use the grant.",
    rights: "What the holder may do.",
    right: "What the request needs to be allowed.",
    expires: "When it ends, in seconds since 1970.",
    digest: "The hash of what is asked for.",
    requester: "The Ed25519 key that signed the request.",
    nonce: "Makes the request unique, so that a repeat is noticed.",
  }),
  ...at()({
    y: "The public key in G2 against which tags are checked.",
    v: "The public key in G2 against which tags and roots are checked.",
    u: "A generator, which a sector is the exponent of in a tag.",
    h: "A generator, which a sector is the exponent of in a tag.",
    w: "The tag of the first generator, with which a prover blinds its proof.",
    modulus: "The RSA modulus.",
    certificate: "The public half of the tag key, for a judge.",
    phi: "The order of the RSA group, which the paper gives to the server.",
    tags: "The block's tags.",
    tag: "The block's tag.",
    sigma: "The product of the challenged blocks' tags, each raised to its coefficient.",
    mu: "For a sector, the sum over the challenged blocks, each times its coefficient.",
    c: "The product of the challenged blocks' tags, each raised to its coefficient; v1 blinds it.",
    R: "A commitment to the masks.",
    B: "A generator raised to a masked sum.",
    z: "A masked sum.",
    U: "A commitment to the masks of an update proof.",
    C: "A generator raised to a masked sector of the written block.",
    d: "A power of the written block's tag.",
    "capdp:y": "A row of the file's matrix times the challenge's vector.",
    witness: "The accumulator without the challenged block.",
    hash: "The hash of a subtree that is not shown.",
    side: "The side that this sibling is on.",
    level: "The node's distance from the root.",
    rank: "The number of replicas under the node.",
    ranks: "A block's place in the order, as a fraction that never changes.",
    point: "The block's hash H, which its tag covers.",
    points: "Each replica's hash H, which its tag covers.",
    rootSignature: "The owner's signature on a root. It names no version.",
    newRoot: "The root that the server claims after the edits.",
    roots: "The root of each copy's tree.",
    metadata: "The hash of the file's name and its directory's root.",
    table: "An entry for each block, in order.",
    blockNumber: "The number that the block's tag covers.",
    "table.version": "How often the block has been written.",
    copy: "Which copy is meant.",
    "defence.copy": "The disputed block, as stored.",
    block: "A block, as stored.",
    blocks: "The blocks that were read, as stored.",
    stored: "The block, behind its random sector.",
    segment: "An encrypted block.",
    segments: "The encrypted blocks that were read.",
    removed: "The encrypted blocks that the edits take out.",
    width: "The number of blocks in a row of the matrix.",
    "parameters.server": "The Ed25519 key with which the server signs receipts.",
    auditor: "The auditor's Ed25519 key.",
    timestamp: "When the permission was given.",
    granted: "Whether the auditor may audit.",
  }),
  ...at("http.md")({
    public: "Whether anyone may audit the file.",
    start: "The position of the first record in this batch.",
    received: "How many records the server has.",
    server: "The server's URL.",
    name: "The owner's name for the file.",
    complete: "Whether the upload has been acknowledged.",
    manifest: "The hash of the owner's list of block digests.",
    grants: "The ids of the grants that were given.",
    stateVersion: "The highest version that has been seen.",
    ...Object.fromEntries(
      ["entry", "grant-file", "pin"].map((type) => [`${type}.version`, "The version of this file's format."]),
    ),
  }),
]);

/** `holder` is the name of the enclosing field, or the message's type at its top. */
export function termFor(suite: string, holder: string, name: string): Term | undefined {
  return TERMS.get(`${suite.split("/")[0]}:${name}`) ?? TERMS.get(`${holder}.${name}`) ?? TERMS.get(name);
}
