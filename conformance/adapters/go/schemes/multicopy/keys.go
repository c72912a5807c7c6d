// Package multicopy is tb/v1 and mb/v1: spec/multicopy.md, tb.md and mb.md.
package multicopy

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
)

// A scheme is what tb and mb share, with the two things in which they differ.
type scheme struct {
	suite core.Suite
	// encrypt returns a block's record without tags, and the name from which each copy's H derives.
	encrypt func(f core.File, secret, block core.Bytes, stream *core.Stream) (*core.Record, []core.Bytes)
	open    func(file) protocol.File
}

func (scheme) SecretKey(secret core.Bytes, parameters core.Parameters) core.SecretKey {
	return core.SecretKey{Secret: secret, BlockSize: parameters.BlockSize, Copies: parameters.Copies}
}

func (s scheme) Author(key core.SecretKey) (protocol.Author, error) {
	return author{bls.Derive(s.suite, key.Secret, key.Copies, core.CopySectors(key.BlockSize)), s}, nil
}

func (s scheme) DecodeKey(public core.PublicKey) (protocol.Key, error) {
	seen := map[string]bool{}
	for _, y := range public.Y {
		if seen[string(y)] {
			return nil, rule.Broken("MC-2", "two copies have the same y")
		}
		seen[string(y)] = true
	}
	decoded, err := bls.DecodeKey(s.suite, public)
	return key{decoded, s}, err
}

type author struct {
	bls.Secret
	scheme scheme
}

// Record applies MC-3.
func (a author) Record(f core.File, block core.Bytes, stream *core.Stream) *core.Record {
	record, names := a.scheme.encrypt(f, a.Seed, block, stream)
	tags := core.Times(f.Copies, func(i int) curve.G1 {
		return a.Tag(bls.H(f, names[i]), core.Sectors(record.Copies[i], core.CopySectors(f.BlockSize)), a.X[i])
	})
	if !hasSeparateTags(f.Parameters) {
		tags = []curve.G1{curve.Product(tags...)}
	}
	record.Tags = core.Map(tags, core.Encode[curve.G1])
	return record
}

type key struct {
	bls.Key
	scheme scheme
}

func (k key) Open(f core.File) (protocol.File, error) {
	used, err := k.Restrict(f.Copies, core.CopySectors(f.BlockSize))
	return k.scheme.open(file{f, used}), err
}

func hasSeparateTags(parameters core.Parameters) bool { return *parameters.SeparateTags == 1 }
