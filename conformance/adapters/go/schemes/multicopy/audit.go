package multicopy

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
	"pdp/tree"
)

// A proof has Sigma, and a copy-proof has Sigmas. Only tb has Trees.
type proof struct {
	core.Header
	Sigma  *curve.G1        `json:"sigma,omitempty"`
	Sigmas []curve.G1       `json:"sigmas,omitempty"`
	Mu     [][]curve.Scalar `json:"mu"`
	Trees  []tree.Proof     `json:"trees,omitempty"`
}

// Only a read proof of tb has Tree and Directory.
type readProof struct {
	core.Header
	Blocks    []core.Bytes `json:"blocks"`
	Tree      tree.Proof   `json:"tree,omitempty"`
	Directory tree.Proof   `json:"directory,omitempty"`
}

// An auditedFile is the File of tb or mb.
type auditedFile interface {
	// terms returns e(base_i, y_i) for each copy.
	terms(protocol.Anchor, core.Query, proof) ([]curve.Pair, error)
}

// An auditedIndex is the Index of tb or mb.
type auditedIndex interface {
	// copyProof returns a proof with a σ for each of a record's tags.
	copyProof(protocol.Stored, core.Query) (proof, error)
}

// A file is what the Files of tb and mb share.
type file struct {
	core.File
	key bls.Key
}

func (f file) CheckRecord(record *core.Record) error {
	if err := f.CheckCopies(record); err != nil {
		return err
	}
	if hasSeparateTags(f.Parameters) {
		return bls.CheckTags(record, f.Copies, "MC-4")
	}
	return bls.CheckTags(record, 1, "MC-4")
}

// aggregate returns a copy-proof without trees.
func (f file) aggregate(stored protocol.Stored, query core.Query) (proof, error) {
	records, nu := core.Pick(stored.Records, query.Indices), query.Coefficients
	p := proof{Header: f.Header("copy-proof")}
	p.Mu = core.Times(f.Copies, func(i int) []curve.Scalar { return f.key.Mu(core.CopiesOf(records, i), nu) })
	for i := range records[0].Tags {
		sigma, err := bls.Sigma(core.TagsOf(records, i), nu)
		if err != nil {
			return proof{}, err
		}
		p.Sigmas = append(p.Sigmas, sigma)
	}
	return p, nil
}

// prove applies MC-5.
func prove(x auditedIndex, stored protocol.Stored, query core.Query) (any, error) {
	p, err := x.copyProof(stored, query)
	sigma := curve.Product(p.Sigmas...)
	p.Type, p.Sigma, p.Sigmas = "proof", &sigma, nil
	return p, err
}

func (f file) verify(scheme auditedFile, anchor protocol.Anchor, query core.Query, message core.Message) error {
	var p proof
	if err := f.Decode("Proof", message, &p); err != nil {
		return err
	}
	terms, err := scheme.terms(anchor, query, p)
	if err != nil {
		return err
	}
	return bls.CheckEquation(*p.Sigma, terms...)
}

// join returns the terms, given Π_j H_ij^ν_j for each copy.
func (f file) join(hashes []curve.G1, mu [][]curve.Scalar) (terms []curve.Pair, err error) {
	if err := checkEachCopy(len(mu), f.Copies); err != nil {
		return nil, err
	}
	terms = make([]curve.Pair, f.Copies)
	for i := range terms {
		if terms[i], err = f.key.Term(i, hashes[i], mu[i]); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

func checkEachCopy(items, copies int) error {
	return rule.Require(items == copies, "MC-6", "a list does not have one item for each copy")
}
