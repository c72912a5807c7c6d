package protocol

import (
	"pdp/core"
	"pdp/rule"
)

const (
	maxTableSize = 1 << 26
	lastVersion  = 1<<53 - 1
)

// An Identity is an owner's valid public key.
type Identity struct {
	Public core.PublicKey
	Key    Key
}

// Identify checks a public key.
func (s Suite) Identify(publicKey core.Message) (Identity, error) {
	var public core.PublicKey
	if err := s.Decode("PublicKey", publicKey, &public); err != nil {
		return Identity{}, err
	}
	return s.identify(public)
}

func (s Suite) identify(public core.PublicKey) (Identity, error) {
	return remember(identities, s, public, func() (Identity, error) {
		key, err := s.Scheme.DecodeKey(public)
		return Identity{public, key}, err
	})
}

// CheckState applies STATE-2 and STATE-3.
func (id Identity) CheckState(state core.State) error {
	if !state.Owner.Equal(id.Key.Hash()) {
		return rule.Broken("STATE-2", "the state is of another owner")
	}
	return core.CheckSignature(id.Public.Signer, state.Frame(), state.Signature, "STATE-3")
}

// A Context is what all roles know of a file whose key and state they have checked.
type Context struct {
	Suite Suite
	Owner Identity
	File  File
}

func (s Suite) open(public core.PublicKey, state core.State) (Context, error) {
	owner, err := s.identify(public)
	if err != nil {
		return Context{}, err
	}
	if err := owner.CheckState(state); err != nil {
		return Context{}, err
	}
	file, err := owner.Key.Open(s.describe(state.FileID, state.Parameters))
	return Context{s, owner, file}, err
}

func (s Suite) describe(fileID core.Bytes, parameters core.Parameters) core.File {
	return core.File{Suite: s.Suite, Parameters: parameters, ID: fileID}
}

// decodeState applies MSG-1, MSG-2, STATE-2 and STATE-3.
func (c Context) decodeState(message core.Message) (state core.State, err error) {
	if err := c.Suite.Decode("State", message, &state); err != nil {
		return state, err
	}
	return state, c.Owner.CheckState(state)
}

// decodeRequest applies MSG-1, MSG-2 and UPD-4.
func (c Context) decodeRequest(message core.Message) (request core.Request, err error) {
	if err := c.Suite.Decode("UpdateRequest", message, &request); err != nil {
		return request, err
	}
	return request, core.CheckSignature(c.Owner.Public.Signer, request.Frame(), request.Signature, "UPD-4")
}

// checkRequest makes all checks of a request to a state.
func (c Context) checkRequest(message core.Message, state core.State) (core.Request, error) {
	request, err := c.decodeRequest(message)
	if err != nil {
		return request, err
	}
	if !request.Base.Equal(state.Hash()) {
		return request, rule.Broken("UPD-5", "the request is for another state")
	}
	for _, edit := range request.Edits {
		if edit.Op != core.Delete {
			if err := c.File.CheckRecord(edit.Record); err != nil {
				return request, err
			}
		}
	}
	return request, checkEdits(c.Suite, request.Edits, state)
}

// checkEdits applies CODE-8, UPD-1, UPD-2, UPD-10 and the limit on a table.
func checkEdits[T any](s Suite, edits []core.Edit[T], state core.State) error {
	if state.Parameters.DataLength != nil {
		return rule.Broken("CODE-8", "a coded file takes no updates")
	}
	if state.Version == lastVersion {
		return rule.Broken("UPD-10", "the last version has no successor")
	}
	n, err := core.CheckEdits(edits, state.BlockCount)
	if err != nil {
		return err
	}
	return s.checkTableSize(n)
}

func (s Suite) checkTableSize(blockCount int) error {
	return rule.Require(blockCount*s.EntrySize <= maxTableSize, "MSG-1", "the table would be too large")
}

// checkSuccessor applies UPD-8.
func checkSuccessor(offered, expected core.State) error {
	return rule.Require(offered.Hash().Equal(expected.Hash()), "UPD-8", "the request leads to another state")
}

// checkCopy applies READ-1 to an audit.
func checkCopy(selection core.Selection, state core.State) error {
	if selection.Copy == nil {
		return nil
	}
	return state.Parameters.CheckCopy(*selection.Copy)
}
