/** Faulty points and scalars in the proofs and tags of a suite on the curve. */
import { type Hex, hexToInt } from "../../../reference/primitives/bytes.js";
import { FLAGS } from "../../../reference/primitives/curve.js";
import { itemAt } from "../../../reference/primitives/lists.js";
import { encodeScalar, reduce } from "../../../reference/primitives/scalar.js";
import { hexPaths, type JsonPath, valueAt } from "../../adversaries/json.js";
import type { VectorBuilder } from "./builder.js";
import { altered, storeCall, verifyCall } from "./calls.js";
import { type Fault, infinity, pointFaults, unreduced, unreducedScalar } from "./encodings.js";

function pointVectors(builder: VectorBuilder, field: string, path: JsonPath): void {
  const { base, sampled } = builder;
  const name = field.toLowerCase();
  const having = (value: Hex, audit = sampled) =>
    altered(verifyCall(base, audit), ["proof", ...path], () => value);
  const point = valueAt<Hex>(sampled.proof, path);
  for (const [fault, comment, value, reason] of pointFaults(point)) {
    builder.invalid(`${name}-${fault}`, `${field} ${comment}.`, having(value), reason);
  }
  builder.invalid(`${name}-infinity`, `${field} is the point at infinity.`, having(infinity(48)));
  builder.invalid(`${name}-trailing-byte`, `${field} has a byte after it.`, having(`${point}00`), "MSG-1");
  for (let attempt = 0; ; attempt++) {
    const audit = builder.audit(`unreduced ${attempt}`, base, { indices: [1] });
    const value = unreduced(valueAt<Hex>(audit.proof, path));
    if (value === undefined) continue;
    builder.invalid(
      `${name}-x-not-reduced`,
      `${field} is the right point, with p added to its x.`,
      having(value, audit),
      "ENC-1",
    );
    return;
  }
}

function scalarVectors(builder: VectorBuilder, field: string, paths: readonly JsonPath[]): void {
  const name = field.toLowerCase();
  const fault = <T>(
    id: string,
    comment: string,
    path: JsonPath,
    change: (old: T) => unknown,
    reason?: string,
  ): void =>
    builder.invalid(
      `${name}-${id}`,
      comment,
      altered(verifyCall(builder.base, builder.sampled), ["proof", ...path], change),
      reason,
    );
  const last = itemAt(paths, paths.length - 1);
  fault(
    "not-below-order",
    `A scalar of ${field} is the right one, with r added.`,
    last,
    unreducedScalar,
    "ENC-4",
  );
  fault("plus-one", `The last scalar of ${field} is one too high.`, last, (old: Hex) =>
    encodeScalar(reduce(hexToInt(old) + 1n)),
  );
  if (typeof last.at(-1) !== "number") return;
  const list = last.slice(0, -1);
  fault("too-few", `${field} lacks its last scalar.`, list, (old: Hex[]) => old.slice(0, -1));
  fault("too-many", `${field} has a further scalar, which is zero.`, list, (old: Hex[]) => [
    ...old,
    encodeScalar(0n),
  ]);
  fault("empty", `${field} has no scalars.`, list, () => []);
  // In a file of one byte the last sector is zero, so that its sum can go missing unnoticed.
  const tiny = builder.file("one-byte", Uint8Array.of(0x80));
  const call = verifyCall(tiny, builder.audit("tiny", tiny, { count: 1 }));
  if (hexToInt(valueAt<Hex>(call.params.proof, last)) !== 0n) return;
  builder.invalid(
    `${name}-tail-dropped`,
    `${field} lacks its last scalar, which sums only padding.`,
    altered(call, ["proof", ...list], (old: Hex[]) => old.slice(0, -1)),
  );
}

export function curveProofVectors(builder: VectorBuilder): void {
  const { honestSide, sampled, base } = builder;
  for (const field of honestSide.algebra?.tagFields ?? [])
    pointVectors(builder, field, itemAt(hexPaths(sampled.proof, [field]), 0));
  for (const field of honestSide.algebra?.scalarFields ?? [])
    scalarVectors(builder, field, hexPaths(sampled.proof, [field]));
  const path = ["records", -1, "tags", -1];
  const faults: Fault[] = [
    ...pointFaults(valueAt<Hex>(base.upload, path)).slice(0, 3),
    ["infinity-with-sign", "is at infinity, with the sign flag set", infinity(48, FLAGS.larger), "ENC-1"],
  ];
  for (const [fault, comment, value, reason] of faults) {
    builder.invalid(
      `tag-${fault}`,
      `The last tag ${comment}.`,
      altered(storeCall(base), ["upload", ...path], () => value),
      reason,
    );
  }
}
