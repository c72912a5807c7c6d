/** The methods of the owner, the prover and the verifier (adapter.md). */

import schema from "../../schemas/adapter.json" with { type: "json" };
import type * as wire from "../messages/generated/adapter.js";
import { fromHex, toHex } from "../primitives/bytes.js";
import {
  CallError,
  type MethodSet,
  RPC_ERRORS,
  type Session,
  storedDisk,
  type WithMessages,
} from "../schemes/methods.js";
import { hold, serve } from "../schemes/server.js";
import { setup } from "../schemes/setup.js";

const server = (session: Session) => serve(session.suite, storedDisk(session));

function needsSecret({ suite }: Session): never {
  throw new CallError(RPC_ERRORS.method, `${suite.id} cannot be audited with the public key alone`);
}

export const roleMethods: MethodSet = {
  schema,
  offeredBy: () => true,
  methods: {
    keygen: {
      role: "owner",
      run: (p: WithMessages<wire.KeygenParams>, { suite, seedOf }) =>
        suite.owner.keygen(p.parameters, seedOf(p)),
    },
    setup: {
      role: "owner",
      run(p: WithMessages<wire.SetupParams>, { suite, seedOf }) {
        const made = setup(suite, p.secretKey, p.parameters, fromHex(p.data), seedOf(p));
        const readKey = suite.owner.readKey?.(p.secretKey, suite.summarize(made.anchor).fileId);
        return { ...made, ...(readKey && { readKey }) };
      },
    },
    prepareUpdate: {
      role: "owner",
      run: (p: WithMessages<wire.PrepareUpdateParams>, { suite, seedOf }) => ({
        request: suite.owner.prepareUpdate(p.secretKey, p.anchor, p.operations, seedOf(p)),
      }),
    },
    signUpdate: {
      role: "owner",
      run: (p: WithMessages<wire.SignUpdateParams>, { suite }) =>
        suite.owner.signUpdate(p.secretKey, p.anchor, p.request, p.proof),
    },
    store: {
      role: "prover",
      run(p: WithMessages<wire.StoreParams>, session) {
        session.disk = { holding: hold(session.suite, p.upload) };
        return undefined;
      },
    },
    prove: {
      role: "prover",
      run: (p: WithMessages<wire.ProveParams>, session) => ({
        proof: server(session).prove(p.challenge, session.seedOf(p)),
      }),
    },
    read: {
      role: "prover",
      run: (p: wire.ReadParams, session) => ({ proof: server(session).read(p.request) }),
    },
    proveUpdate: {
      role: "prover",
      run: (p: WithMessages<wire.ProveUpdateParams>, session) => ({
        proof: server(session).proveUpdate(p.request, session.seedOf(p)),
      }),
    },
    commit: {
      role: "prover",
      run: (p: WithMessages<wire.CommitParams>, session) => void server(session).commit(p.request, p.state),
    },
    publish: {
      role: "prover",
      run: (_, session) => ({
        anchor: (session.suite.prover.publish ?? needsSecret(session))(storedDisk(session).holding),
      }),
    },
    challenge: {
      role: "verifier",
      run: (p: WithMessages<wire.ChallengeParams>, { suite, seedOf }) => ({
        challenge: suite.verifier.challenge(p.anchor, p.selection, seedOf(p)),
      }),
    },
    verify: {
      role: "verifier",
      run: (p: WithMessages<wire.VerifyParams>, { suite }) =>
        void suite.verifier.verify(p.anchor, p.challenge, p.proof),
    },
    verifyRead: {
      role: "verifier",
      run: (p: WithMessages<wire.VerifyReadParams>, { suite }) => ({
        blocks: suite.verifier.verifyRead(p.anchor, p.request, p.proof, p.readKey).map(toHex),
      }),
    },
    verifyUpdate: {
      role: "verifier",
      run: (p: WithMessages<wire.VerifyUpdateParams>, { suite }) =>
        void suite.verifier.verifyUpdate(p.anchor, p.request, p.proof),
    },
    pin: {
      role: "verifier",
      run: (p: WithMessages<wire.PinParams>, session) =>
        void (session.suite.verifier.pin ?? needsSecret(session))(p.publicKey, p.fileId, p.anchor, p.after),
    },
  },
};
