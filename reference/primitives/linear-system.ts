/** Gauss-Jordan elimination, one equation at a time, over sparse rows. */
import { itemAt } from "./lists.js";
import { modInverse } from "./rsa.js";

/** Σ factor · unknown = values, where an unknown is a list of numbers. */
export interface Equation {
  readonly terms: Map<number, bigint>;
  values: readonly bigint[];
}

/** Equations modulo a large prime, or a power of one, whose factors are random. */
export class LinearSystem {
  /** Each row by its pivot, which has the factor 1 and is in no row's `terms`. */
  private readonly rows = new Map<number, Equation>();

  constructor(private readonly modulus: bigint) {}

  /** Takes an equation over, and says whether it told anything new. */
  add(equation: Equation): "new" | "redundant" | "contradictory" {
    for (const unknown of [...equation.terms.keys()]) this.eliminate(equation, unknown);
    const [first] = equation.terms;
    if (first === undefined) {
      return equation.values.every((value) => value % this.modulus === 0n) ? "redundant" : "contradictory";
    }
    const [pivot, factor] = first;
    const inverse = modInverse(factor, this.modulus);
    const scale = (value: bigint): bigint => (value * inverse) % this.modulus;
    equation.terms.delete(pivot);
    for (const [unknown, old] of equation.terms) equation.terms.set(unknown, scale(old));
    equation.values = equation.values.map(scale);
    this.rows.set(pivot, equation);
    for (const row of this.rows.values()) this.eliminate(row, pivot);
    return "new";
  }

  /** The unknowns that the equations so far determine. */
  solved(): Map<number, readonly bigint[]> {
    const alone = [...this.rows].filter(([, { terms }]) => terms.size === 0);
    return new Map(alone.map(([unknown, { values }]) => [unknown, values]));
  }

  private eliminate(target: Equation, pivot: number): void {
    const [factor, row] = [target.terms.get(pivot), this.rows.get(pivot)];
    if (factor === undefined || row === undefined) return;
    const negated = this.modulus - factor;
    target.terms.delete(pivot);
    for (const [unknown, other] of row.terms) {
      const sum = ((target.terms.get(unknown) ?? 0n) + negated * other) % this.modulus;
      if (sum === 0n) target.terms.delete(unknown);
      else target.terms.set(unknown, sum);
    }
    target.values = target.values.map((value, k) => (value + negated * itemAt(row.values, k)) % this.modulus);
  }
}
