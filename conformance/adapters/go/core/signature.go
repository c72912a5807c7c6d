package core

import (
	"crypto/ed25519"
	"math/big"

	"pdp/rule"
)

// A Signer is an Ed25519 private key: the 32 bytes of RFC 8032.
type Signer Bytes

// Signer derives an owner's signing key from its secret.
func (s Suite) Signer(secret Bytes) Signer {
	return Signer(s.Stream("signer", secret).Bytes(ed25519.SeedSize))
}

// Public returns the public key.
func (s Signer) Public() Bytes { return Bytes(ed25519.NewKeyFromSeed(s)[ed25519.SeedSize:]) }

// Sign signs a frame.
func (s Signer) Sign(frame Bytes) Bytes { return ed25519.Sign(ed25519.NewKeyFromSeed(s), frame) }

// CheckSignature applies SIG-1 and SIG-2. An invalid signature breaks the requirement id.
func CheckSignature(key, frame, signature Bytes, id string) error {
	if isWeak(key) {
		return rule.Broken("SIG-1", "a signing key is not canonical, or has small order")
	}
	return rule.Require(ed25519.Verify(ed25519.PublicKey(key), frame, signature), id, "a signature is not valid")
}

var (
	edwardsModulus = new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 255), big.NewInt(19))
	orderEightY, _ = new(big.Int).SetString("05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826", 16)
)

func isWeak(key Bytes) bool {
	bigEndian := Times(len(key), func(i int) byte { return key[len(key)-1-i] })
	bigEndian[0] &= 0x7f
	y := new(big.Int).SetBytes(bigEndian)
	for _, n := range []*big.Int{y, new(big.Int).Sub(edwardsModulus, y)} {
		if n.Cmp(big.NewInt(1)) <= 0 || n.Cmp(orderEightY) == 0 {
			return true
		}
	}
	return false
}
