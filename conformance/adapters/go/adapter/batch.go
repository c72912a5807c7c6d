package adapter

import (
	"pdp/core"
	"pdp/schemes/wang"
)

var batch = feature{"batch", wang.BatchSchema, methods{
	"challengeBatch":  asBatch(challengeBatch),
	"aggregateProofs": handle(aggregateProofs),
	"verifyBatch":     asBatch(verifyBatch),
	"findFaults":      asBatch(findFaults),
}}

type batchParams struct {
	Selection          core.Selection
	Challenges, Proofs []core.Message
	Proof              core.Message
	Seed               core.Bytes
}

// asBatch is handle for a method that has anchors.
func asBatch(run func(wang.Batch, batchParams) (outputs, error)) method {
	return withRole(func(s *session, params map[string]any) (wang.Batch, error) {
		return wang.NewBatch(s.suite, params["anchors"].([]core.Message))
	}, run)
}

func challengeBatch(files wang.Batch, p batchParams) (outputs, error) {
	challenges, err := files.Challenge(p.Selection, p.Seed)
	return outputs{"challenges": challenges}, err
}

func aggregateProofs(s *session, p batchParams) (outputs, error) {
	return proofOutput(wang.Aggregate(s.suite.Suite, p.Proofs))
}

func verifyBatch(files wang.Batch, p batchParams) (outputs, error) {
	return nil, files.Verify(p.Challenges, p.Proof)
}

func findFaults(files wang.Batch, p batchParams) (outputs, error) {
	faulty, err := files.FindFaults(p.Challenges, p.Proofs)
	return outputs{"faulty": faulty}, err
}
