package protocol

import (
	"pdp/core"
	"pdp/rule"
)

// ErrOutdated is the outcome of an audit that is answered by a valid notice of a newer state.
var ErrOutdated = rule.Broken("STATE-8", "the server has a newer state")

// A Verifier holds a valid anchor.
type Verifier struct {
	Context
	Anchor Anchor
}

// Verifier checks an anchor.
func (s Suite) Verifier(message core.Message) (*Verifier, error) {
	var anchor Anchor
	if err := s.Decode("Anchor", message, &anchor); err != nil {
		return nil, err
	}
	context, err := s.open(anchor.PublicKey, anchor.State)
	if err != nil {
		return nil, err
	}
	if s.EntrySize > 0 {
		if err := s.CheckTable(anchor.Table, s.EntrySize, anchor.State); err != nil {
			return nil, err
		}
	}
	if file, private := context.File.(PrivateFile); private {
		if err := file.CheckSecret(anchor.AuditSecret); err != nil {
			return nil, err
		}
	}
	return &Verifier{context, anchor}, nil
}

// Pin checks that the anchor, which a server offered, is of the wanted owner and file, and newer than after.
func (v *Verifier) Pin(publicKey core.Message, fileID core.Bytes, after int) error {
	owner, err := v.Suite.Identify(publicKey)
	if err != nil {
		return err
	}
	if err := owner.CheckState(v.Anchor.State); err != nil {
		return err
	}
	return v.Anchor.State.CheckSupersedes(fileID, after)
}

// Challenge makes a challenge (CHAL-6).
func (v *Verifier) Challenge(selection core.Selection, seed core.Bytes) (core.Challenge, error) {
	state := v.Anchor.State
	if selection.Copy != nil && !v.Suite.AuditsOneCopy {
		return core.Challenge{}, rule.Broken("MSG-1", "a challenge of this suite names no copy")
	}
	if err := checkCopy(selection, state); err != nil {
		return core.Challenge{}, err
	}
	return core.Challenge{
		Header:    v.Suite.Header("challenge"),
		State:     state.Hash(),
		Seed:      v.Suite.Stream("challenge", seed).Bytes(core.SeedSize),
		Selection: selection,
	}, selection.Check(state.BlockCount)
}

// Expand checks the verifier's own challenge, and expands it.
func (v *Verifier) Expand(message core.Message) (core.Query, error) {
	var challenge core.Challenge
	if err := v.Suite.Decode("Challenge", message, &challenge); err != nil {
		return core.Query{}, err
	}
	if !challenge.State.Equal(v.Anchor.State.Hash()) {
		return core.Query{}, rule.Broken("CHAL-5", "the challenge is for another state")
	}
	if err := checkCopy(challenge.Selection, v.Anchor.State); err != nil {
		return core.Query{}, err
	}
	return v.Suite.Expand(challenge, v.Anchor.State.BlockCount)
}

// Receive expands a challenge, and rejects an answer that is a notice: with ErrOutdated if it is valid.
func (v *Verifier) Receive(challenge, answer core.Message) (core.Query, error) {
	query, err := v.Expand(challenge)
	if fields, _ := answer.(map[string]any); err != nil || fields["type"] != "outdated" {
		return query, err
	}
	var offered notice
	if err := v.Suite.Decode("Outdated", answer, &offered); err != nil {
		return query, err
	}
	if err := v.Owner.CheckState(offered.State); err != nil {
		return query, err
	}
	if err := offered.State.CheckSupersedes(v.Anchor.State.FileID, v.Anchor.State.Version); err != nil {
		return query, err
	}
	return query, ErrOutdated
}

// Verify checks the answer to a challenge.
func (v *Verifier) Verify(challenge, answer core.Message) error {
	query, err := v.Receive(challenge, answer)
	if err != nil {
		return err
	}
	return v.File.Verify(v.Anchor, query, answer)
}

// VerifyRead checks a read proof, and returns its blocks in the clear.
func (v *Verifier) VerifyRead(request core.ReadRequest, proof core.Message, readKey core.Bytes) ([]core.Bytes, error) {
	if err := request.Check(v.Anchor.State); err != nil {
		return nil, err
	}
	return v.File.VerifyRead(v.Anchor, request, proof, readKey)
}

// VerifyUpdate checks a request and its proof (UPD-7). It returns the next anchor, with its state unsigned.
func (v *Verifier) VerifyUpdate(request, proof core.Message) (Anchor, error) {
	checked, err := v.checkRequest(request, v.Anchor.State)
	if err != nil {
		return Anchor{}, err
	}
	return v.File.VerifyUpdate(v.Anchor, checked, proof)
}

// Follow checks an update that the owner has signed, and returns the next anchor (CAPDP-17).
func (v *Verifier) Follow(request, proof, state core.Message) (Anchor, error) {
	next, err := v.VerifyUpdate(request, proof)
	if err != nil {
		return Anchor{}, err
	}
	expected := next.State
	if next.State, err = v.decodeState(state); err != nil {
		return Anchor{}, err
	}
	return next, checkSuccessor(next.State, expected)
}
