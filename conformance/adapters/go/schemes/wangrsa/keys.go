// Package wangrsa is wang-rsa/v1 of spec/wang-rsa.md: the files of package wang, with RSA tags.
package wangrsa

import (
	"math/big"

	"pdp/core"
	"pdp/memo"
	"pdp/protocol"
	"pdp/rule"
	"pdp/schemes/wang"
)

// Sizes in bytes.
const (
	elementSize  = 384
	primeSize    = elementSize / 2
	exponentSize = 400
	sectorSize   = 256
	sumSize      = 275
	tagMemoSize  = 128 << 10
)

var (
	one = big.NewInt(1)
	e   = new(big.Int).Add(new(big.Int).Lsh(one, 2192), big.NewInt(2575))
)

// New returns wang-rsa/v1.
func New(suite core.Suite) protocol.Suite {
	return protocol.Suite{Suite: suite, Scheme: scheme{suite}}
}

type scheme struct{ suite core.Suite }

func (s scheme) SecretKey(secret core.Bytes, parameters core.Parameters) core.SecretKey {
	stream := s.suite.Stream("primes", secret)
	p, q := nextPrime(stream), nextPrime(stream)
	for q.Equal(p) {
		q = nextPrime(stream)
	}
	return core.SecretKey{Secret: secret, P: p, Q: q, BlockSize: parameters.BlockSize}
}

// nextPrime need not compare a candidate with 1 modulo e, since e is the larger.
func nextPrime(stream *core.Stream) core.Bytes {
	for {
		candidate := stream.Bytes(primeSize)
		candidate[0] |= 0xc0
		candidate[primeSize-1] |= 1
		if toInt(candidate).ProbablyPrime(4) {
			return candidate
		}
	}
}

func (s scheme) Author(key core.SecretKey) (protocol.Author, error) {
	p, q := toInt(key.P), toInt(key.Q)
	modulus, err := newGroup(s.suite, new(big.Int).Mul(p, q))
	if err != nil {
		return nil, err
	}
	if !coprime(p, q) || !passesFermat(p) || !passesFermat(q) {
		return nil, rule.Broken("WRSA-1", "p and q are not two distinct primes")
	}
	stream := s.suite.Stream("u", key.Secret)
	a := core.Times(sectorCount(key.BlockSize), func(int) *big.Int { return stream.Int(exponentSize) })
	return author{modulus, s.suite.Signer(key.Secret), p, q, a, memo.New[core.Bytes](tagMemoSize)}, nil
}

func (s scheme) DecodeKey(public core.PublicKey) (protocol.Key, error) {
	modulus, err := newGroup(s.suite, toInt(public.Modulus))
	if err != nil {
		return nil, err
	}
	u, err := core.DecodeAll(public.U, modulus.decodeGenerator)
	return key{modulus, u, s.suite.Digest("public-key", public.Signer, public.Modulus, core.ListOf(public.U))}, err
}

type author struct {
	group
	signer core.Signer
	p, q   *big.Int
	a      []*big.Int
	tags   *memo.Memo[core.Bytes]
}

func (a author) PublicKey() core.PublicKey {
	return core.PublicKey{
		Header:  a.suite.Header("public-key"),
		Signer:  a.signer.Public(),
		Modulus: encode(a.n),
		U:       core.Map(a.a, func(exponent *big.Int) core.Bytes { return encode(a.generatorPower(exponent)) }),
	}
}

// Record makes a tag only once for equal blocks of a file.
func (a author) Record(f core.File, block core.Bytes, _ *core.Stream) *core.Record {
	tag, _ := a.tags.Get(f.Frame("tag", f.ID, f.BlockSize, block), func() (core.Bytes, error) { return a.tag(f, block), nil })
	return &core.Record{Copies: []core.Bytes{block}, Tags: []core.Bytes{tag}}
}

// tag applies WRSA-7.
func (a author) tag(f core.File, block core.Bytes) core.Bytes {
	exponent := new(big.Int)
	for k, m := range sectors(block, sectorCount(f.BlockSize)) {
		exponent.Add(exponent, m.Mul(m, a.a[k]))
	}
	base := a.mul(a.h(f, f.BlockDigest(block)), a.generatorPower(exponent))
	return encode(a.power(base, func(order *big.Int) *big.Int { return new(big.Int).ModInverse(e, order) }))
}

func (a author) generatorPower(exponent *big.Int) *big.Int {
	return a.power(a.fdh("generator"), func(order *big.Int) *big.Int { return new(big.Int).Mod(exponent, order) })
}

// power raises base modulo p and q apart, each to the exponent for that group's order, and joins the results.
func (a author) power(base *big.Int, exponent func(order *big.Int) *big.Int) *big.Int {
	modulo := func(prime *big.Int) *big.Int { return new(big.Int).Exp(base, exponent(minusOne(prime)), prime) }
	x, y := modulo(a.p), modulo(a.q)
	x.Sub(x, y).Mul(x, new(big.Int).ModInverse(a.q, a.p)).Mod(x, a.p)
	return x.Mul(x, a.q).Add(x, y)
}

type key struct {
	group
	u    []*big.Int
	hash core.Bytes
}

func (k key) Hash() core.Bytes { return k.hash }

func (k key) Open(f core.File) (protocol.File, error) {
	s := sectorCount(f.BlockSize)
	if s > len(k.u) {
		return nil, rule.Broken("KEY-4", "the key is too small for the file")
	}
	return wang.NewFile(f, tags{k.group, f, k.u[:s]}), nil
}

func passesFermat(x *big.Int) bool {
	return new(big.Int).Exp(big.NewInt(2), minusOne(x), x).Cmp(one) == 0
}
