package wangrsa

import (
	"math/big"

	"pdp/buckets"
	"pdp/core"
	"pdp/rule"
)

// A group is the integers modulo an owner's N.
type group struct {
	suite core.Suite
	n     *big.Int
}

func newGroup(suite core.Suite, n *big.Int) (group, error) {
	valid := n.Bit(0) == 1 && n.BitLen() == 8*elementSize
	return group{suite, n}, rule.Require(valid, "WRSA-2", "the modulus is even, or does not have 3072 bits")
}

func (g group) decode(b []byte) (*big.Int, error) {
	x := toInt(b)
	return x, rule.Require(x.Sign() > 0 && x.Cmp(g.n) < 0, "WRSA-3", "an element is 0, or not below N")
}

func (g group) decodeGenerator(b []byte) (*big.Int, error) {
	u, err := g.decode(b)
	if err != nil {
		return nil, err
	}
	valid := u.Cmp(one) != 0 && u.Cmp(minusOne(g.n)) != 0 && coprime(u, g.n)
	return u, rule.Require(valid, "WRSA-4", "a generator is ±1, or shares a factor with N")
}

func (g group) fdh(purpose string, fields ...core.Field) *big.Int {
	seed := g.suite.Digest(purpose, append(core.List{encode(g.n)}, fields...)...)
	x := g.suite.Stream("full-domain", seed).Int(elementSize + 16)
	return x.Mod(x, g.n)
}

func (g group) h(f core.File, leaf core.Bytes) *big.Int {
	return g.fdh("name", f.Frame("tag", f.ID, leaf))
}

func (g group) mul(x, y *big.Int) *big.Int {
	product := new(big.Int).Mul(x, y)
	return product.Mod(product, g.n)
}

func (g group) multiExp(bases, exponents []*big.Int) *big.Int {
	// For a few bases, the Montgomery form inside Exp saves more than buckets do.
	if len(bases) > 4 {
		return buckets.MultiExp(bases, exponents, one, g.mul)
	}
	product := one
	for i, base := range bases {
		product = g.mul(product, new(big.Int).Exp(base, exponents[i], g.n))
	}
	return product
}

func encode(element *big.Int) core.Bytes { return element.FillBytes(make([]byte, elementSize)) }

func toInt(b core.Bytes) *big.Int { return new(big.Int).SetBytes(b) }

func minusOne(x *big.Int) *big.Int { return new(big.Int).Sub(x, one) }

func coprime(x, y *big.Int) bool { return new(big.Int).GCD(nil, nil, x, y).Cmp(one) == 0 }
