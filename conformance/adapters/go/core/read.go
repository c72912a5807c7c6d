package core

import "pdp/rule"

// A ReadRequest asks for one copy of some blocks.
type ReadRequest struct {
	Indices []int
	Copy    int
}

// Check applies READ-1 and CHAL-1 to CHAL-4.
func (r ReadRequest) Check(state State) error {
	if err := state.Parameters.CheckCopy(r.Copy); err != nil {
		return err
	}
	return Selection{Indices: r.Indices}.Check(state.BlockCount)
}

// CheckReadCount applies READ-2.
func CheckReadCount(blocks, indices int) error {
	return rule.Require(blocks == indices, "READ-2", "there is not one block for each index")
}

// CheckAuthentic applies READ-2 and READ-3 to returned blocks, given the digest that each should have.
func CheckAuthentic(blocks, expected []Bytes, digest func(Bytes) Bytes) error {
	if err := CheckReadCount(len(blocks), len(expected)); err != nil {
		return err
	}
	for i, block := range blocks {
		if !digest(block).Equal(expected[i]) {
			return rule.Broken("READ-3", "a block is not authentic")
		}
	}
	return nil
}
