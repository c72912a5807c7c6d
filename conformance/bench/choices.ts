/** What a block size costs, and what each repair costs. */

import type { PublicKey } from "../../reference/messages/generated/wang-v1.js";
import { mcl } from "../../reference/primitives/mcl.js";
import { suitesOn } from "../../reference/schemes/registry.js";
import { freshSeed } from "../../reference/service/client/remote.js";
import { auditsWholeFile } from "../../reference/service/protocol.js";
import { openBlsKey } from "../../reference/structures/keys.js";
import { auditTimes, makeFile, modification, tagTime } from "./files.js";
import { CHALLENGED, duration, GIB, KIB, race, rate, type Section, size } from "./section.js";
import { binarySize, jsonSize, proofAtScale, randomIndices } from "./sizes.js";

export const blockSizes: Section = async (bench) => {
  const measured = [];
  for (const kib of [1, 2, 4, 8, 16, 32, 64]) {
    const blockSize = kib * KIB;
    const file = await makeFile(bench, "wang/v1", { blockSize }, CHALLENGED);
    const { prove, verify } = await auditTimes(file, CHALLENGED);
    const { open } = await race(3, {
      open: () => openBlsKey(mcl, "wang/v1", file.holding.publicKey as PublicKey),
    });
    const proof = proofAtScale(file, GIB / blockSize, randomIndices(CHALLENGED, GIB / blockSize));
    measured.push({ kib, blockSize, tag: await tagTime(file), prove, verify, open, proof });
  }
  const rows = measured.map(({ blockSize, tag, prove, verify, open, proof }) => [
    size(blockSize),
    rate(blockSize, tag),
    ...[prove, verify, open, prove + verify + open].map(duration),
    size(jsonSize(proof)),
  ]);
  const head = [
    "block",
    "tagging",
    "prove",
    "verify",
    "check the key",
    "whole audit",
    "proof as JSON, 1 GiB file",
  ];
  const series = [
    { name: "tag 1 MiB", points: measured.map(({ kib, tag }) => [kib, (tag * KIB) / kib] as const) },
    {
      name: "whole audit",
      points: measured.map(({ kib, prove, verify, open }) => [kib, prove + verify + open] as const),
    },
  ];
  return {
    tables: [{ name: "block-sizes", head, rows }],
    plots: [
      {
        name: "block-sizes",
        title: "wang/v1 by block size",
        x: "KiB in a block",
        y: "ms",
        logX: true,
        series,
      },
    ],
  };
};

const REPAIR_BLOCKS = 1024;

/** Both profiles of a scheme take the block size and the copies that the paper profile has by default. */
export const repairs: Section = async (bench) => {
  const suites = suitesOn(mcl);
  const rows: string[][] = [];
  for (const suite of suites) {
    const paper = suites.find(({ id }) => id === suite.id.replace(/\/.*/, "/paper")) ?? suite;
    const { blockSize, copies } = paper.defaults;
    const file = await makeFile(bench, suite.id, { blockSize, ...(copies && { copies }) }, REPAIR_BLOCKS);
    const { prove, verify, messages } = await auditTimes(file, auditsWholeFile(suite) ? 1 : CHALLENGED);
    const update = suite.prover.proveUpdate(file.holding, modification(file, REPAIR_BLOCKS / 2), freshSeed());
    rows.push([
      `\`${suite.id}\``,
      `${copies ?? 1} × ${size(blockSize)}`,
      ...[await tagTime(file), prove, verify].map(duration),
      ...[messages.proof, update, file.anchor].map(binarySize).map(size),
    ]);
  }
  const head = ["suite", "block", "tag a block", "prove", "verify", "proof", "update proof", "anchor"];
  return { tables: [{ name: "repairs", head, rows }] };
};
