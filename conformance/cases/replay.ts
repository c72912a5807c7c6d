/** The committed vectors as cases. */
import { readdirSync, readFileSync } from "node:fs";
import type { Group, Vector, VectorFile } from "../../reference/messages/generated/vectors.js";
import type { Case, Peer } from "./case.js";
import { expectAccept, expectReject, expectReply } from "./expect.js";
import { packageFile } from "./package-file.js";

export function vectorFilesOf(suite: string): VectorFile[] {
  const folder = packageFile(`vectors/${suite}/`);
  return readdirSync(folder)
    .sort()
    .map((name): VectorFile => JSON.parse(readFileSync(new URL(name, folder), "utf8")));
}

async function replay(peer: Peer, suite: string, group: Group, vector: Vector): Promise<undefined> {
  for (const { method, params, outcome } of group.given) {
    const about = "an earlier call of this vector";
    if (outcome === "valid") await expectAccept(peer, method, { suite, ...params }, { about, rules: [] });
    else await expectReject(peer, method, { suite, ...params }, about, []);
  }
  const { method, result, outcome, reason, comment, requirements } = vector;
  const actual = await peer.call(method, { suite, ...group.params, ...vector.params });
  const stakes = outcome === "valid" ? {} : { about: comment, rules: reason ? [reason] : requirements };
  expectReply(method, actual, { ...result, verdict: outcome === "valid" ? "accept" : "reject" }, stakes);
}

export function casesFrom({ suite, role, feature, groups }: VectorFile): Case[] {
  return groups.flatMap((group) =>
    group.vectors.map((vector) => ({
      id: vector.id,
      suite,
      comment: vector.comment,
      requirements: vector.requirements,
      role,
      feature,
      isHonest: vector.outcome === "valid" && group.given.every(({ outcome }) => outcome === "valid"),
      run: ({ peer }) => replay(peer, suite, group, vector),
    })),
  );
}
