import type { Filters } from "../runner/select.js";

/** The flags of `pdp test`. */
export interface TestFlags extends Filters {
  readonly adapter?: string;
  readonly bridge?: string;
  readonly server?: string;
  readonly blackBox?: boolean;
  readonly list?: boolean;
  readonly explore?: number;
  readonly findings?: string;
  readonly vectors?: string;
  readonly exposures?: boolean;
  readonly seed?: Uint8Array;
  readonly data?: string;
  readonly knownFailing?: string;
  readonly jobs?: number;
  readonly timeout: number;
  readonly startupTimeout: number;
  readonly giveUpAfter?: number;
  readonly failFast?: boolean;
  readonly json?: string;
  readonly junit?: string;
  readonly html?: string;
}
