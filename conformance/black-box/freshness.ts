/** A server never sees the same challenge twice, and cannot work out the verifier's secrets. */
import type { Hex } from "../../reference/primitives/bytes.js";
import { CaseFailure } from "../cases/case.js";
import { honestAudit } from "./audits.js";
import { type Box, type Outsourced, Refusal } from "./box.js";
import type { Check, Scene } from "./check.js";
import { hasCounter, keyLikePieces, varyingBits } from "./variety.js";

const BLOCKS = 8;
/** Where blocks are single bytes, eight of them allow too few challenges. */
const LEAST_BYTES = 128;
const CHALLENGES = 32;
const MAX_EXHAUSTED = 4096;
const CHALLENGE_BITS = 64;
const MEASURED = 64;
/** The fewest challenges of one file that show how they vary, and whether they count. */
const MEASURABLE = { bits: 16, counter: 8 };

const contentOf = ({ box, count }: Scene): Uint8Array =>
  box.blocks(Math.min(box.maxBlocks, Math.max(count, Math.ceil(LEAST_BYTES / box.blockSize))));

/** Returns a function that takes challenges, and throws at the first that it has seen before. */
function repeatDetector(): (challenge: Hex, name: string) => void {
  const seen = new Map<Hex, string>();
  return (challenge, name) => {
    const earlier = seen.get(challenge);
    if (earlier !== undefined) throw new CaseFailure(`${name} is the same as ${earlier}`);
    seen.set(challenge, name);
  };
}

/** Returns a function that makes a file's next challenge. It completes the audit if `verify` moves the state on. */
function challenger(box: Box): (file: Outsourced) => Promise<Hex> {
  let wholeAudits = true;
  return async (file) => {
    if (!wholeAudits) return (await box.challenge(file)).challenge;
    const { question } = await honestAudit(box, file);
    wholeAudits = file.state !== question.state;
    return question.challenge;
  };
}

/** How many bits vary from one challenge to the next, and whether a counter keeps challenges apart. */
async function variety(box: Box, data: Uint8Array): Promise<{ bits: number; counts: boolean }> {
  const next = challenger(box);
  const challenges: Hex[] = [];
  // One file is better than several, whose ids would count as variety.
  while (challenges.length < MEASURABLE.bits) {
    const file = await box.setup(data);
    while (challenges.length < MEASURED && file.auditsLeft > 0) challenges.push(await next(file));
  }
  const ofOneFile = challenges.slice(0, box.audits);
  const bits = varyingBits(challenges);
  return {
    bits,
    counts: bits < CHALLENGE_BITS && ofOneFile.length >= MEASURABLE.counter && hasCounter(ofOneFile),
  };
}

export const freshnessChecks: readonly Check[] = [
  {
    name: "fresh/challenges",
    requirements: ["BOX-15"],
    comment: `The verifier makes up to ${CHALLENGES} challenges for one file.`,
    likelyMistake:
      "The seed is constant or the time, a challenge has few possible values, or the adapter does not return the state with its new counter.",
    blocks: BLOCKS,
    async run(scene) {
      const { box } = scene;
      if (box.audits < 2) return "a set-up allows one audit only";
      const file = await box.setup(contentOf(scene));
      const [expectNew, next] = [repeatDetector(), challenger(box)];
      for (let number = 1; number <= Math.min(CHALLENGES, box.audits); number++)
        expectNew(await next(file), `challenge ${number}`);
      return undefined;
    },
  },
  {
    name: "fresh/challenge-size",
    requirements: ["BOX-15"],
    comment: `The runner counts the bits in which up to ${MEASURED} challenges differ.`,
    likelyMistake: `The seed or nonce of a challenge is a machine word. Draw 16 bytes or more.`,
    blocks: BLOCKS,
    async run(scene) {
      const { box, notes } = scene;
      const small = await variety(box, contentOf(scene));
      if (small.bits >= CHALLENGE_BITS) return undefined;
      // A list of indices has more values in a larger file.
      const { bits, counts } = small.counts ? small : await variety(box, box.blocks(box.maxBlocks));
      if (bits < CHALLENGE_BITS && !counts) {
        throw new CaseFailure(
          `challenges for a file of ${box.maxBlocks} blocks differ in at most ${bits} bits, and hold no counter, so two are equal with a chance of 2^-${bits} or more, where 2^-${CHALLENGE_BITS} is allowed`,
        );
      }
      notes.warnings.push(
        counts
          ? `challenges hold a counter, but differ in at most ${bits} bits, so a server may foresee them: add a random nonce`
          : `challenges for a small file differ in at most ${small.bits} bits: add a random nonce`,
      );
      return undefined;
    },
  },
  {
    name: "fresh/after-restart",
    requirements: ["BOX-2", "BOX-15"],
    comment: "The adapter is restarted four times. It challenges a kept file twice, then a new one twice.",
    likelyMistake:
      "A generator starts from a fixed seed or from the time, or a counter lives in memory and not in the state.",
    blocks: BLOCKS,
    async run(scene) {
      const { box } = scene;
      const data = contentOf(scene);
      const expectNew = repeatDetector();
      await honestAudit(box, await box.setup(data));
      let file = await box.setup(data);
      for (const restart of [1, 2, 3, 4]) {
        await box.peer.restart();
        if (restart > 2 || file.auditsLeft === 0) file = await box.setup(data);
        const { question } = await honestAudit(box, file, " after a restart").catch((error) => {
          throw new CaseFailure(error.message, undefined, {
            cause: error.cause,
            likelyMistake: "A key or a file lives in the adapter's memory, and not in the state or in extra.",
          });
        });
        expectNew(question.challenge, `the first challenge after restart ${restart}`);
      }
      return undefined;
    },
  },
  {
    name: "fresh/secrets",
    requirements: ["BOX-2"],
    comment: "Two processes set up the same data, and the runner compares what their verifiers keep.",
    likelyMistake: "A generator starts from a fixed seed, from the time or from the data.",
    blocks: BLOCKS,
    async run({ box, notes, count }) {
      if (box.declared.secrets === false) return "the verifier is declared to keep no secret";
      const data = box.blocks(count);
      const inNewProcess = () => box.peer.restart().then(() => box.setup(data));
      const [first, second] = [await inNewProcess(), await inNewProcess()];
      const { tags, extra } = first.storage;
      const shown = [extra, ...tags].map(keyLikePieces);
      const again = keyLikePieces(second.state);
      const shared = [...keyLikePieces(first.state)].filter((piece) => again.has(piece));
      if (first.state === second.state) {
        notes.warnings.push(
          'two processes made the same state for the same data, so a server can make any secret in it too. If it holds none, declare "secrets": false',
        );
      } else if (shared.some((piece) => !shown.some((pieces) => pieces.has(piece)))) {
        notes.warnings.push(
          "two processes made states that share 16 or more random-looking bytes, which the server is not given. Unless that is a test key, a public constant or a hash of the data, a secret comes from a fixed seed, the time or the data",
        );
      }
      return undefined;
    },
  },
  {
    name: "fresh/audit-limit",
    requirements: ["BOX-16"],
    comment: "The verifier is asked for all the challenges that a set-up allows, and for one more.",
    likelyMistake: "The counter wraps around or is not checked, so that a spent token is used again.",
    blocks: BLOCKS,
    async run({ box, notes, count }) {
      if (box.audits === Number.POSITIVE_INFINITY) return "no limit on audits is declared";
      if (box.audits > MAX_EXHAUSTED) return `the limit on audits is above ${MAX_EXHAUSTED}`;
      const file = await box.setup(box.blocks(count));
      const next = challenger(box);
      while (file.auditsLeft > 0) await next(file);
      const result = await notes.survive("asked for a challenge past the limit", () =>
        box.tryChallenge(file),
      );
      if (result === undefined || result instanceof Refusal) return undefined;
      throw new CaseFailure(`challenge ${box.audits + 1} was made, where a set-up allows ${box.audits}`);
    },
  },
];
