import type { Adversary } from "../../../adversaries/adversary.js";
import { accuseDeleted, accuseHonest, accuseOwnReceipt, accusePlanted, accuseUnsent } from "./accuse.js";
import { cachedProduct } from "./cached-product.js";
import { cachedWitnesses } from "./cached-witnesses.js";
import { delegateLeak } from "./delegate-leak.js";
import { forgeSegment } from "./forge-segment.js";
import { halfBlocks } from "./half-blocks.js";
import { replaceWitnessed } from "./replace-witnessed.js";
import { showOutdated } from "./show-outdated.js";

export const CAPDP_ADVERSARIES: readonly Adversary[] = [
  forgeSegment,
  replaceWitnessed,
  cachedWitnesses,
  cachedProduct,
  halfBlocks,
  delegateLeak,
  accuseHonest,
  accuseUnsent,
  accuseDeleted,
  accusePlanted,
  accuseOwnReceipt,
  showOutdated,
];
