import type { Adversary } from "../adversary.js";
import { dodgingServer } from "../dodging.js";
import { appendDropped } from "./append-dropped.js";
import { copyDropped, copyKeptOnce, copyNotUpdated, copySwapped } from "./copies.js";
import { curiousAuditor } from "./curious-auditor.js";
import { deleteData } from "./delete-data.js";
import { deleteShare } from "./delete-share.js";
import { DODGE_BUSY, DODGE_OUTDATED } from "./dodges.js";
import { forgeCombined } from "./forge-combined.js";
import { forgeIdentity } from "./forge-identity.js";
import { forgeRandom } from "./forge-random.js";
import { indexCounts } from "./index-counts.js";
import { indexRead } from "./index-read.js";
import { index } from "./index-reuse.js";
import { replaceBlock, replaceFile, replaceOwner } from "./replace.js";
import { replayChallenge, replayProof, replayRescaled } from "./replay.js";
import { rollback } from "./rollback.js";
import { rollbackChosen } from "./rollback-chosen.js";
import { updateDrops } from "./update-drops.js";
import { updateIgnored } from "./update-ignored.js";
import { updateMisplaced } from "./update-misplaced.js";

/** The adversaries that know no scheme, and play against every suite. */
export const GENERAL_ADVERSARIES: readonly Adversary[] = [
  forgeRandom,
  forgeCombined,
  forgeIdentity,
  replaceBlock,
  replaceFile,
  replaceOwner,
  replayProof,
  replayChallenge,
  replayRescaled,
  rollback,
  rollbackChosen,
  index,
  indexCounts,
  indexRead,
  deleteShare,
  deleteData,
  dodgingServer(DODGE_BUSY),
  dodgingServer(DODGE_OUTDATED),
  updateIgnored,
  updateMisplaced,
  updateDrops,
  appendDropped,
  copyKeptOnce,
  copyDropped,
  copySwapped,
  copyNotUpdated,
  curiousAuditor,
];
