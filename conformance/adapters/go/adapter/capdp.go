package adapter

import (
	"pdp/core"
	"pdp/protocol"
	"pdp/schemes/capdp"
)

const capdpSchema = "adapter-capdp.json"

var (
	delegation = feature{"delegation", capdpSchema, methods{"delegate": asVerifier(delegate), "follow": asVerifier(follow)}}
	receipts   = feature{"receipts", capdpSchema, methods{"receipt": asProver(receipt), "verifyReceipt": asVerifier(verifyReceipt)}}
	disputes   = feature{"disputes", capdpSchema, methods{"defend": asProver(defend), "judge": handle(judge)}}
)

type (
	delegateParams struct {
		Proofs []core.Message
		Seed   core.Bytes
	}
	disputeParams struct {
		PublicKey, Receipt, Complaint, Defence core.Message
		ServerSecret, ServerKey                core.Bytes
	}
)

func delegate(verifier *protocol.Verifier, p delegateParams) (outputs, error) {
	anchor, err := capdp.Delegate(verifier, p.Proofs, p.Seed)
	return outputs{"anchor": anchor}, err
}

func follow(verifier *protocol.Verifier, p updateParams) (outputs, error) {
	anchor, err := verifier.Follow(p.Request, p.Proof, p.State)
	return outputs{"anchor": anchor}, err
}

func receipt(prover *protocol.Prover, p disputeParams) (outputs, error) {
	signed, err := capdp.SignReceipt(prover, core.Signer(p.ServerSecret))
	return outputs{"receipt": signed}, err
}

func verifyReceipt(verifier *protocol.Verifier, p disputeParams) (outputs, error) {
	return nil, capdp.VerifyReceipt(verifier, p.Receipt)
}

func defend(prover *protocol.Prover, p disputeParams) (outputs, error) {
	defence, err := capdp.Defend(prover, core.Signer(p.ServerSecret), p.Complaint)
	return outputs{"defence": defence}, err
}

func judge(s *session, p disputeParams) (outputs, error) {
	owner, err := s.suite.Identify(p.PublicKey)
	if err != nil {
		return nil, err
	}
	ruling, err := capdp.Parties{Suite: s.suite.Suite, Owner: owner, Server: p.ServerKey}.Judge(p.Complaint, p.Defence)
	return outputs{"ruling": ruling}, err
}
