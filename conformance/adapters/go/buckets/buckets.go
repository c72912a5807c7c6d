// Package buckets multiplies many powers by Pippenger's bucket method, in any commutative group.
package buckets

import (
	"math/big"
	"math/bits"
)

// MultiExp returns Π bases_i^exponents_i over the indices of exponents, none of which is negative.
// mul returns a new element, and leaves its factors as they are.
func MultiExp[T any](bases []*T, exponents []*big.Int, identity *T, mul func(x, y *T) *T) *T {
	times := func(x, y *T) *T {
		switch identity {
		case x:
			return y
		case y:
			return x
		}
		return mul(x, y)
	}
	length := 0
	for _, exponent := range exponents {
		if exponent.BitLen() > length {
			length = exponent.BitLen()
		}
	}
	// A window costs a multiplication for each base and two for each bucket, which this width balances.
	width := 1 + bits.Len(uint(len(exponents)))*3/5
	buckets := make([]*T, 1<<width)
	product := identity
	for window := (length+width-1)/width - 1; window >= 0; window-- {
		for i := 0; i < width; i++ {
			product = times(product, product)
		}
		for d := range buckets {
			buckets[d] = identity
		}
		for i, exponent := range exponents {
			if d := digit(exponent, window, width); d != 0 {
				buckets[d] = times(buckets[d], bases[i])
			}
		}
		// Bucket d is in d of the running products.
		running := identity
		for d := len(buckets) - 1; d > 0; d-- {
			running = times(running, buckets[d])
			product = times(product, running)
		}
	}
	return product
}

// digit returns the digit of n at a position, in base 2^width.
func digit(n *big.Int, position, width int) (d uint) {
	for i := 0; i < width; i++ {
		d |= n.Bit(position*width+i) << i
	}
	return d
}
