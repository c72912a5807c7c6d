import core from "../../schemas/core.json" with { type: "json" };
import type { ReadRequest } from "../messages/generated/core.js";
import { checkMessage, checkShape, type Message } from "../messages/message.js";
import { must } from "../primitives/must.js";
import type { CopySearch, Owner, Prover, Shapes, Suite, Verifier } from "./suite.js";

/** Puts the schema in front of every function of a suite, whose own code then sees well-formed input only. */
export function validated<S extends Shapes>(suite: Suite<S>): Suite<S> {
  const { id, schema, owner, prover, verifier, search } = suite;
  const { readKey, fitParameters, delegate } = owner;
  const { pin, follow, verifyReceipt } = verifier;

  const message =
    (type: string) =>
    <M>(value: M): M => {
      checkMessage(id, schema, type, value);
      return value;
    };
  function shaped<T>(definition: string, value: T, file = schema): T {
    checkShape(file, definition, value);
    return value;
  }
  const secretKey = message("secret-key");
  const publicKey = message("public-key");
  const state = message("state");
  const anchor = message("anchor");
  const challenge = message("challenge");
  const request = message("update-request");
  const updateProof = message("update-proof");
  const answer = (value: Message, type = "proof"): Message =>
    message(value?.type === "outdated" && "Outdated" in schema.$defs ? "outdated" : type)(value);

  function checkCopy(copy: number | undefined, of: S["anchor"] | S["state"]): void {
    const { copies = 1 } = suite.summarize(of).parameters;
    must((copy ?? 0) < copies, "READ-1", `copy ${copy} is asked for, and the file has ${copies}`);
  }
  function readRequest(value: ReadRequest, of: S["anchor"] | S["state"]): ReadRequest {
    checkCopy(shaped("ReadRequest", value, core).copy, of);
    return value;
  }

  function challengeTo(value: S["challenge"], of: S["anchor"] | S["state"]): S["challenge"] {
    const asked: Message & { copy?: number } = challenge(value);
    checkCopy(asked.copy, of);
    return value;
  }

  const checkedOwner: Owner<S> = {
    keygen: (parameters, seed) => owner.keygen(shaped("Parameters", parameters), seed),
    publicKeyOf: (key) => owner.publicKeyOf(secretKey(key)),
    signerOf: (key) => owner.signerOf(secretKey(key)),
    signingKeyOf: (key) => owner.signingKeyOf(publicKey(key)),
    beginSetup: (key, parameters, seed) =>
      owner.beginSetup(secretKey(key), shaped("Parameters", parameters), seed),
    recordMaker: (key, file, seed) => owner.recordMaker(secretKey(key), file, seed),
    finishSetup: (key, file, records) => owner.finishSetup(secretKey(key), file, records),
    prepareUpdate: (key, kept, operations, seed) =>
      owner.prepareUpdate(secretKey(key), anchor(kept), shaped("Operations", operations, core), seed),
    signUpdate: (key, kept, sent, proof) =>
      owner.signUpdate(secretKey(key), anchor(kept), request(sent), updateProof(proof)),
    ...(readKey && { readKey: (key, fileId) => readKey(secretKey(key), shaped("FileId", fileId, core)) }),
    ...(fitParameters && {
      fitParameters: (parameters, site) =>
        shaped("Parameters", fitParameters(shaped("Parameters", parameters), site)),
    }),
    ...(delegate && {
      delegate(kept, seed) {
        const pass = delegate(anchor(kept), seed);
        return { ...pass, add: (proof) => pass.add(message("read-proof")(proof)) };
      },
    }),
  };
  const checkedProver: Prover<S> = {
    ...prover,
    checkRecords(key, file, records) {
      shaped("Parameters", file.parameters);
      for (const record of records) shaped("Record", record);
      prover.checkRecords(publicKey(key), file, records);
    },
    admit: (key, first, records) => prover.admit(publicKey(key), state(first), records),
    prove: (holding, asked, seed) => prover.prove(holding, challengeTo(asked, holding.state), seed),
    read: (holding, asked) => prover.read(holding, readRequest(asked, holding.state)),
    proveUpdate: (holding, sent, seed) => prover.proveUpdate(holding, request(sent), seed),
    commit: (holding, sent, next) => prover.commit(holding, request(sent), state(next)),
  };
  const checkedVerifier: Verifier<S> = {
    challenge(kept, selection, seed) {
      checkCopy(shaped("Selection", selection, core).copy, anchor(kept));
      // A suite that cannot audit one copy alone has no such field in its challenges.
      return challenge(verifier.challenge(kept, selection, seed));
    },
    verify: (kept, asked, given) => verifier.verify(anchor(kept), challengeTo(asked, kept), answer(given)),
    verifyRead: (kept, asked, proof, key) =>
      verifier.verifyRead(anchor(kept), readRequest(asked, kept), message("read-proof")(proof), key),
    verifyUpdate: (kept, sent, proof) =>
      verifier.verifyUpdate(anchor(kept), request(sent), updateProof(proof)),
    ...(pin && {
      pin: (key, fileId, candidate, after) => pin(publicKey(key), fileId, anchor(candidate), after),
    }),
    ...(follow && {
      follow: (kept, sent, proof, next) =>
        follow(anchor(kept), request(sent), updateProof(proof), state(next)),
    }),
    ...(verifyReceipt && {
      verifyReceipt: (kept, receipt) => verifyReceipt(anchor(kept), message("receipt")(receipt)),
    }),
  };
  const checkedSearch: CopySearch<S> | undefined = search && {
    appliesTo: search.appliesTo,
    prove: (holding, asked) => search.prove(holding, challenge(asked)),
    locate: (kept, asked, given) =>
      search.locate(anchor(kept), challenge(asked), answer(given, "copy-proof")),
  };
  return {
    ...suite,
    owner: checkedOwner,
    prover: checkedProver,
    verifier: checkedVerifier,
    search: checkedSearch,
  };
}
