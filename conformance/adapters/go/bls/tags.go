package bls

import (
	"pdp/core"
	"pdp/curve"
	"pdp/rule"
)

// H returns the point of a block, given the leaf or label that names it.
func H(file core.File, name core.Bytes) curve.G1 {
	return curve.HashToG1(file.Frame("tag", file.ID, name))
}

// HashProduct returns Π H(name_i)^ν_i.
func HashProduct(file core.File, names []core.Bytes, nu []curve.Scalar) curve.G1 {
	return curve.MultiExp(core.Map(names, func(name core.Bytes) curve.G1 { return H(file, name) }), nu)
}

// Tag returns (h · Π u_k^m_k)^x (TAG-1).
func (s Secret) Tag(h curve.G1, m []curve.Scalar, x curve.Scalar) curve.G1 {
	return h.Mul(curve.GeneratorExp(curve.Dot(s.A, m))).Exp(x)
}

// CheckTags decodes a record's tags, and rejects by the requirement id unless there are count of them.
func CheckTags(record *core.Record, count int, id string) error {
	if len(record.Tags) != count {
		return rule.Broken(id, "a record has the wrong number of tags")
	}
	_, err := core.DecodeAll(record.Tags, curve.DecodeG1)
	return err
}

// Sigma returns Π tag_i^ν_i (TAG-2).
func Sigma(tags []core.Bytes, nu []curve.Scalar) (curve.G1, error) {
	points, err := core.DecodeAll(tags, curve.DecodeG1)
	if err != nil {
		return curve.G1{}, err
	}
	return curve.MultiExp(points, nu), nil
}

// Mu returns Σ ν_i·m_ik for each of the key's generators, over the blocks' sectors (TAG-2).
func (k Key) Mu(blocks []core.Bytes, nu []curve.Scalar) []curve.Scalar {
	return Sums(core.Map(blocks, func(block core.Bytes) []curve.Scalar { return core.Sectors(block, len(k.U)) }), nu)
}

// Sums returns Σ ν_i·rows_i, for one or more rows of one length.
func Sums(rows [][]curve.Scalar, nu []curve.Scalar) []curve.Scalar {
	sums := make([]curve.Scalar, len(rows[0]))
	for i, row := range rows {
		for k, m := range row {
			sums[k] = sums[k].Add(nu[i].Mul(m))
		}
	}
	return sums
}

// Term applies TAG-3, and returns e(hashes · Π u_k^μ_k, y_i): one factor of an equation's right side.
func (k Key) Term(i int, hashes curve.G1, mu []curve.Scalar) (curve.Pair, error) {
	if len(mu) != len(k.U) {
		return curve.Pair{}, rule.Broken("TAG-3", "there is not one sum for each sector")
	}
	return curve.Pair{P: hashes.Mul(curve.MultiExp(k.U, mu)), Q: k.Y[i]}, nil
}

// Holds reports whether e(σ, g2) is the product of the terms.
func Holds(sigma curve.G1, terms ...curve.Pair) bool {
	return curve.PairingsEqual(curve.Pair{P: sigma, Q: curve.Generator2}, terms...)
}

// CheckEquation applies TAG-4.
func CheckEquation(sigma curve.G1, terms ...curve.Pair) error {
	return rule.Require(Holds(sigma, terms...), "TAG-4", "the equation does not hold")
}
