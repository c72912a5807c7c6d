import { concat } from "../../../reference/primitives/bytes.js";
import type { Adversary } from "../adversary.js";
import { copyKeptOnce } from "../general/copies.js";
import { makeScene, type Scene } from "../scene.js";

/** The same file under the same key, set up with a tag for each copy. */
export function withSeparateTags(scene: Scene, seed: Uint8Array): Scene {
  const parameters = { ...scene.parameters, separateTags: 1 };
  return makeScene(scene.suite, scene, parameters, concat(scene.blocks), seed);
}

export const separateTagsReused: Adversary = {
  ...copyKeptOnce,
  name: "separate-tags-reused",
  summary: "On a file with separate tags, keeps one copy, and answers for all with it and its tags.",
  play: (arena) =>
    copyKeptOnce.play({ ...arena, scene: withSeparateTags(arena.scene, arena.dice.seed("set-up")) }),
};
