// Package gritti is gritti/v1 of spec/gritti.md.
package gritti

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
)

// New returns gritti/v1.
func New(suite core.Suite) protocol.Suite {
	return protocol.Suite{Suite: suite, Traits: protocol.Traits{EntrySize: core.LabelSize, AuditsWrites: true}, Scheme: scheme{suite}}
}

type scheme struct{ suite core.Suite }

// generatorCount returns t: one generator blinds a proof, one a tag, and the others are the sectors'.
func generatorCount(blockSize int) int { return 2 + core.SectorCount(blockSize, core.SectorSize) }

// exponents returns those of u_0 to u_(t−1) in the tag of a valid stored block.
func exponents(stored core.Bytes, blockSize int) []curve.Scalar {
	sectors := core.Sectors(stored[curve.ScalarSize:], core.SectorCount(blockSize, core.SectorSize))
	return append([]curve.Scalar{{}, curve.Reduce(stored[:curve.ScalarSize])}, sectors...)
}

func (scheme) SecretKey(secret core.Bytes, parameters core.Parameters) core.SecretKey {
	return core.SecretKey{Secret: secret, BlockSize: parameters.BlockSize}
}

func (s scheme) Author(key core.SecretKey) (protocol.Author, error) {
	secret := bls.Derive(s.suite, key.Secret, 1, generatorCount(key.BlockSize))
	return author{secret, secret.X[0].Inverse()}, nil
}

func (s scheme) DecodeKey(public core.PublicKey) (protocol.Key, error) {
	decoded, err := bls.DecodeKey(s.suite, public)
	if err != nil {
		return nil, err
	}
	w, err := curve.DecodeG1(public.W)
	if err != nil {
		return nil, err
	}
	k := key{decoded, w}
	return k, rule.Require(k.isTag(w, k.U[0]), "GRITTI-2", "w is not the tag of u_0")
}

type author struct {
	bls.Secret
	inverse curve.Scalar
}

// PublicKey applies GRITTI-1.
func (a author) PublicKey() core.PublicKey {
	public := a.Secret.PublicKey()
	public.W = curve.GeneratorExp(a.A[0].Mul(a.inverse)).Bytes()
	return public
}

// Record applies GRITTI-3.
func (a author) Record(f core.File, block core.Bytes, stream *core.Stream) *core.Record {
	label := stream.Bytes(core.LabelSize)
	stored := core.Join(stream.Scalar().Bytes(), block)
	tag := a.Tag(bls.H(f, label), exponents(stored, f.BlockSize), a.inverse)
	return &core.Record{Copies: []core.Bytes{stored}, Tags: []core.Bytes{tag.Bytes()}, Label: label}
}

type key struct {
	bls.Key
	w curve.G1
}

func (k key) isTag(tag, base curve.G1) bool { return bls.Holds(base, curve.Pair{P: tag, Q: k.Y[0]}) }

func (k key) Open(f core.File) (protocol.File, error) {
	used, err := k.Restrict(1, generatorCount(f.BlockSize))
	return file{f, key{used, k.w}}, err
}
