// Package curve wraps CIRCL's BLS12-381 in immutable values with strict encodings.
// Groups are written as products, as in the specification.
package curve

import (
	"encoding/hex"

	"github.com/cloudflare/circl/ecc/bls12381"

	"pdp/memo"
	"pdp/rule"
)

const hashDomain = "PDP-CONFORMANCE-V01-CS01-with-BLS12381G1_XMD:SHA-256_SSWU_RO_"

// G1 is a point of the first group. Its zero value is not a point.
type G1 struct{ p bls12381.G1 }

// G2 is a point of the second group. Its zero value is not a point.
type G2 struct{ p bls12381.G2 }

// The standard generators.
var (
	generator1 = G1{*bls12381.G1Generator()}
	Generator2 = G2{*bls12381.G2Generator()}
)

// memoSize bounds the inputs of each memo, in bytes. It has room for the tags of the largest audit.
const memoSize = 4 << 20

var (
	decodedG1 = memo.New[G1](memoSize)
	decodedG2 = memo.New[G2](memoSize)
	hashed    = memo.New[G1](memoSize)
)

// DecodeG1 applies ENC-1 to ENC-3.
func DecodeG1(b []byte) (G1, error) {
	return decodedG1.Get(b, func() (g G1, err error) {
		err = decode(b, bls12381.G1SizeCompressed, g.p.SetBytes)
		return g, err
	})
}

// DecodeG2 applies ENC-1 to ENC-3.
func DecodeG2(b []byte) (G2, error) {
	return decodedG2.Get(b, func() (g G2, err error) {
		err = decode(b, bls12381.G2SizeCompressed, g.p.SetBytes)
		return g, err
	})
}

// decode guards CIRCL's decoder, which alone takes uncompressed points, trailing bytes,
// and an identity with the sign flag.
func decode(b []byte, size int, setBytes func([]byte) error) error {
	const compressed, identity = 0x80, 0x40
	if len(b) != size || b[0]&compressed == 0 || b[0]&identity != 0 && b[0] != compressed|identity {
		return rule.Broken("ENC-1", "a point has the wrong length or flags")
	}
	return rule.Require(setBytes(b) == nil, "ENC-1 to ENC-3", "the bytes are no point of the group")
}

// HashToG1 is that of ENC-6.
func HashToG1(message []byte) G1 {
	point, _ := hashed.Get(message, func() (g G1, _ error) {
		g.p.Hash(message, []byte(hashDomain))
		return g, nil
	})
	return point
}

// Product multiplies points. That of none is the identity.
func Product(points ...G1) (product G1) {
	product.p.SetIdentity()
	for _, point := range points {
		product = product.Mul(point)
	}
	return product
}

// Mul returns g · h.
func (g G1) Mul(h G1) (product G1) { product.p.Add(&g.p, &h.p); return product }

// Mul returns g · h.
func (g G2) Mul(h G2) (product G2) { product.p.Add(&g.p, &h.p); return product }

// Exp returns g^s.
func (g G1) Exp(s Scalar) (power G1) { power.p.ScalarMult(&s.n, &g.p); return power }

// Exp returns g^s.
func (g G2) Exp(s Scalar) (power G2) { power.p.ScalarMult(&s.n, &g.p); return power }

// IsIdentity reports whether g is the identity.
func (g G1) IsIdentity() bool { return g.p.IsIdentity() }

// IsIdentity reports whether g is the identity.
func (g G2) IsIdentity() bool { return g.p.IsIdentity() }

// Bytes returns the compressed encoding.
func (g G1) Bytes() []byte { return g.p.BytesCompressed() }

// Bytes returns the compressed encoding.
func (g G2) Bytes() []byte { return g.p.BytesCompressed() }

// MarshalText writes the encoding in hex.
func (g G1) MarshalText() ([]byte, error) { return toHex(g.Bytes()), nil }

// UnmarshalText reads hex, and applies DecodeG1.
func (g *G1) UnmarshalText(text []byte) error { return fromHex(g, text, DecodeG1) }

func toHex(b []byte) []byte { return []byte(hex.EncodeToString(b)) }

func fromHex[T any](into *T, text []byte, decode func([]byte) (T, error)) error {
	b, err := hex.DecodeString(string(text))
	if err == nil {
		*into, err = decode(b)
	}
	return err
}
