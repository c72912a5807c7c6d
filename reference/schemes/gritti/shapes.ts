import type * as V1 from "../../messages/generated/gritti-v1.js";
import type { G1, G2 } from "../../primitives/curve.js";
import type { Signer } from "../../primitives/signature.js";
import type { Query } from "../../structures/challenge.js";
import type { SignedRequest } from "../../structures/request.js";
import type { OwnerIdentity } from "../../structures/state.js";
import type { TableShapes } from "../v1/table-ledger.js";

export const suite = "gritti/v1";

export interface GrittiV1 extends TableShapes {
  record: V1.Record;
  secretKey: V1.SecretKey;
  publicKey: V1.PublicKey;
  anchor: TableShapes["anchor"] & { readonly publicKey: V1.PublicKey };
  query: Query;
  proof: V1.Proof;
  readProof: V1.ReadProof;
  request: SignedRequest<V1.Record>;
  updateProof: V1.UpdateProof;
  key: OwnerIdentity & { readonly y: G2; readonly u: readonly G1[]; readonly w: G1 };
  secret: {
    readonly signer: Signer;
    readonly publicKey: V1.PublicKey;
    /** 1/a. */
    readonly exponent: bigint;
    /** log u_1, log u_2, ... */
    readonly sectorLogs: readonly bigint[];
  };
}
