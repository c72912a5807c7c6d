package grants

import (
	"pdp/core"
	"pdp/rule"
)

const maxLifetime = 300

// A Gate makes a prover's decisions for one file. It remembers in memory only, which falls short of GRANT-19.
type Gate struct {
	suite         core.Suite
	owner, fileID core.Bytes
	revoked       map[string]bool // by grant id
	admitted      map[string]int  // the expiry, by requester and nonce
}

// NewGate returns the gate of a file whose owner has the given signing key.
func NewGate(suite core.Suite, owner, fileID core.Bytes) *Gate {
	return &Gate{suite, owner, fileID, map[string]bool{}, map[string]int{}}
}

// An Operation is what is asked of a prover, and when.
type Operation struct {
	Right   string
	Content core.Bytes
	Now     int
	Open    bool // The owner lets anyone audit.
}

// Revoke checks a revocation, and remembers it.
func (g *Gate) Revoke(message core.Message) error {
	var r Revocation
	if err := g.suite.DecodeBy(Schema, "Revocation", message, &r); err != nil {
		return err
	}
	if err := core.CheckSignature(g.owner, r.frame(g.suite), r.Signature, "GRANT-17"); err != nil {
		return err
	}
	if !r.FileID.Equal(g.fileID) {
		return rule.Broken("GRANT-18", "the revocation is for another file")
	}
	g.revoked[string(r.GrantID)] = true
	return nil
}

// Admit decides on an operation. Its access request is nil if it came without one.
func (g *Gate) Admit(op Operation, message core.Message) error {
	if op.Open && op.Right == "audit" {
		return nil
	}
	if message == nil {
		return rule.Broken("GRANT-4", "there is no access request")
	}
	var r Request
	if err := g.suite.DecodeBy(Schema, "AccessRequest", message, &r); err != nil {
		return err
	}
	if err := g.checkRequest(op, r); err != nil {
		return err
	}
	mark := string(r.Requester) + string(r.Nonce)
	if op.Now < g.admitted[mark] {
		return rule.Broken("GRANT-16", "the request has been used")
	}
	g.admitted[mark] = r.Expires
	return nil
}

func (g *Gate) checkRequest(op Operation, r Request) error {
	switch err := core.CheckSignature(r.Requester, r.frame(g.suite), r.Signature, "GRANT-5"); {
	case err != nil:
		return err
	case !r.FileID.Equal(g.fileID) || r.Right != op.Right || !r.Digest.Equal(core.SHA256(op.Content)):
		return rule.Broken("GRANT-6", "the request is for another operation")
	case op.Now >= r.Expires:
		return rule.Broken("GRANT-7", "the request has expired")
	case r.Expires > op.Now+maxLifetime:
		return rule.Broken("GRANT-8", "the request expires too late")
	case r.Grant == nil:
		return rule.Require(r.Requester.Equal(g.owner), "GRANT-9", "only the owner needs no grant")
	}
	return g.checkGrant(op, *r.Grant, r.Requester)
}

func (g *Gate) checkGrant(op Operation, grant Grant, requester core.Bytes) error {
	switch err := core.CheckSignature(g.owner, grant.frame(g.suite), grant.Signature, "GRANT-10"); {
	case err != nil:
		return err
	case !grant.FileID.Equal(g.fileID):
		return rule.Broken("GRANT-11", "the grant is for another file")
	case !grant.Holder.Equal(requester):
		return rule.Broken("GRANT-12", "the grant is for another holder")
	case op.Now >= grant.Expires:
		return rule.Broken("GRANT-14", "the grant has expired")
	case g.revoked[string(grant.GrantID)]:
		return rule.Broken("GRANT-15", "the grant is revoked")
	}
	for _, right := range grant.Rights {
		if right == op.Right {
			return nil
		}
	}
	return rule.Broken("GRANT-13", "the grant lacks the right")
}
