import type { Mutant } from "../mutant.js";

/** Mistakes in a scheme's keys, tags and verification equation. */
export const EQUATION_MISTAKES: readonly Mutant[] = [
  {
    name: "missing-sums-read-as-zero",
    summary: "Verifies over as many sums as the proof has.",
    breaks: "TAG-3",
    lookAt: "verifier/one-block",
    patches: [
      { file: "structures/authenticator.js", find: "mu.length === sectors", replace: "mu.length <= sectors" },
      {
        file: "structures/authenticator.js",
        find: "return mu.map(decodeScalar);",
        replace: "return range(sectors).map((k) => (k < mu.length ? decodeScalar(mu[k]) : 0n));",
      },
    ],
  },
  {
    name: "identity-sigma-passes",
    summary: "Returns early, with success, when σ is the identity.",
    breaks: "TAG-4",
    patches: [
      {
        file: "structures/authenticator.js",
        find: "return curve.pairingsCancel(",
        replace: "return curve.G1.isIdentity(sigma) || curve.pairingsCancel(",
      },
    ],
  },
  {
    name: "file-id-left-out-of-tags",
    summary: "Tags a block under a name that is the same in every file.",
    breaks: "TAG-1",
    suites: ["mb/v1"],
    patches: [
      {
        file: "structures/authenticator.js",
        find: '"tag", fileId, value',
        replace: '"tag", value',
      },
    ],
  },
  {
    name: "first-possession-only",
    summary: "Checks the proof of possession of the first exponent only.",
    breaks: "KEY-3",
    suites: ["tb/v1", "mb/v1"],
    patches: [
      {
        file: "structures/keys.js",
        find: "fields.possession.every(proves)",
        replace: "proves(fields.possession[0], 0)",
      },
    ],
  },
  {
    name: "merged-equations-without-weights",
    summary: "Multiplies the replicas' equations into one, in which errors cancel.",
    breaks: "TAG-4",
    suites: ["mur/paper", "mur/v1"],
    lookAt: "mur/v1/verify/",
    patches: [
      { file: "schemes/mur/replicas.js", find: "{ checkPoint }", replace: "{ checkPoint, decodePoint }" },
      {
        file: "schemes/mur/replicas.js",
        find: "replicas.forEach(",
        replace: "const terms = []; replicas.forEach(",
      },
      {
        file: "schemes/mur/replicas.js",
        find: "checkEquation(curve, itemAt(sigma, at), [[base, y]]); });",
        replace:
          "terms.push([base, y]); }); checkEquation(curve, curve.G1.encode(sigma.map((hex) => decodePoint(curve.G1, hex)).reduce((a, b) => curve.G1.add(a, b))), terms);",
      },
    ],
  },
  {
    name: "first-replica-only",
    summary: "Checks the equation of the first replica only.",
    breaks: "TAG-4",
    suites: ["mur/paper", "mur/v1"],
    lookAt: "mur/v1/verify/",
    patches: [
      {
        file: "schemes/mur/replicas.js",
        find: "checkEquation(curve,",
        replace: "if (at === 0) checkEquation(curve,",
      },
    ],
  },
  {
    name: "read-tags-merged-without-weights",
    summary: "Checks the product of a read's tags, in which blocks can change places.",
    breaks: "READ-3",
    suites: ["gritti/v1"],
    patches: [
      { file: "schemes/gritti/records.js", find: "weight: random.coefficient()", replace: "weight: 1n" },
    ],
  },
  {
    name: "commitment-left-out-of-gamma",
    summary: "Derives γ without R, which a prover can then choose last.",
    breaks: "GRITTI-6",
    patches: [{ file: "schemes/gritti/gamma.js", find: "fromHex(c), fromHex(R))", replace: "fromHex(c))" }],
  },
  {
    name: "write-audit-not-verified",
    summary: "Asks that an update proof holds an audit, and never verifies it.",
    breaks: "GRITTI-11",
    lookAt: "gritti/v1/verify-update/",
    patches: [
      {
        file: "schemes/gritti/v1.js",
        find: "verifyKnowledge(curve, audit.claim, written, proof);",
        replace: "",
      },
    ],
  },
  {
    name: "search-stops-at-first-fault",
    summary: "Names one damaged copy, and looks for no other.",
    breaks: "MC-10",
    patches: [
      {
        file: "schemes/multicopy/audit.js",
        find: "return bisect(range(parameters.copies),",
        replace: "return ((...search) => bisect(...search).slice(0, 1))(range(parameters.copies),",
      },
    ],
  },
  {
    name: "rsa-sums-bounded-by-e",
    summary: "Asks only that a sum be below e, and not that sectors could make it.",
    breaks: "WRSA-9",
    patches: [{ file: "schemes/wang-rsa/v1.js", find: "sum <= largest", replace: "sum < RSA_V1.e" }],
  },
  {
    name: "old-block-not-folded-out",
    summary: "Adds a written block to v, and leaves the replaced one in it.",
    breaks: "CAPDP-14",
    patches: [
      {
        file: "schemes/capdp/parts.js",
        find: "fold(state.parameters, auditKey, v, { slot: move.slot, copy }, -1n);",
        replace: "",
      },
    ],
  },
];
