package tree

import (
	"pdp/core"
	"pdp/rule"
)

const maxDepth = 80

// A Proof is a pruned tree in preorder.
type Proof []node

type node struct {
	Kind  kind       `json:"kind"`
	Value core.Bytes `json:"value,omitempty"`
	Hash  core.Bytes `json:"hash,omitempty"`
	Count int        `json:"count,omitempty"`
}

// ProveLeaves prunes a whole tree to the walk of LeafAt over valid indices.
func (t *Tree) ProveLeaves(indices ...int) Proof {
	w := walk{}
	if _, err := w.leaves(t, indices); err != nil {
		panic("tree: proving from a pruned tree")
	}
	return w.prune(t, nil)
}

// Apply makes valid edits to a whole tree. It returns the new tree, and the old one pruned to that walk.
func (t *Tree) Apply(edits []Edit) (*Tree, Proof) {
	w := walk{}
	next, err := w.edits(t, edits)
	if err != nil {
		panic("tree: proving from a pruned tree")
	}
	return next, w.prune(t, nil)
}

func (w walk) prune(t *Tree, proof Proof) Proof {
	switch {
	case !w[t]:
		return append(proof, node{Kind: prunedKind, Hash: t.hash, Count: t.count})
	case t.kind == leafKind:
		return append(proof, node{Kind: leafKind, Value: t.value})
	}
	return w.prune(t.right, w.prune(t.left, append(proof, node{Kind: branchKind})))
}

// Rebuild returns the listed tree, which has to have count leaves (TREE-3, TREE-4, TREE-6).
// Its hash is still to be checked.
func (p Proof) Rebuild(suite core.Suite, count int) (*Tree, error) {
	t, err := p.take(suite, 0)
	if err != nil {
		return nil, err
	}
	if len(p) > 0 {
		return nil, rule.Broken("TREE-3", "nodes follow the tree")
	}
	return t, rule.Require(t.count == count, "TREE-6", "the tree has another number of leaves")
}

// take removes one subtree from the front of the list.
func (p *Proof) take(suite core.Suite, depth int) (*Tree, error) {
	if len(*p) == 0 {
		return nil, rule.Broken("TREE-3", "the list ends inside the tree")
	}
	first := (*p)[0]
	*p = (*p)[1:]
	switch {
	case first.Kind == prunedKind:
		return &Tree{suite: suite, kind: prunedKind, hash: first.Hash, count: first.Count}, nil
	case depth > maxDepth:
		return nil, rule.Broken("TREE-4", "the tree is too deep")
	case first.Kind == leafKind:
		return leaf(suite, first.Value), nil
	}
	l, err := p.take(suite, depth+1)
	if err != nil {
		return nil, err
	}
	r, err := p.take(suite, depth+1)
	if err != nil {
		return nil, err
	}
	return branch(l, r), nil
}

// CheckHash applies TREE-5.
func (t *Tree) CheckHash(signed core.Bytes) error {
	return rule.Require(t.hash.Equal(signed), "TREE-5", "the tree is not the signed one")
}

// Leaves runs the walk of LeafAt on a rebuilt tree (TREE-7, TREE-8).
func (t *Tree) Leaves(indices ...int) ([]core.Bytes, error) {
	w := walk{}
	values, err := w.leaves(t, indices)
	if err != nil {
		return nil, err
	}
	return values, w.checkCovers(t)
}

// Replay runs the walk of Edit on a rebuilt tree (TREE-7, TREE-8), and returns the new hash.
func (t *Tree) Replay(edits []Edit) (core.Bytes, error) {
	w := walk{}
	next, err := w.edits(t, edits)
	if err != nil {
		return nil, err
	}
	return next.hash, w.checkCovers(t)
}

func (w walk) checkCovers(t *Tree) error {
	return rule.Require(w.covers(t), "TREE-8", "the tree shows more than the walk opens")
}

func (w walk) covers(t *Tree) bool {
	return t.kind == prunedKind || w[t] && (t.kind == leafKind || w.covers(t.left) && w.covers(t.right))
}

// Leaves checks the proof against a signed hash and count, and returns the values at the indices.
func (p Proof) Leaves(suite core.Suite, hash core.Bytes, count int, indices ...int) ([]core.Bytes, error) {
	t, err := p.authenticate(suite, hash, count)
	if err != nil {
		return nil, err
	}
	return t.Leaves(indices...)
}

// Replay checks the proof against a signed hash and count, and returns the hash after the edits.
func (p Proof) Replay(suite core.Suite, hash core.Bytes, count int, edits []Edit) (core.Bytes, error) {
	t, err := p.authenticate(suite, hash, count)
	if err != nil {
		return nil, err
	}
	return t.Replay(edits)
}

func (p Proof) authenticate(suite core.Suite, hash core.Bytes, count int) (*Tree, error) {
	t, err := p.Rebuild(suite, count)
	if err != nil {
		return nil, err
	}
	return t, t.CheckHash(hash)
}
