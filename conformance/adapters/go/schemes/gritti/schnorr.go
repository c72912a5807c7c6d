package gritti

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/rule"
)

// A response is a proof, or an update proof. That of an update which writes nothing has only the header.
type response struct {
	core.Header
	C *curve.G1      `json:"c,omitempty"`
	R *curve.G1      `json:"R,omitempty"`
	Z []curve.Scalar `json:"z,omitempty"`
}

func (f file) statement(c core.Challenge) core.Bytes {
	return f.Digest("statement", c.State, c.Seed, c.Count, core.ListOf(c.Indices))
}

func (f file) gamma(statement core.Bytes, c, commitment curve.G1) curve.Scalar {
	return f.Stream("gamma", statement, core.Encode(c), core.Encode(commitment)).Scalar()
}

// respond is Respond, over the challenged records.
func (f file) respond(messageType string, query core.Query, records []*core.Record, seed core.Bytes) (response, error) {
	sigma, err := bls.Sigma(core.TagsOf(records, 0), query.Coefficients)
	if err != nil {
		return response{}, err
	}
	rows := core.Map(records, func(r *core.Record) []curve.Scalar { return exponents(r.Copies[0], f.BlockSize) })
	mu := bls.Sums(rows, query.Coefficients)

	statement := f.statement(query.Challenge)
	witness := f.Digest("witness", core.Encode(sigma), core.ListOf(core.Map(mu[1:], core.Encode[curve.Scalar])))
	nonces := f.Stream("nonces", seed, statement, witness)
	mu[0] = nonces.Scalar()
	r := nonces.Scalars(len(mu))

	c, commitment := sigma.Mul(f.key.w.Exp(mu[0])), curve.MultiExp(f.key.U, r)
	gamma := f.gamma(statement, c, commitment)
	z := core.Times(len(mu), func(j int) curve.Scalar { return r[j].Add(gamma.Mul(mu[j])) })
	return response{f.Header(messageType), &c, &commitment, z}, nil
}

// check is Check, with the labels that a table has at the challenged indices.
func (f file) check(query core.Query, table core.Bytes, p response) error {
	if len(p.Z) != len(f.key.U) {
		return rule.Broken("GRITTI-7", "z does not have one scalar for each generator")
	}
	gamma := f.gamma(f.statement(query.Challenge), *p.C, *p.R)
	hashes := bls.HashProduct(f.File, core.Entries(table, core.LabelSize, query.Indices), query.Coefficients)
	b := hashes.Exp(gamma).Mul(curve.MultiExp(f.key.U, p.Z))
	return bls.CheckEquation(b, curve.Pair{P: p.C.Exp(gamma), Q: f.key.Y[0]}, curve.Pair{P: *p.R, Q: curve.Generator2})
}
