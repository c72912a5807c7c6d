package core

import "pdp/rule"

// Parameters describe a file. A suite's schema says which of them it has.
type Parameters struct {
	BlockSize    int   `json:"blockSize"`
	Copies       int   `json:"copies,omitempty"`
	DataLength   *int  `json:"dataLength,omitempty"`
	SeparateTags *int  `json:"separateTags,omitempty"`
	Server       Bytes `json:"server,omitempty"`
	Width        int   `json:"width,omitempty"`
}

// CopyCount returns c, which is 1 in a suite without the parameter.
func (p Parameters) CopyCount() int {
	if p.Copies == 0 {
		return 1
	}
	return p.Copies
}

// CheckCopy applies READ-1.
func (p Parameters) CheckCopy(i int) error {
	return rule.Require(i < p.CopyCount(), "READ-1", "the file has no such copy")
}

// pairs lists the parameters that are present, in the ASCII order of their names.
func (p Parameters) pairs() List {
	pairs := List{List{"blockSize", p.BlockSize}}
	if p.Copies != 0 {
		pairs = append(pairs, List{"copies", p.Copies})
	}
	if p.DataLength != nil {
		pairs = append(pairs, List{"dataLength", *p.DataLength})
	}
	if p.SeparateTags != nil {
		pairs = append(pairs, List{"separateTags", *p.SeparateTags})
	}
	if p.Server != nil {
		pairs = append(pairs, List{"server", p.Server})
	}
	if p.Width != 0 {
		pairs = append(pairs, List{"width", p.Width})
	}
	return pairs
}

// A File is what never changes about a file.
type File struct {
	Suite
	Parameters
	ID Bytes
}

// A State describes one version of a file.
type State struct {
	Header
	Owner      Bytes      `json:"owner"`
	FileID     Bytes      `json:"fileId"`
	Version    int        `json:"version"`
	Previous   Bytes      `json:"previous"`
	BlockCount int        `json:"blockCount"`
	Parameters Parameters `json:"parameters"`
	Root       Bytes      `json:"root"`
	Signature  Bytes      `json:"signature"`
}

// FirstState returns the unsigned state of version 0.
func (f File) FirstState(owner Bytes, blockCount int, root Bytes) State {
	return State{
		Header: f.Header("state"), Owner: owner, FileID: f.ID, Previous: make(Bytes, 32),
		BlockCount: blockCount, Parameters: f.Parameters, Root: root,
	}
}

// Frame returns what the owner signs.
func (s State) Frame() Bytes {
	return Suite{Name: s.Suite}.Frame("state",
		s.Owner, s.FileID, s.Version, s.Previous, s.BlockCount, s.Parameters.pairs(), s.Root)
}

// Hash names the state. It does not cover the signature.
func (s State) Hash() Bytes { return SHA256(s.Frame()) }

// Successor returns the unsigned state that follows s by valid edits, which lead to root.
func (s State) Successor(edits []Edit[*Record], root Bytes) State {
	next := s
	next.Version++
	next.Previous, next.Root, next.Signature = s.Hash(), root, nil
	for _, edit := range edits {
		next.BlockCount += edit.Op.growth()
	}
	return next
}

// CheckSupersedes applies STATE-6 and STATE-7 to an offered state.
func (s State) CheckSupersedes(fileID Bytes, version int) error {
	if !s.FileID.Equal(fileID) {
		return rule.Broken("STATE-6", "the state is of another file")
	}
	return rule.Require(s.Version > version, "STATE-7", "the state is not newer")
}
