package capdp

import (
	"pdp/core"
	"pdp/protocol"
	"pdp/rule"
)

// A Receipt is a server's signature on a state that the owner has signed.
type Receipt struct {
	core.Header
	State     core.State `json:"state"`
	Signature core.Bytes `json:"signature"`
}

type complaint struct {
	Receipt Receipt
	Index   int
}

// A Defence holds a table and a copy, or else the receipt of a newer state.
type Defence struct {
	core.Header
	Table   core.Bytes `json:"table,omitempty"`
	Copy    core.Bytes `json:"copy,omitempty"`
	Receipt *Receipt   `json:"receipt,omitempty"`
}

// A Ruling ends a dispute.
type Ruling string

// The rulings.
const (
	Upheld     Ruling = "upheld"
	Dismissed  Ruling = "dismissed"
	Superseded Ruling = "superseded"
)

// Parties are an owner and a server, known by their keys.
type Parties struct {
	Suite  core.Suite
	Owner  protocol.Identity
	Server core.Bytes
}

func (p Parties) checkServer(state core.State) error {
	named := state.Parameters.Server
	return rule.Require(named != nil && named.Equal(p.Server), "CAPDP-19", "the state does not name this server")
}

func (p Parties) checkReceipt(receipt Receipt) error {
	if err := p.Owner.CheckState(receipt.State); err != nil {
		return err
	}
	if err := p.checkServer(receipt.State); err != nil {
		return err
	}
	return core.CheckSignature(p.Server, p.Suite.Frame("receipt", receipt.State.Hash()), receipt.Signature, "CAPDP-20")
}

func (p Parties) checkComplaint(message core.Message) (c complaint, err error) {
	if err := p.Suite.Decode("Complaint", message, &c); err != nil {
		return c, err
	}
	if err := p.checkReceipt(c.Receipt); err != nil {
		return c, err
	}
	return c, core.Selection{Indices: []int{c.Index}}.Check(c.Receipt.State.BlockCount)
}

// SignReceipt gives the receipt for a prover's current state (CAPDP-18).
func SignReceipt(prover *protocol.Prover, server core.Signer) (*Receipt, error) {
	suite := prover.Suite.Suite
	if err := (Parties{suite, prover.Owner, server.Public()}).checkServer(prover.State); err != nil {
		return nil, err
	}
	return &Receipt{suite.Header("receipt"), prover.State, server.Sign(suite.Frame("receipt", prover.State.Hash()))}, nil
}

// VerifyReceipt applies CAPDP-21.
func VerifyReceipt(verifier *protocol.Verifier, message core.Message) error {
	var receipt Receipt
	if err := verifier.Suite.Decode("Receipt", message, &receipt); err != nil {
		return err
	}
	state := verifier.Anchor.State
	if !receipt.State.Hash().Equal(state.Hash()) {
		return rule.Broken("CAPDP-21", "the receipt is for another state")
	}
	return Parties{verifier.Suite.Suite, verifier.Owner, state.Parameters.Server}.checkReceipt(receipt)
}

// Defend answers a complaint (CAPDP-23).
func Defend(prover *protocol.Prover, server core.Signer, message core.Message) (Defence, error) {
	c, err := Parties{prover.Suite.Suite, prover.Owner, server.Public()}.checkComplaint(message)
	if err != nil {
		return Defence{}, err
	}
	header, accused := prover.Suite.Header("defence"), c.Receipt.State
	if accused.Hash().Equal(prover.State.Hash()) {
		return Defence{Header: header, Table: prover.Index.Table(), Copy: prover.Records[c.Index].Copies[0]}, nil
	}
	if err := prover.State.CheckSupersedes(accused.FileID, accused.Version); err != nil {
		return Defence{}, err
	}
	receipt, err := SignReceipt(prover, server)
	return Defence{Header: header, Receipt: receipt}, err
}

// Judge rules on a complaint, or refuses to hear it (CAPDP-24). A missing defence is nil.
func (p Parties) Judge(complaint, defence core.Message) (Ruling, error) {
	c, err := p.checkComplaint(complaint)
	if err != nil {
		return "", err
	}
	var d Defence
	switch state := c.Receipt.State; {
	case p.Suite.Decode("Defence", defence, &d) != nil:
	case d.Receipt != nil:
		if p.checkReceipt(*d.Receipt) == nil && d.Receipt.State.CheckSupersedes(state.FileID, state.Version) == nil {
			return Superseded, nil
		}
	case p.Suite.CheckTable(d.Table, entrySize, state) == nil:
		shown := core.File{Suite: p.Suite, ID: state.FileID}.BlockDigest(d.Copy)
		if shown.Equal(digestsAt(d.Table, []int{c.Index})[0]) {
			return Dismissed, nil
		}
	}
	return Upheld, nil
}
