/** What a case has met on its way that must not stop it, since one fault can hide a worse one. */
import { CaseFailure } from "../cases/case.js";
import { NoVerdict, StepFailure } from "./failures.js";

const MAX_CRASHES = 200;
/** Less than one time-out by default, so that a case waits for one hang only. */
const MAX_LOST_SECONDS = 20;

const UNCHECKED_INPUT =
  "A length, an index or a failed decoding goes unchecked. A prover may answer reject on damaged storage; a verifier must on a proof that it cannot read.";

export class Notes {
  readonly warnings: string[] = [];
  /** Honest steps that failed on a file that the case could do without. */
  readonly setAside: StepFailure[] = [];
  private readonly crashes: { readonly attempt: string; readonly fault: NoVerdict }[] = [];
  private lostSeconds = 0;
  /** Whether the next call has to start the adapter again, which is lost time too. */
  private down = false;

  /** Whether so much has crashed or hung that the case should try no more. */
  get exhausted(): boolean {
    return this.crashes.length >= MAX_CRASHES || this.lostSeconds >= MAX_LOST_SECONDS;
  }

  /** The robustness finding, if any attempt ended without a verdict. */
  get robustness(): CaseFailure | undefined {
    const [first, ...others] = this.crashes;
    if (first === undefined) return undefined;
    const more = others.length > 0 ? `. Nor was there a verdict in ${others.length} more attempt(s)` : "";
    const cut = this.exhausted ? ". The case tried no further" : "";
    return new CaseFailure(`${first.attempt}, ${first.fault.message}${more}${cut}`, undefined, {
      finding: "robustness",
      likelyMistake: UNCHECKED_INPUT,
      cause: first.fault.cause,
    });
  }

  /** Makes calls on dishonest input, which `attempt` names. Returns nothing if one ends without a verdict. */
  async survive<Result>(attempt: string, calls: () => Promise<Result>): Promise<Result | undefined> {
    if (this.exhausted) throw this.robustness ?? this.setAside[0];
    const start = performance.now();
    const wasDown = this.down;
    this.down = false;
    try {
      return await calls();
    } catch (fault) {
      if (!(fault instanceof NoVerdict)) throw fault;
      this.crashes.push({ attempt, fault });
      this.down = true;
      return undefined;
    } finally {
      if (wasDown || this.down) this.lostSeconds += (performance.now() - start) / 1000;
    }
  }

  /** Does the work on each choice of file in turn, until its honest steps succeed. Returns nothing if they never do. */
  async firstThatWorks<Choice, Result>(
    choices: readonly Choice[],
    work: (choice: Choice) => Promise<Result>,
  ): Promise<{ choice: Choice; result: Result } | undefined> {
    for (const choice of choices) {
      if (this.exhausted) break;
      const start = performance.now();
      try {
        return { choice, result: await work(choice) };
      } catch (failure) {
        if (!(failure instanceof StepFailure)) throw failure;
        this.setAside.push(failure);
        if (failure instanceof NoVerdict) this.lostSeconds += (performance.now() - start) / 1000;
      }
    }
    return undefined;
  }
}
