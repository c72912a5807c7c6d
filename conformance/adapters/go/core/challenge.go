package core

import (
	"sort"

	"pdp/curve"
	"pdp/rule"
)

const maxChallenged = 65536

// A Selection says which blocks to audit: a random Count of them, or those at Indices.
type Selection struct {
	Count   int   `json:"count,omitempty"`
	Indices []int `json:"indices,omitempty"`
	Copy    *int  `json:"copy,omitempty"`
}

// A Challenge asks for a proof from the state with the hash State.
type Challenge struct {
	Header
	State Bytes `json:"state"`
	Seed  Bytes `json:"seed"`
	Selection
}

// A Query is an expanded challenge.
type Query struct {
	Challenge    Challenge
	Indices      []int
	Coefficients []curve.Scalar
}

// Check applies CHAL-1 to CHAL-4 for a file of n blocks.
func (s Selection) Check(n int) error {
	if s.Count == 0 && len(s.Indices) == 0 {
		return rule.Broken("CHAL-1", "no block is asked for")
	}
	for i, index := range s.Indices {
		if i > 0 && index <= s.Indices[i-1] {
			return rule.Broken("CHAL-2", "the indices do not ascend")
		}
		if index >= n {
			return rule.Broken("CHAL-3", "an index is past the end")
		}
	}
	tooMany := len(s.Indices) > maxChallenged || s.Count > maxChallenged && n > maxChallenged
	return rule.Require(!tooMany, "CHAL-4", "too many blocks are asked for")
}

// Expand checks a challenge to a file of n blocks, and derives its indices and coefficients (CHAL-7).
func (s Suite) Expand(c Challenge, n int) (Query, error) {
	if err := c.Check(n); err != nil {
		return Query{}, err
	}
	indices := c.Indices
	if c.Count > 0 {
		indices = sample(s.Stream("indices", c.Seed, c.State), c.Count, n)
	}
	return Query{c, indices, s.Stream("coefficients", c.Seed, c.State).Coefficients(len(indices))}, nil
}

// sample is Floyd's algorithm.
func sample(stream *Stream, count, n int) []int {
	if count >= n {
		return Range(n)
	}
	chosen := make(map[int]bool, count)
	indices := make([]int, 0, count)
	for j := n - count; j < n; j++ {
		t := stream.Below(j + 1)
		if chosen[t] {
			t = j
		}
		chosen[t] = true
		indices = append(indices, t)
	}
	sort.Ints(indices)
	return indices
}
