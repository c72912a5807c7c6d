/** What a section of the benchmark is given and returns, and how it times and writes its figures. */
import type { Ratio, Table } from "../../reference/messages/generated/benchmark.js";
import { itemAt } from "../../reference/primitives/lists.js";
import type { Threads } from "../../reference/service/threads/threads.js";

export const KIB = 2 ** 10;
export const MIB = 2 ** 20;
export const GIB = 2 ** 30;
export const FILE_SIZE = 64 * MIB;
export const BLOCK_SIZE = 4 * KIB;
/** The papers' sample. */
export const CHALLENGED = 460;

export interface Bench {
  /** Two threads. */
  readonly threads: Threads;
  /** Whether the runs that take minutes are wanted. */
  readonly large: boolean;
}

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Marks a paper's own figures. They take the colours of the measured series, in order. */
  readonly dashed?: boolean;
}

/** Its words are the benchmark's own, and hold no markup. */
export interface Plot {
  readonly name: string;
  readonly title: string;
  readonly x: string;
  readonly y: string;
  readonly logX?: boolean;
  readonly series: readonly Series[];
}

export interface Findings {
  readonly ratios?: readonly Ratio[];
  readonly tables?: readonly Table[];
  readonly plots?: readonly Plot[];
}

export type Section = (bench: Bench) => Promise<Findings>;

let untimedMs = 0;
const clock = (): number => performance.now() - untimedMs;

/** Stops the clock for a step that is the benchmark's own cost. */
export function untimed<T>(step: () => T): T {
  const start = performance.now();
  const result = step();
  untimedMs += performance.now() - start;
  return result;
}

/** The milliseconds that a piece of work takes by the clock, and its result. */
export async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const start = clock();
  const result = await work();
  return [clock() - start, result];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (itemAt(sorted, (sorted.length - 1) >> 1) + itemAt(sorted, sorted.length >> 1)) / 2;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The times of each piece of work. They take turns, so that a busy moment hits all alike. */
export async function turns<Name extends string>(
  rounds: number,
  works: Record<Name, () => unknown>,
): Promise<Record<Name, number[]>> {
  const runs = Object.entries<() => unknown>(works).map(([name, work]) => ({
    name,
    work,
    times: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { work, times } of runs) times.push((await timed(work))[0]);
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, times])) as Record<Name, number[]>;
}

/** The median time of each piece of work, over its turns. */
export async function race<Name extends string>(
  rounds: number,
  works: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  const all = Object.entries<number[]>(await turns(rounds, works));
  return Object.fromEntries(all.map(([name, times]) => [name, median(times)])) as Record<Name, number>;
}

/** Three significant digits. */
export const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });

export const duration = (ms: number): string => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

export function size(bytes: number): string {
  if (bytes < KIB) return `${Math.round(bytes)} B`;
  return bytes < MIB ? `${figure(bytes / KIB)} KiB` : `${figure(bytes / MIB)} MiB`;
}

export const rate = (bytes: number, ms: number): string => `${figure(bytes / ms / 1000)} MB/s`;

export function ratio(
  name: string,
  value: number,
  bound: Ratio["bound"],
  target: number,
  basis: string,
): Ratio {
  return { name, value, bound, target, met: bound === "at least" ? value >= target : value <= target, basis };
}

/** The ratio of two times. */
export const timeRatio = (
  name: string,
  [a, b]: [number, number],
  bound: Ratio["bound"],
  target: number,
): Ratio => ratio(name, a / b, bound, target, `${duration(a)} / ${duration(b)}`);
