import { concat, type Hex, toHex } from "../../../reference/primitives/bytes.js";
import { itemAt, range } from "../../../reference/primitives/lists.js";
import { hold } from "../../../reference/schemes/server.js";
import type { Upload } from "../../../reference/schemes/setup.js";
import type { Sealed, Shapes } from "../../../reference/schemes/suite.js";
import { copyCount } from "../../../reference/structures/copies.js";
import { writtenRecords } from "../../../reference/structures/edits.js";
import { type Case, CaseFailure } from "../../cases/case.js";
import { expectAccept, expectEqual, referenceAccepts } from "../../cases/expect.js";
import { liveHonestSide } from "../../cases/live/honest-side.js";
import type { TestPlan } from "../../cases/plan.js";

const NONCE_DIGITS = 24;

/** For a suite whose copies are those of copies.md. */
export const distinctCopiesCase = (plan: TestPlan): Case => ({
  id: `${plan.suite}/live/distinct-copies`,
  suite: plan.suite,
  role: "owner",
  comment: "Equal blocks, written at set-up and again later, share no nonce, and every copy reads back.",
  requirements: ["COPY-1", "COPY-2"],
  async run(context) {
    const { suite, secretKey, parameters, blocks } = liveHonestSide(plan, context).testFile;
    const call = <Outputs>(method: string, params: object): Promise<Outputs> =>
      expectAccept<Outputs>(context.peer, method, { suite: suite.id, secretKey, ...params });
    const block = itemAt(blocks, 0);
    const { upload, anchor, readKey } = await call<Sealed & { upload: Upload; readKey?: Hex }>("setup", {
      parameters,
      data: toHex(concat([block, block])),
    });
    const holding = referenceAccepts("the upload", () => hold(suite, upload));
    for (const copy of range(copyCount(parameters))) {
      const request = { indices: [0, 1], copy };
      const read = referenceAccepts(`copy ${copy}`, () =>
        suite.verifier.verifyRead(anchor, request, suite.prover.read(holding, request), readKey),
      );
      expectEqual(`copy ${copy}`, read.map(toHex), [block, block].map(toHex));
    }
    const { request } = await call<{ request: Shapes["request"] }>("prepareUpdate", {
      anchor,
      operations: [{ op: "modify", index: 0, block: toHex(block) }],
    });
    referenceAccepts("the request", () => suite.prover.proveUpdate(holding, request, context.seed));
    const nonces = [...upload.records, ...writtenRecords(request.edits)].flatMap(({ copies }) =>
      copies.map((copy) => copy.slice(0, NONCE_DIGITS)),
    );
    if (new Set(nonces).size < nonces.length) throw new CaseFailure("two copies have the same nonce");
  },
});
