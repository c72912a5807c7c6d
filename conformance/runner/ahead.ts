/** Starts the work of a connection's coming cases, so that no core waits for another. */
import { type Case, skipReason } from "../cases/case.js";
import type { Connection } from "./connection.js";
import type { Stretch } from "./lanes.js";

/** By all connections together, as their scripts wait in memory. */
const PREPARED_CASES = 32;
const ANNOUNCED_CASES = 512;

export class Lookahead {
  private readonly preparable: readonly number[];
  private readonly announced = new Set<Case>();

  constructor(
    private readonly cases: readonly Case[],
    private readonly connection: Connection,
    private readonly seed: Uint8Array,
    private readonly connections: number,
  ) {
    this.preparable = [...cases.keys()].filter((at) => cases[at]?.prepare);
  }

  /** To be called before the first case of a stretch is played. */
  from(stretch: Stretch): void {
    this.prepare(stretch);
    this.announce(stretch);
  }

  private isPlayed(coming: Case): boolean {
    return skipReason(coming, this.connection.hello) === undefined;
  }

  /** It looks past the cases that need nothing, so that the work goes on while those are played. */
  private prepare({ next, end }: Stretch): void {
    const first = this.preparable.findIndex((at) => at >= next);
    const share = Math.ceil(PREPARED_CASES / this.connections);
    for (const at of first < 0 ? [] : this.preparable.slice(first, first + share)) {
      const coming = this.cases[at];
      if (at < end && coming && this.isPlayed(coming)) coming.prepare?.(this.seed);
    }
  }

  /** No other call may come between those that were announced, so it stops at a case whose calls are not known. */
  private announce({ next, end }: Stretch): void {
    const first = this.cases[next];
    if (first?.calls === undefined || this.announced.has(first)) return;
    for (const coming of this.cases.slice(next, Math.min(end, next + ANNOUNCED_CASES))) {
      if (coming.calls === undefined) return;
      this.announced.add(coming);
      if (this.isPlayed(coming)) this.connection.announce?.(coming.calls());
    }
  }
}
