package wang

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
)

// New returns wang/v1.
func New(suite core.Suite) protocol.Suite {
	return protocol.Suite{Suite: suite, Scheme: scheme{suite}}
}

type scheme struct{ suite core.Suite }

func sectorCount(blockSize int) int { return core.SectorCount(blockSize, core.SectorSize) }

func (scheme) SecretKey(secret core.Bytes, parameters core.Parameters) core.SecretKey {
	return core.SecretKey{Secret: secret, BlockSize: parameters.BlockSize}
}

func (s scheme) Author(key core.SecretKey) (protocol.Author, error) {
	return author{bls.Derive(s.suite, key.Secret, 1, sectorCount(key.BlockSize))}, nil
}

func (s scheme) DecodeKey(public core.PublicKey) (protocol.Key, error) {
	decoded, err := bls.DecodeKey(s.suite, public)
	return key{decoded}, err
}

type author struct{ bls.Secret }

func (a author) Record(f core.File, block core.Bytes, _ *core.Stream) *core.Record {
	tag := a.Tag(bls.H(f, f.BlockDigest(block)), core.Sectors(block, sectorCount(f.BlockSize)), a.X[0])
	return &core.Record{Copies: []core.Bytes{block}, Tags: []core.Bytes{tag.Bytes()}}
}

type key struct{ bls.Key }

func (k key) Open(f core.File) (protocol.File, error) {
	used, err := k.Restrict(1, sectorCount(f.BlockSize))
	return NewFile(f, blsTags{f, used}), err
}

type blsTags struct {
	file core.File
	key  bls.Key
}

func (blsTags) CheckTag(tag core.Bytes) error {
	_, err := curve.DecodeG1(tag)
	return err
}

func (t blsTags) Aggregate(records []*core.Record, nu []curve.Scalar) (core.Bytes, []core.Bytes, error) {
	sigma, err := bls.Sigma(core.TagsOf(records, 0), nu)
	if err != nil {
		return nil, nil, err
	}
	return sigma.Bytes(), core.Map(t.key.Mu(core.CopiesOf(records, 0), nu), core.Encode[curve.Scalar]), nil
}

func (t blsTags) Check(leaves []core.Bytes, nu []curve.Scalar, sigma core.Bytes, mu []core.Bytes) error {
	point, err := curve.DecodeG1(sigma)
	if err != nil {
		return err
	}
	term, err := t.term(leaves, nu, mu)
	if err != nil {
		return err
	}
	return bls.CheckEquation(point, term)
}

// term returns the right side of the equation.
func (t blsTags) term(leaves []core.Bytes, nu []curve.Scalar, mu []core.Bytes) (curve.Pair, error) {
	sums, err := core.DecodeAll(mu, curve.DecodeScalar)
	if err != nil {
		return curve.Pair{}, err
	}
	return t.key.Term(0, bls.HashProduct(t.file, leaves, nu), sums)
}
