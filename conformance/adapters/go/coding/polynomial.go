package coding

import (
	"math/big"
	"math/bits"

	"pdp/core"
	"pdp/curve"
)

// A polynomial is its coefficients, the constant first.
type polynomial []curve.Scalar

// complete returns all n blocks, given exactly k of them.
//
// Let Z vanish where a block is missing. Then P·Z is known on the whole domain and has a degree below
// its size, and at a root of Z the product rule gives P = (P·Z)′ / Z′.
func (s shape) complete(known map[int][]curve.Scalar) [][]curve.Scalar {
	d := newDomain(s.n)
	var missing []curve.Scalar
	for i, point := range d {
		if known[i] == nil {
			missing = append(missing, point)
		}
	}
	z := vanishing(missing)
	values, slopes := d.evaluate(z), d.evaluate(z.scaledDerivative())

	blocks := make([][]curve.Scalar, s.n)
	for i := range blocks {
		if blocks[i] = known[i]; blocks[i] == nil {
			slopes[i] = slopes[i].Inverse()
		}
	}
	for j := 0; j < s.w; j++ {
		product := make([]curve.Scalar, len(d))
		for i, block := range known {
			product[i] = block[j].Mul(values[i])
		}
		derived := d.evaluate(d.interpolate(product).scaledDerivative())
		for i := range blocks {
			if known[i] == nil {
				blocks[i] = append(blocks[i], derived[i].Mul(slopes[i]))
			}
		}
	}
	return blocks
}

// scaledDerivative returns x·p′(x). The factor x cancels in a quotient of two.
func (p polynomial) scaledDerivative() polynomial {
	return core.Times(len(p), func(i int) curve.Scalar { return p[i].Mul(curve.NewScalar(i)) })
}

// vanishing returns Π (x − root).
func vanishing(roots []curve.Scalar) polynomial {
	one := curve.NewScalar(1)
	switch len(roots) {
	case 0:
		return polynomial{one}
	case 1:
		return polynomial{curve.Scalar{}.Sub(roots[0]), one}
	}
	d, half := newDomain(len(roots)+1), len(roots)/2
	a, b := d.evaluate(vanishing(roots[:half])), d.evaluate(vanishing(roots[half:]))
	return d.interpolate(core.Times(len(d), func(i int) curve.Scalar { return a[i].Mul(b[i]) }))[:len(roots)+1]
}

// A domain is the powers of ω.
type domain []curve.Scalar

// newDomain returns the smallest domain with at least n points.
func newDomain(n int) domain {
	log, r := bits.Len(uint(n-1)), curve.Order()
	exponent := new(big.Int).Sub(r, big.NewInt(1))
	omega := curve.Reduce(new(big.Int).Exp(big.NewInt(7), exponent.Rsh(exponent, uint(log)), r).Bytes())
	d := domain{curve.NewScalar(1)}
	for len(d) < 1<<log {
		d = append(d, d[len(d)-1].Mul(omega))
	}
	return d
}

// evaluate is the FFT of a polynomial that has no more coefficients than d has points.
func (d domain) evaluate(p polynomial) []curve.Scalar {
	values := make([]curve.Scalar, len(d))
	for i, coefficient := range p {
		values[bits.Reverse(uint(i))>>(bits.UintSize-bits.Len(uint(len(d)-1)))] = coefficient
	}
	for half := 1; half < len(d); half *= 2 {
		for start := 0; start < len(d); start += 2 * half {
			for i := 0; i < half; i++ {
				even, odd := values[start+i], values[start+half+i].Mul(d[i*len(d)/(2*half)])
				values[start+i], values[start+half+i] = even.Add(odd), even.Sub(odd)
			}
		}
	}
	return values
}

// interpolate is the inverse of evaluate.
func (d domain) interpolate(values []curve.Scalar) polynomial {
	reversed, scale := d.evaluate(values), curve.NewScalar(len(d)).Inverse()
	return core.Times(len(d), func(i int) curve.Scalar { return reversed[(len(d)-i)%len(d)].Mul(scale) })
}
