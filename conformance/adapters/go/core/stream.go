package core

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"math"
	"math/big"

	"pdp/curve"
)

// Sizes in bytes.
const (
	SeedSize        = 32
	CoefficientSize = 16
)

// A Stream expands a seed (RAND-1).
type Stream struct {
	mac            hash.Hash
	prefix, unread []byte
	counter        int
}

// Stream returns the stream of a seed for a purpose and a context.
func (s Suite) Stream(purpose string, seed Bytes, context ...Field) *Stream {
	return &Stream{mac: hmac.New(sha256.New, seed), prefix: s.Frame(purpose, context...)}
}

// Bytes draws n bytes.
func (s *Stream) Bytes(n int) Bytes {
	for len(s.unread) < n {
		s.mac.Reset()
		s.mac.Write(s.prefix)
		s.mac.Write(appendField(nil, s.counter))
		s.unread = s.mac.Sum(s.unread)
		s.counter++
	}
	drawn := s.unread[:n:n]
	s.unread = s.unread[n:]
	return drawn
}

// Int draws n bytes, and reads them as an integer.
func (s *Stream) Int(n int) *big.Int { return new(big.Int).SetBytes(s.Bytes(n)) }

// Scalar draws a scalar that is not zero.
func (s *Stream) Scalar() curve.Scalar {
	n := s.Int(48)
	n.Mod(n, new(big.Int).Sub(curve.Order(), big.NewInt(1)))
	return curve.Reduce(n.Bytes()).Add(curve.NewScalar(1))
}

// Scalars draws n scalars.
func (s *Stream) Scalars(n int) []curve.Scalar {
	return Times(n, func(int) curve.Scalar { return s.Scalar() })
}

// Coefficient draws a 128-bit integer that is not zero.
func (s *Stream) Coefficient() curve.Scalar {
	for {
		if n := s.Int(CoefficientSize); n.Sign() != 0 {
			return curve.Reduce(n.Bytes())
		}
	}
}

// Coefficients draws n coefficients.
func (s *Stream) Coefficients(n int) []curve.Scalar {
	return Times(n, func(int) curve.Scalar { return s.Coefficient() })
}

// Below draws an integer from 0 to bound − 1, without bias.
func (s *Stream) Below(bound int) int {
	m := uint64(bound)
	excess := -m % m // 2^64 mod m
	for {
		if v := binary.BigEndian.Uint64(s.Bytes(8)); v <= math.MaxUint64-excess {
			return int(v % m)
		}
	}
}
