package multicopy

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
)

// ProveCopies answers a challenge to a file of tb or mb with a copy-proof or a notice (MC-9).
func ProveCopies(prover *protocol.Prover, challenge core.Message) (any, error) {
	if err := checkSearchable(prover.State); err != nil {
		return nil, err
	}
	return prover.Answer(challenge, func(query core.Query) (any, error) {
		return prover.Index.(auditedIndex).copyProof(prover.Stored, query)
	})
}

// LocateCopies returns the corrupted copies of a file of tb or mb (MC-10).
func LocateCopies(verifier *protocol.Verifier, challenge, answer core.Message) ([]int, error) {
	if err := checkSearchable(verifier.Anchor.State); err != nil {
		return nil, err
	}
	query, err := verifier.Receive(challenge, answer)
	if err != nil {
		return nil, err
	}
	var p proof
	if err := verifier.Suite.Decode("CopyProof", answer, &p); err != nil {
		return nil, err
	}
	terms, err := verifier.File.(auditedFile).terms(verifier.Anchor, query, p)
	if err != nil {
		return nil, err
	}
	if err := checkEachCopy(len(p.Sigmas), len(terms)); err != nil {
		return nil, err
	}
	return core.Bisect(len(terms), func(from, to int) bool {
		return bls.Holds(curve.Product(p.Sigmas[from:to]...), terms[from:to]...)
	}), nil
}

func checkSearchable(state core.State) error {
	return rule.Require(hasSeparateTags(state.Parameters), "MC-8", "the copies have no tags of their own")
}
