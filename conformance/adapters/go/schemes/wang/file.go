// Package wang is wang/v1 of spec/wang.md, with the batch audits of spec/batch.md.
// Its File also serves wang-rsa/v1, which brings other Tags.
package wang

import (
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/tree"
)

// Tags are the homomorphic tags of one file.
type Tags interface {
	CheckTag(core.Bytes) error
	// Aggregate returns σ and μ over the challenged records.
	Aggregate(records []*core.Record, nu []curve.Scalar) (sigma core.Bytes, mu []core.Bytes, err error)
	// Check decodes σ and μ, and checks the equation for the challenged leaves.
	Check(leaves []core.Bytes, nu []curve.Scalar, sigma core.Bytes, mu []core.Bytes) error
}

// A part is what a proof keeps for itself in a batch.
type part struct {
	Mu   []core.Bytes `json:"mu"`
	Tree tree.Proof   `json:"tree"`
}

type proof struct {
	core.Header
	Sigma core.Bytes `json:"sigma"`
	part
}

type readProof struct {
	core.Header
	Blocks []core.Bytes `json:"blocks"`
	Tree   tree.Proof   `json:"tree"`
}

type file struct {
	protocol.OneTree
	tags Tags
}

// NewFile returns the scheme's rules for a file with some kind of tags.
func NewFile(f core.File, tags Tags) protocol.File {
	leaf := func(record *core.Record) core.Bytes { return f.BlockDigest(record.Copies[0]) }
	return file{protocol.OneTree{File: f, Leaf: leaf}, tags}
}

func (f file) CheckRecord(record *core.Record) error {
	if err := core.CheckBlock(record.Copies[0], f.BlockSize); err != nil {
		return err
	}
	return f.tags.CheckTag(record.Tags[0])
}

func (f file) Verify(anchor protocol.Anchor, query core.Query, message core.Message) error {
	var p proof
	if err := f.Decode("Proof", message, &p); err != nil {
		return err
	}
	leaves, err := f.Leaves(anchor, p.Tree, query.Indices)
	if err != nil {
		return err
	}
	return f.tags.Check(leaves, query.Coefficients, p.Sigma, p.Mu)
}

func (f file) VerifyRead(anchor protocol.Anchor, request core.ReadRequest, message core.Message, _ core.Bytes) ([]core.Bytes, error) {
	var p readProof
	if err := f.Decode("ReadProof", message, &p); err != nil {
		return nil, err
	}
	leaves, err := f.Leaves(anchor, p.Tree, request.Indices)
	if err != nil {
		return nil, err
	}
	if err := core.CheckAuthentic(p.Blocks, leaves, f.BlockDigest); err != nil {
		return nil, err
	}
	return p.Blocks, nil
}

func (f file) Index(records []*core.Record) protocol.Index { return index{f.Build(records), f} }

type index struct {
	protocol.TreeIndex
	file file
}

func (x index) Apply(edits []core.Edit[*core.Record]) protocol.Index {
	return index{x.Edited(edits), x.file}
}

func (x index) Prove(stored protocol.Stored, query core.Query, _ core.Bytes) (any, error) {
	sigma, mu, err := x.file.tags.Aggregate(core.Pick(stored.Records, query.Indices), query.Coefficients)
	if err != nil {
		return nil, err
	}
	return proof{x.file.Header("proof"), sigma, part{mu, x.Tree.ProveLeaves(query.Indices...)}}, nil
}

func (x index) Read(stored protocol.Stored, request core.ReadRequest) any {
	return readProof{x.file.Header("read-proof"), stored.Copies(request), x.Tree.ProveLeaves(request.Indices...)}
}
