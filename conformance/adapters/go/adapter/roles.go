package adapter

import (
	"pdp/core"
	"pdp/grants"
	"pdp/protocol"
)

var roles = feature{schema: "adapter.json", methods: methods{
	"keygen":        handle(keygen),
	"setup":         asOwner(setup),
	"prepareUpdate": asOwner(prepareUpdate),
	"signUpdate":    asOwner(signUpdate),

	"store":       handle(store),
	"prove":       asProver(prove),
	"read":        asProver(read),
	"proveUpdate": asProver(proveUpdate),
	"commit":      asProver(commit),
	"publish":     asProver(publish),

	"challenge":    asVerifier(challenge),
	"verify":       asVerifier(verify),
	"verifyRead":   asVerifier(verifyRead),
	"verifyUpdate": asVerifier(verifyUpdate),
	"pin":          asVerifier(pin),
}}

// Methods of one kind share their parameters. The schema says which of them each has.
type (
	setupParams struct {
		Parameters, Upload core.Message
		Data, Seed         core.Bytes
	}
	auditParams struct {
		Selection        core.Selection
		Challenge, Proof core.Message
		Seed             core.Bytes
	}
	readParams struct {
		Request core.ReadRequest
		Proof   core.Message
		ReadKey core.Bytes
	}
	updateParams struct {
		Anchor, Operations, Request, Proof, State core.Message
		Seed                                      core.Bytes
	}
	pinParams struct {
		PublicKey core.Message
		FileID    core.Bytes
		After     *int
	}
)

func keygen(s *session, p setupParams) (outputs, error) {
	secretKey, publicKey, err := s.suite.KeyGen(p.Parameters, p.Seed)
	return outputs{"secretKey": secretKey, "publicKey": publicKey}, err
}

func setup(owner *protocol.Owner, p setupParams) (outputs, error) {
	file, err := owner.Setup(p.Parameters, p.Data, p.Seed)
	if err != nil {
		return nil, err
	}
	result := outputs{"upload": file.Upload, "anchor": file.Anchor}
	if file.ReadKey != nil {
		result["readKey"] = file.ReadKey
	}
	return result, nil
}

func prepareUpdate(owner *protocol.Owner, p updateParams) (outputs, error) {
	request, err := owner.PrepareUpdate(p.Anchor, p.Operations, p.Seed)
	return outputs{"request": request}, err
}

func signUpdate(owner *protocol.Owner, p updateParams) (outputs, error) {
	anchor, err := owner.SignUpdate(p.Anchor, p.Request, p.Proof)
	return outputs{"state": anchor.State, "anchor": anchor}, err
}

func store(s *session, p setupParams) (outputs, error) {
	prover, err := s.suite.Store(p.Upload)
	if err != nil {
		return nil, err
	}
	s.prover, s.gate = prover, grants.NewGate(s.suite.Suite, prover.Owner.Public.Signer, prover.State.FileID)
	return nil, nil
}

func prove(prover *protocol.Prover, p auditParams) (outputs, error) {
	return proofOutput(prover.Prove(p.Challenge, p.Seed))
}

func read(prover *protocol.Prover, p readParams) (outputs, error) {
	return proofOutput(prover.Read(p.Request))
}

func proveUpdate(prover *protocol.Prover, p updateParams) (outputs, error) {
	return proofOutput(prover.ProveUpdate(p.Request, p.Seed))
}

func proofOutput(proof any, err error) (outputs, error) { return outputs{"proof": proof}, err }

func commit(prover *protocol.Prover, p updateParams) (outputs, error) {
	return nil, prover.Commit(p.Request, p.State)
}

func publish(prover *protocol.Prover, _ struct{}) (outputs, error) {
	return outputs{"anchor": prover.Publish()}, nil
}

func challenge(verifier *protocol.Verifier, p auditParams) (outputs, error) {
	made, err := verifier.Challenge(p.Selection, p.Seed)
	return outputs{"challenge": made}, err
}

func verify(verifier *protocol.Verifier, p auditParams) (outputs, error) {
	return nil, verifier.Verify(p.Challenge, p.Proof)
}

func verifyRead(verifier *protocol.Verifier, p readParams) (outputs, error) {
	blocks, err := verifier.VerifyRead(p.Request, p.Proof, p.ReadKey)
	return outputs{"blocks": blocks}, err
}

func verifyUpdate(verifier *protocol.Verifier, p updateParams) (outputs, error) {
	_, err := verifier.VerifyUpdate(p.Request, p.Proof)
	return nil, err
}

func pin(verifier *protocol.Verifier, p pinParams) (outputs, error) {
	after := -1
	if p.After != nil {
		after = *p.After
	}
	return nil, verifier.Pin(p.PublicKey, p.FileID, after)
}
