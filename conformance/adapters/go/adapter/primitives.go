package adapter

import (
	"encoding/hex"

	"pdp/core"
	"pdp/curve"
	"pdp/tree"
)

var primitives = feature{"primitives", "adapter-primitives.json", methods{
	"decodePoint":     handle(decodePoint),
	"decodeScalar":    handle(decodeScalar),
	"hashToG1":        handle(hashToG1),
	"frame":           handle(frame),
	"draw":            handle(draw),
	"verifySignature": handle(verifySignature),
	"sectors":         handle(sectors),
	"expandChallenge": handle(expandChallenge),
	"editTree":        handle(editTree),
}}

type (
	decodeParams struct {
		Group string
		Bytes core.Bytes
	}
	messageParams struct{ Key, Message, Signature core.Bytes }
	frameParams   struct {
		Purpose                string
		Fields, Context, Draws []any
		Seed                   core.Bytes
	}
	sectorsParams struct {
		Block     core.Bytes
		BlockSize int
	}
	expandParams struct {
		Challenge  core.Challenge
		BlockCount int
	}
	treeParams struct {
		Leaves []core.Bytes
		Edits  []tree.Edit
	}
)

func decodePoint(_ *session, p decodeParams) (outputs, error) {
	if p.Group == "G1" {
		point, err := curve.DecodeG1(p.Bytes)
		return outputs{"doubled": core.Encode(point.Mul(point))}, err
	}
	point, err := curve.DecodeG2(p.Bytes)
	return outputs{"doubled": core.Encode(point.Mul(point))}, err
}

func decodeScalar(_ *session, p decodeParams) (outputs, error) {
	_, err := curve.DecodeScalar(p.Bytes)
	return nil, err
}

func hashToG1(_ *session, p messageParams) (outputs, error) {
	return outputs{"point": curve.HashToG1(p.Message)}, nil
}

func frame(s *session, p frameParams) (outputs, error) {
	return outputs{"bytes": s.suite.Frame(p.Purpose, core.Map(p.Fields, toField)...)}, nil
}

// toField takes a value that fits the schema of a field.
func toField(value any) core.Field {
	switch v := value.(type) {
	case float64:
		return int(v)
	case []any:
		return core.Map(v, toField)
	}
	b, _ := hex.DecodeString(value.(string))
	return core.Bytes(b)
}

func draw(s *session, p frameParams) (outputs, error) {
	stream := s.suite.Stream(p.Purpose, p.Seed, core.Map(p.Context, toField)...)
	return outputs{"values": core.Map(p.Draws, func(kind any) any {
		switch kind {
		case "scalar":
			return stream.Scalar()
		case "coefficient":
			return encodeCoefficient(stream.Coefficient())
		}
		argument := kind.(map[string]any)
		if bound, ok := argument["below"].(float64); ok {
			return stream.Below(int(bound))
		}
		return stream.Bytes(int(argument["bytes"].(float64)))
	})}, nil
}

func encodeCoefficient(nu curve.Scalar) core.Bytes {
	return nu.Bytes()[curve.ScalarSize-core.CoefficientSize:]
}

func verifySignature(_ *session, p messageParams) (outputs, error) {
	return nil, core.CheckSignature(p.Key, p.Message, p.Signature, "SIG-2")
}

func sectors(_ *session, p sectorsParams) (outputs, error) {
	if err := core.CheckBlock(p.Block, p.BlockSize); err != nil {
		return nil, err
	}
	return outputs{"sectors": core.Sectors(p.Block, core.SectorCount(p.BlockSize, core.SectorSize))}, nil
}

func expandChallenge(s *session, p expandParams) (outputs, error) {
	query, err := s.suite.Expand(p.Challenge, p.BlockCount)
	return outputs{"indices": query.Indices, "coefficients": core.Map(query.Coefficients, encodeCoefficient)}, err
}

func editTree(s *session, p treeParams) (outputs, error) {
	if _, err := core.CheckEdits(p.Edits, len(p.Leaves)); err != nil {
		return nil, err
	}
	before := tree.Build(s.suite.Suite, p.Leaves)
	after, proof := before.Apply(p.Edits)
	return outputs{"before": before.Hash(), "after": after.Hash(), "proof": proof}, nil
}
