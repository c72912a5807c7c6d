package curve

import (
	"math/big"

	"github.com/cloudflare/circl/ecc/bls12381"

	"pdp/rule"
)

// ScalarSize is the length of a scalar's encoding.
const ScalarSize = bls12381.ScalarSize

// A Scalar is an integer modulo r. The zero value is 0.
type Scalar struct{ n bls12381.Scalar }

// Order returns r.
func Order() *big.Int { return new(big.Int).SetBytes(bls12381.Order()) }

// Reduce returns a big-endian integer of any length, modulo r.
func Reduce(b []byte) (s Scalar) {
	s.n.SetBytes(b)
	return s
}

// NewScalar returns n, which is not negative, as a scalar.
func NewScalar(n int) (s Scalar) {
	s.n.SetUint64(uint64(n))
	return s
}

// DecodeScalar applies ENC-4. CIRCL alone would ignore trailing bytes.
func DecodeScalar(b []byte) (s Scalar, err error) {
	valid := len(b) == ScalarSize && s.n.UnmarshalBinary(b) == nil
	return s, rule.Require(valid, "ENC-4", "a scalar is not 32 bytes below r")
}

// Bytes returns the scalar's encoding.
func (s Scalar) Bytes() []byte {
	b, _ := s.n.MarshalBinary() // It never fails.
	return b
}

// Int returns the scalar as an integer below r.
func (s Scalar) Int() *big.Int { return new(big.Int).SetBytes(s.Bytes()) }

// Add returns s + t.
func (s Scalar) Add(t Scalar) Scalar { s.n.Add(&s.n, &t.n); return s }

// Sub returns s − t.
func (s Scalar) Sub(t Scalar) Scalar { s.n.Sub(&s.n, &t.n); return s }

// Mul returns s · t.
func (s Scalar) Mul(t Scalar) Scalar { s.n.Mul(&s.n, &t.n); return s }

// Inverse returns 1/s.
func (s Scalar) Inverse() (inverse Scalar) { inverse.n.Inv(&s.n); return inverse }

// Equal reports whether s = t.
func (s Scalar) Equal(t Scalar) bool { return s.n.IsEqual(&t.n) == 1 }

// Dot returns Σ a_i·b_i over the indices of b.
func Dot(a, b []Scalar) (sum Scalar) {
	for i := range b {
		sum = sum.Add(a[i].Mul(b[i]))
	}
	return sum
}

// MarshalText writes the encoding in hex.
func (s Scalar) MarshalText() ([]byte, error) { return toHex(s.Bytes()), nil }

// UnmarshalText reads hex, and applies DecodeScalar.
func (s *Scalar) UnmarshalText(text []byte) error { return fromHex(s, text, DecodeScalar) }
