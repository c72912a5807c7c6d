// Package bls holds the keys and tags of spec/core.md, on which the pairing suites build.
package bls

import (
	"pdp/core"
	"pdp/curve"
	"pdp/rule"
)

// A Secret holds an owner's exponents: X for the keys y, and A for the generators u.
type Secret struct {
	suite core.Suite
	Seed  core.Bytes
	X, A  []curve.Scalar
}

// Derive runs the secret part of KeyGen (KEY-1).
func Derive(suite core.Suite, secret core.Bytes, exponents, generators int) Secret {
	return Secret{suite, secret, suite.Stream("x", secret).Scalars(exponents), suite.Stream("u", secret).Scalars(generators)}
}

// PublicKey runs the rest of KeyGen.
func (s Secret) PublicKey() core.PublicKey {
	public := core.PublicKey{
		Header: s.suite.Header("public-key"),
		Signer: s.suite.Signer(s.Seed).Public(),
		Y:      core.Map(s.X, func(x curve.Scalar) core.Bytes { return curve.Generator2.Exp(x).Bytes() }),
		U:      core.Map(s.A, func(a curve.Scalar) core.Bytes { return curve.GeneratorExp(a).Bytes() }),
	}
	p := possessionPoint(s.suite, keyHash(s.suite, public))
	public.Possession = core.Map(s.X, func(x curve.Scalar) core.Bytes { return p.Exp(x).Bytes() })
	return public
}

// A Key is a public key that has passed KEY-2 and KEY-3.
type Key struct {
	Y    []curve.G2
	U    []curve.G1
	hash core.Bytes
}

// DecodeKey applies KEY-2 and KEY-3.
func DecodeKey(suite core.Suite, public core.PublicKey) (key Key, err error) {
	if key.Y, err = core.DecodeAll(public.Y, curve.DecodeG2); err != nil {
		return Key{}, err
	}
	if key.U, err = core.DecodeAll(public.U, curve.DecodeG1); err != nil {
		return Key{}, err
	}
	if hasIdentity(key.Y) || hasIdentity(key.U) {
		return Key{}, rule.Broken("KEY-2", "the key holds the identity")
	}
	proofs, err := core.DecodeAll(public.Possession, curve.DecodeG1)
	if err != nil {
		return Key{}, err
	}
	if len(proofs) != len(key.Y) {
		return Key{}, rule.Broken("KEY-3", "there is not one proof of possession for each y")
	}
	key.hash = keyHash(suite, public)
	p := possessionPoint(suite, key.hash)
	for i, proof := range proofs {
		if !Holds(proof, curve.Pair{P: p, Q: key.Y[i]}) {
			return Key{}, rule.Broken("KEY-3", "a proof of possession is not valid")
		}
	}
	return key, nil
}

// Hash returns keyHash.
func (k Key) Hash() core.Bytes { return k.hash }

// Restrict applies KEY-4, and returns the part of the key that a file uses.
func (k Key) Restrict(exponents, generators int) (Key, error) {
	if exponents > len(k.Y) || generators > len(k.U) {
		return Key{}, rule.Broken("KEY-4", "the key is too small for the file")
	}
	return Key{k.Y[:exponents], k.U[:generators], k.hash}, nil
}

func keyHash(suite core.Suite, public core.PublicKey) core.Bytes {
	return suite.Digest("public-key", public.Signer, core.ListOf(public.Y), core.ListOf(public.U))
}

func possessionPoint(suite core.Suite, keyHash core.Bytes) curve.G1 {
	return curve.HashToG1(suite.Frame("possession", keyHash))
}

func hasIdentity[T interface{ IsIdentity() bool }](points []T) bool {
	for _, point := range points {
		if point.IsIdentity() {
			return true
		}
	}
	return false
}
