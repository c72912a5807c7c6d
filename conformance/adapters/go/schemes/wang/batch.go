package wang

import (
	"pdp/bls"
	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
	"pdp/rule"
)

// BatchSchema is the file that defines a batch proof.
const BatchSchema = "batch.json"

const maxBatch = 1024

// A BatchProof answers the challenges to several files with one σ.
type BatchProof struct {
	core.Header
	Sigma curve.G1 `json:"sigma"`
	Parts []part   `json:"parts"`
}

// A Batch is a verifier for each of some files of wang/v1, under distinct keys.
type Batch []*protocol.Verifier

// NewBatch checks the anchors, BATCH-1 and BATCH-6.
func NewBatch(suite protocol.Suite, anchors []core.Message) (Batch, error) {
	if err := checkBatchSize(len(anchors)); err != nil {
		return nil, err
	}
	var batch Batch
	seen := map[string]bool{}
	for _, anchor := range anchors {
		verifier, err := suite.Verifier(anchor)
		if err != nil {
			return nil, err
		}
		y := string(verifier.Owner.Public.Y[0])
		if seen[y] {
			return nil, rule.Broken("BATCH-6", "two files have the same y")
		}
		seen[y] = true
		batch = append(batch, verifier)
	}
	return batch, nil
}

// Challenge is ChallengeBatch.
func (b Batch) Challenge(selection core.Selection, seed core.Bytes) (challenges []core.Challenge, err error) {
	challenges = make([]core.Challenge, len(b))
	for k, verifier := range b {
		if challenges[k], err = verifier.Challenge(selection, seed); err != nil {
			return nil, err
		}
	}
	return challenges, nil
}

// Aggregate joins ordinary proofs (BATCH-3).
func Aggregate(suite core.Suite, proofs []core.Message) (BatchProof, error) {
	joined := BatchProof{Header: suite.Header("batch-proof"), Sigma: curve.Product()}
	for _, message := range proofs {
		var p proof
		if err := suite.Decode("Proof", message, &p); err != nil {
			return BatchProof{}, err
		}
		sigma, err := curve.DecodeG1(p.Sigma)
		if err != nil {
			return BatchProof{}, err
		}
		joined.Sigma, joined.Parts = joined.Sigma.Mul(sigma), append(joined.Parts, p.part)
	}
	return joined, checkBatchSize(len(proofs))
}

// Verify is VerifyBatch.
func (b Batch) Verify(challenges []core.Message, message core.Message) error {
	var p BatchProof
	if err := b[0].Suite.DecodeBy(BatchSchema, "BatchProof", message, &p); err != nil {
		return err
	}
	return b.verify(challenges, p)
}

func (b Batch) verify(challenges []core.Message, p BatchProof) error {
	if err := b.checkCounts(len(challenges), len(p.Parts)); err != nil {
		return err
	}
	terms := make([]curve.Pair, len(b))
	for k, verifier := range b {
		query, err := verifier.Expand(challenges[k])
		if err != nil {
			return err
		}
		f := verifier.File.(file)
		leaves, err := f.Leaves(verifier.Anchor, p.Parts[k].Tree, query.Indices)
		if err != nil {
			return err
		}
		if terms[k], err = f.tags.(blsTags).term(leaves, query.Coefficients, p.Parts[k].Mu); err != nil {
			return err
		}
	}
	return bls.CheckEquation(p.Sigma, terms...)
}

// FindFaults returns the positions of the files at fault, given each file's ordinary proof (BATCH-7).
func (b Batch) FindFaults(challenges, proofs []core.Message) ([]int, error) {
	if err := b.checkCounts(len(challenges), len(proofs)); err != nil {
		return nil, err
	}
	return core.Bisect(len(b), func(from, to int) bool {
		joined, err := Aggregate(b[0].Suite.Suite, proofs[from:to])
		return err == nil && b[from:to].verify(challenges[from:to], joined) == nil
	}), nil
}

func (b Batch) checkCounts(challenges, proofs int) error {
	return rule.Require(challenges == len(b) && proofs == len(b), "BATCH-4", "there is not one challenge and proof for each file")
}

func checkBatchSize(files int) error {
	return rule.Require(files >= 1 && files <= maxBatch, "BATCH-1", "the batch is empty or too large")
}
