package curve

import (
	"math/big"

	"pdp/buckets"
)

// MultiExp returns Π points_i^exponents_i over the indices of exponents.
func MultiExp(points []G1, exponents []Scalar) G1 {
	bases, integers := make([]*G1, len(exponents)), make([]*big.Int, len(exponents))
	for i, exponent := range exponents {
		bases[i], integers[i] = &points[i], exponent.Int()
	}
	identity := Product()
	return *buckets.MultiExp(bases, integers, &identity, func(g, h *G1) *G1 {
		product := g.Mul(*h)
		return &product
	})
}

// generatorPowers[i][d] is g1 to the power that the byte d stands for at index i of a scalar.
var generatorPowers = func() (powers [ScalarSize][]G1) {
	base := generator1
	for i := ScalarSize - 1; i >= 0; i-- {
		power := Product()
		for d := 0; d < 256; d++ {
			powers[i], power = append(powers[i], power), power.Mul(base)
		}
		base = power
	}
	return powers
}()

// GeneratorExp returns g1^s.
func GeneratorExp(s Scalar) G1 {
	power := Product()
	for i, d := range s.Bytes() {
		power = power.Mul(generatorPowers[i][d])
	}
	return power
}
