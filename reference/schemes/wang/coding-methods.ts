/** The feature `coding` (retrievability.md). */

import schema from "../../../schemas/adapter-coding.json" with { type: "json" };
import type * as wire from "../../messages/generated/adapter-coding.js";
import { fromHex, toHex } from "../../primitives/bytes.js";
import { decodeFile, encodeFile } from "../../structures/coding.js";
import { CallError, type MethodSet, RPC_ERRORS } from "../methods.js";

/** The most that a result's `data` holds. */
const MAX_BYTES = 2 ** 25;

function checkFits(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new CallError(RPC_ERRORS.params, "a coded file in an adapter call has at most 32 MiB");
}

export const codingMethods: MethodSet = {
  feature: "coding",
  schema,
  offeredBy: ({ id }) => id === "wang/v1",
  methods: {
    encodeFile: {
      run({ data, blockSize, rate }: wire.EncodeFileParams) {
        if (rate > 0) checkFits((((data.length / 2) * 32) / 31 + blockSize) * (100 / rate) + blockSize);
        const coded = encodeFile(fromHex(data), blockSize, rate);
        return { parameters: coded.parameters, data: toHex(coded.data) };
      },
    },
    decodeFile: {
      run({ parameters, blockCount, blocks }: wire.DecodeFileParams) {
        checkFits(blockCount * parameters.blockSize);
        const byIndex = new Map(blocks.map(({ index, block }) => [index, fromHex(block)]));
        return { data: toHex(decodeFile(parameters, blockCount, byIndex)) };
      },
    },
  },
};
