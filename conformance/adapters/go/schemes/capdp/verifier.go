package capdp

import (
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
)

type proof struct {
	core.Header
	Y []curve.Scalar `json:"y"`
}

type readProof struct {
	core.Header
	Copies []core.Bytes `json:"copies"`
}

type updateProof struct {
	core.Header
	Removed []core.Bytes `json:"removed"`
}

type file struct{ core.File }

var _ protocol.PrivateFile = file{}

func (f file) CheckRecord(record *core.Record) error { return f.CheckCopies(record) }

// FirstSecret applies CAPDP-5.
func (f file) FirstSecret(secret core.Bytes, anchor protocol.Anchor, records []*core.Record) protocol.AuditSecret {
	return f.pair(f.Stream("audit-key", secret, f.ID).Bytes(core.SeedSize), anchor.Table, core.CopiesOf(records, 0))
}

func (f file) CheckSecret(pair protocol.AuditSecret) error {
	return rule.Require(len(pair.V) == f.columns(), "CAPDP-6", "v does not have one entry for each column")
}

func (f file) Verify(anchor protocol.Anchor, query core.Query, message core.Message) error {
	var p proof
	if err := f.Decode("Proof", message, &p); err != nil {
		return err
	}
	if len(p.Y) != f.rows(decodeTable(anchor.Table)) {
		return rule.Broken("CAPDP-8", "y does not have one entry for each row")
	}
	u := core.Times(len(p.Y), func(row int) curve.Scalar { return f.u(anchor.AuditKey, row) })
	holds := curve.Dot(u, p.Y).Equal(curve.Dot(anchor.V, f.x(query.Challenge)))
	return rule.Require(holds, "CAPDP-9", "the equation does not hold")
}

// VerifyRead applies CAPDP-25.
func (f file) VerifyRead(anchor protocol.Anchor, request core.ReadRequest, message core.Message, readKey core.Bytes) ([]core.Bytes, error) {
	var p readProof
	if err := f.Decode("ReadProof", message, &p); err != nil {
		return nil, err
	}
	if err := core.CheckAuthentic(p.Copies, digestsAt(anchor.Table, request.Indices), f.BlockDigest); err != nil {
		return nil, err
	}
	return f.Decrypt(readKey, p.Copies, nil)
}

// VerifyUpdate applies CAPDP-12 to CAPDP-14.
func (f file) VerifyUpdate(anchor protocol.Anchor, request core.Request, message core.Message) (protocol.Anchor, error) {
	var p updateProof
	if err := f.Decode("UpdateProof", message, &p); err != nil {
		return protocol.Anchor{}, err
	}
	table, touched := f.editTable(anchor.Table, request.Edits)
	next := anchor.NextTable(request, table)
	next.V = append([]curve.Scalar(nil), anchor.V...)
	removed := p.Removed
	for j, edit := range request.Edits {
		if edit.Op != core.Insert {
			if len(removed) == 0 {
				return protocol.Anchor{}, rule.Broken("CAPDP-12", "too few copies are shown")
			}
			if !f.BlockDigest(removed[0]).Equal(touched[j].digest) {
				return protocol.Anchor{}, rule.Broken("CAPDP-13", "a copy is not the one that its edit removes")
			}
			f.account(next.AuditSecret, touched[j].slot, removed[0], curve.Scalar.Sub)
			removed = removed[1:]
		}
		if edit.Op != core.Delete {
			f.account(next.AuditSecret, touched[j].slot, edit.Record.Copies[0], curve.Scalar.Add)
		}
	}
	return next, rule.Require(len(removed) == 0, "CAPDP-12", "too many copies are shown")
}

// Delegate returns an anchor with a new pair, given reads of the whole file (CAPDP-15).
func Delegate(verifier *protocol.Verifier, proofs []core.Message, seed core.Bytes) (protocol.Anchor, error) {
	f, anchor := verifier.File.(file), verifier.Anchor
	var copies []core.Bytes
	for _, message := range proofs {
		var p readProof
		if err := f.Decode("ReadProof", message, &p); err != nil {
			return protocol.Anchor{}, err
		}
		copies = append(copies, p.Copies...)
	}
	if len(copies) != anchor.State.BlockCount {
		return protocol.Anchor{}, rule.Broken("CAPDP-16", "the proofs do not hold one copy for each block")
	}
	if err := core.CheckAuthentic(copies, digestsAt(anchor.Table, core.Range(len(copies))), f.BlockDigest); err != nil {
		return protocol.Anchor{}, err
	}
	anchor.AuditSecret = f.pair(f.Stream("delegate-key", seed, f.ID).Bytes(core.SeedSize), anchor.Table, copies)
	return anchor, nil
}
