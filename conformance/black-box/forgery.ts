/** Tells an edit with which a server cheats from one that only writes a good proof another way (black-box.md, Edited proofs). */
import { createHash } from "node:crypto";
import type { Storage } from "../../reference/adapter/black-box.js";
import { type Hex, toHex } from "../../reference/primitives/bytes.js";
import { itemAt, range } from "../../reference/primitives/lists.js";
import type { Stream } from "../../reference/primitives/random.js";
import { sample } from "../../reference/structures/challenge.js";
import { honestAudit } from "./audits.js";
import { type Outsourced, type Question, Refusal, UNGUESSABLE } from "./box.js";
import type { Scene } from "./check.js";
import { type Edit, type Editor, unedited } from "./edits.js";
import { Break } from "./failures.js";
import { isStateOneDigest, seenIn } from "./seen.js";

const MAX_EDITS = 800;
/** Of a large proof fewer edits are tried, so that they add up to no more than this. */
const MAX_EDITED_BYTES = 2 ** 26;
/** How many of the edits that pass on intact storage are tried after each loss. */
const MAX_SUSPECTS = 64;
/** Challenges in which the verifier may miss a loss. */
const MAX_DRAWS = 24;
/** A verifier may draw lots itself. That a proof fails and its equal passes, so many times each, has a chance of 2^-8 at most. */
const REPEATS = 4;
/** An edit can guess a byte. That it does so on 10 of 32 new files has a chance below 2^-54. */
const RECURRENCE = { needed: 10, of: 32 };

/** A way to lose data. What is lost is replaced by another file's, so that the prover finds nothing amiss. */
interface Loss {
  readonly deed: string;
  /** What the server then proves from. */
  left(own: Storage, other: Storage, positions: number): Storage;
}

function oneBlock(end: "first" | "last"): Loss {
  return {
    deed: `lost the ${end} block`,
    left(own, other, positions) {
      // A block that both files have is padding, which anyone can write down.
      const places = range(positions).filter((at) => own.blocks[at] !== other.blocks[at]);
      const place = places.at(end === "first" ? 0 : -1);
      // Nor is a block lost while an equal one is left.
      const lost = new Set(own.blocks.filter((_, at) => at % positions === place));
      return {
        ...own,
        blocks: own.blocks.map((block, at) => (lost.has(block) ? (other.blocks[at] ?? "") : block)),
      };
    },
  };
}

const TOTAL_LOSSES: readonly Loss[] = [
  { deed: "lost every block", left: (own, { blocks }) => ({ ...own, blocks }) },
  { deed: "lost every block and proved from another file", left: (_, other) => other },
];
const PARTIAL_LOSSES: readonly Loss[] = [oneBlock("last"), oneBlock("first")];

/** An audit that the server would lose, and the edits of its proof by name. */
interface Defeat {
  readonly question: Question;
  readonly proof: Buffer;
  readonly edits: ReadonlyMap<string, Edit>;
}

class Forger {
  /** Whether a server that had lost one block ever had a rejected proof to edit. */
  triedPartialLoss = false;
  private readonly firstStates = new Map<Outsourced, Hex>();

  constructor(
    private readonly scene: Scene,
    private readonly editor: Editor,
    private readonly knowsState: boolean,
  ) {}

  async newFile(): Promise<Outsourced> {
    const { box, count } = this.scene;
    const file = await box.setup(box.blocks(count));
    if (this.knowsState) this.firstStates.set(file, file.state);
    return file;
  }

  editsOf(question: Question, proof: Hex): Edit[] {
    return this.editor(Buffer.from(proof, "hex"), seenIn(question, this.firstStates.get(question.file)));
  }

  async accepts(question: Question, what: string, proof: Buffer | undefined): Promise<boolean> {
    const { box, notes } = this.scene;
    const verify = async (bytes: Buffer) => (await box.verify(question, toHex(bytes))) === undefined;
    return proof !== undefined && (await notes.survive(`given ${what}`, () => verify(proof))) === true;
  }

  /** Audits a new file until the loss shows. Nothing if it never does, or if the prover has no proof to edit. */
  async defeat({ deed, left }: Loss, other: Storage): Promise<Defeat | undefined> {
    const { box, notes } = this.scene;
    const file = await this.newFile();
    const storage = left(file.storage, other, box.positions(file));
    for (let draw = 0; draw < MAX_DRAWS && file.auditsLeft > 0; draw++) {
      const question = await box.challenge(file);
      const outcome = await notes.survive(`after the server ${deed}`, async () => {
        const proof = await box.prove(storage, question);
        return proof instanceof Refusal ? undefined : { proof, rejected: await box.verify(question, proof) };
      });
      if (outcome === undefined) break;
      if (outcome.rejected)
        return {
          question,
          proof: Buffer.from(outcome.proof, "hex"),
          edits: new Map(this.editsOf(question, outcome.proof).map((edit) => [edit.name, edit])),
        };
    }
    return undefined;
  }

  /** Whether the edit turns the defeat into a pass, with any guess if it leaves a byte to guess. */
  async rescues(defeat: Defeat | undefined, name: string, guessing: boolean): Promise<boolean> {
    const edit = defeat?.edits.get(name);
    if (defeat === undefined || edit === undefined) return false;
    const { question, proof } = defeat;
    const what = `a proof with ${name}`;
    for (const guess of guessing ? range(256) : [undefined]) {
      const edited = edit.make(guess);
      if (!(await this.accepts(question, what, edited))) continue;
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        if (await this.accepts(question, "a proof from damaged storage", proof)) return false;
        if (!(await this.accepts(question, what, edited))) return false;
      }
      return true;
    }
    return false;
  }

  async recurs(loss: Loss, other: Storage, name: string, guessing: boolean): Promise<boolean> {
    let [passed, failed] = [0, 0];
    while (passed < RECURRENCE.needed && failed <= RECURRENCE.of - RECURRENCE.needed) {
      if (await this.rescues(await this.defeat(loss, other), name, guessing)) passed++;
      else failed++;
    }
    return passed === RECURRENCE.needed;
  }

  /** Throws if one of the edits gets a server through an audit that it had lost. */
  async expectNoRescue(suspects: readonly Edit[]): Promise<void> {
    const other = (await this.newFile()).storage;
    // With one block lost, it depends on the challenge whether an edit leaves that block out.
    for (const loss of [...TOTAL_LOSSES, ...PARTIAL_LOSSES, ...PARTIAL_LOSSES, ...PARTIAL_LOSSES]) {
      const defeat = await this.defeat(loss, other);
      const isTotal = TOTAL_LOSSES.includes(loss);
      this.triedPartialLoss ||= !isTotal && defeat !== undefined;
      // A guess shows a fault only when all is lost, and the answer should have been too long to guess.
      const guesses =
        isTotal && this.scene.box.drawSize >= UNGUESSABLE ? suspects.filter((edit) => edit.guessable) : [];
      const attempts = [
        ...suspects.slice(0, MAX_SUSPECTS).map(({ name }) => ({ name, guessing: false })),
        ...guesses.slice(0, 2).map(({ name }) => ({ name, guessing: true })),
      ];
      for (const { name, guessing } of attempts) {
        if (
          !((await this.rescues(defeat, name, guessing)) && (await this.recurs(loss, other, name, guessing)))
        )
          continue;
        const how = guessing ? ", for one of the 256 values of that byte" : "";
        throw new Break(
          `the server ${loss.deed}, and its proof was rejected; but the verifier accepted that proof with ${name}${how}`,
        );
      }
    }
  }
}

/** The edits that make something new of the proof. If they are too many, the seed chooses. */
function worthTrying(edits: readonly Edit[], proof: Buffer, random: Stream): Edit[] {
  const room = Math.min(MAX_EDITS, Math.ceil(MAX_EDITED_BYTES / (proof.length + 1)));
  const some = (list: readonly Edit[], count: number) =>
    sample(random, count, list.length).map((at) => itemAt(list, at));
  const digest = (bytes: Buffer) => createHash("sha256").update(bytes).digest("hex");
  const made = new Set([proof, unedited(proof)].map(digest));
  const isNew = (bytes?: Buffer) => bytes !== undefined && made.size < made.add(digest(bytes)).size;
  return some(
    some(edits, 4 * room).filter((edit) => isNew(edit.make())),
    room,
  );
}

/** Tries the edits on an honest proof, and those that pass there on proofs from damaged storage. */
export async function expectNoForgery(scene: Scene, editor: Editor): Promise<string | undefined> {
  const { box, notes } = scene;
  const forger = new Forger(scene, editor, await isStateOneDigest(box, scene.count));
  const { question, proof } = await honestAudit(box, await forger.newFile());
  const original = Buffer.from(proof, "hex");
  const edits = worthTrying(forger.editsOf(question, proof), original, box.random);
  if (edits.length === 0) return "the proof has no part that these edits apply to";
  // In either event the verifier would reject every edit unread.
  if (!(await forger.accepts(question, "an honest proof again", original)))
    return "verify rejects an honest proof the second time: keep what it uses up in the state, and return that";
  if (!(await forger.accepts(question, "an honest proof with other spacing", unedited(original))))
    notes.warnings.push(
      "the proof is rejected with other spacing, so edits of its fields may not get past the parser",
    );

  const suspects: Edit[] = [];
  for (const edit of edits)
    if (await forger.accepts(question, `a proof with ${edit.name}`, edit.make())) suspects.push(edit);
  if (suspects.length === 0) return undefined;
  await forger.expectNoRescue(suspects);
  const named = suspects.slice(0, 3).map(({ name }) => `with ${name}`);
  const outcome = forger.triedPartialLoss
    ? "None saved a server that had lost data"
    : "They could not be tried after the loss of one block, for want of a rejected proof: let prove answer without checking its storage";
  notes.warnings.push(
    `the verifier accepted ${suspects.length} edit(s) of a proof from intact storage, such as ${named.join("; ")}. ${outcome}`,
  );
  return undefined;
}
