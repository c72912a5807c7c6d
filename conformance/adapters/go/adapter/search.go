package adapter

import (
	"pdp/protocol"
	"pdp/schemes/multicopy"
)

var search = feature{"search", "adapter-search.json", methods{
	"proveCopies":  asProver(proveCopies),
	"locateCopies": asVerifier(locateCopies),
}}

func proveCopies(prover *protocol.Prover, p auditParams) (outputs, error) {
	return proofOutput(multicopy.ProveCopies(prover, p.Challenge))
}

func locateCopies(verifier *protocol.Verifier, p auditParams) (outputs, error) {
	corrupted, err := multicopy.LocateCopies(verifier, p.Challenge, p.Proof)
	return outputs{"corrupted": corrupted}, err
}
