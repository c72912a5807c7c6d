package curve

import "github.com/cloudflare/circl/ecc/bls12381"

// A Pair stands for e(P, Q).
type Pair struct {
	P G1
	Q G2
}

// PairingsEqual reports whether the pairing of left equals the product of those of right.
func PairingsEqual(left Pair, right ...Pair) bool {
	left.P.p.Neg()
	var ps []*bls12381.G1
	var qs []*bls12381.G2
	var signs []int
	for _, pair := range append([]Pair{left}, right...) {
		pair := pair
		// Such a pairing is 1. Given the identity of G1, CIRCL 1.3.1 returns 1 for the whole product,
		// so that a proof with the identity as σ would pass.
		if pair.P.IsIdentity() || pair.Q.IsIdentity() {
			continue
		}
		ps, qs, signs = append(ps, &pair.P.p), append(qs, &pair.Q.p), append(signs, 1)
	}
	return bls12381.ProdPairFrac(ps, qs, signs).IsIdentity()
}
