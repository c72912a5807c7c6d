// Package grants is spec/grants.md: who may audit, read or write a file.
package grants

import "pdp/core"

// Schema is the file that defines the messages.
const Schema = "grant.json"

const idSize = 16

// Terms are what a grant allows, and to whom.
type Terms struct {
	FileID  core.Bytes `json:"fileId"`
	Holder  core.Bytes `json:"holder"`
	Rights  []string   `json:"rights"`
	Expires int        `json:"expires"`
}

// A Grant is terms that an owner has signed.
type Grant struct {
	core.Header
	GrantID core.Bytes `json:"grantId"`
	Terms
	Signature core.Bytes `json:"signature"`
}

// NewGrant applies GRANT-1.
func NewGrant(suite core.Suite, owner core.Signer, terms Terms, seed core.Bytes) Grant {
	g := Grant{Header: suite.Header("grant"), GrantID: suite.Stream("grant-id", seed).Bytes(idSize), Terms: terms}
	g.Signature = owner.Sign(g.frame(suite))
	return g
}

func (g Grant) frame(suite core.Suite) core.Bytes {
	return suite.Frame("grant", g.GrantID, g.FileID, g.Holder, core.ListOf(g.Rights), g.Expires)
}

// A Revocation ends a grant.
type Revocation struct {
	core.Header
	GrantID   core.Bytes `json:"grantId"`
	FileID    core.Bytes `json:"fileId"`
	Signature core.Bytes `json:"signature"`
}

// NewRevocation applies GRANT-2.
func NewRevocation(suite core.Suite, owner core.Signer, fileID, grantID core.Bytes) Revocation {
	r := Revocation{Header: suite.Header("revocation"), GrantID: grantID, FileID: fileID}
	r.Signature = owner.Sign(r.frame(suite))
	return r
}

func (r Revocation) frame(suite core.Suite) core.Bytes {
	return suite.Frame("revocation", r.GrantID, r.FileID)
}

// A Claim is the right that a requester wants to use. The owner needs no Grant.
type Claim struct {
	FileID  core.Bytes `json:"fileId"`
	Right   string     `json:"right"`
	Grant   *Grant     `json:"grant,omitempty"`
	Expires int        `json:"expires"`
}

// A Request is a signed claim for one content.
type Request struct {
	core.Header
	Claim
	Digest    core.Bytes `json:"digest"`
	Requester core.Bytes `json:"requester"`
	Nonce     core.Bytes `json:"nonce"`
	Signature core.Bytes `json:"signature"`
}

// NewRequest applies GRANT-3. Checking the grant first (GRANT-20) is left to the caller.
func NewRequest(suite core.Suite, requester core.Signer, claim Claim, content, seed core.Bytes) Request {
	r := Request{
		Header: suite.Header("access-request"), Claim: claim, Digest: core.SHA256(content),
		Requester: requester.Public(), Nonce: suite.Stream("nonce", seed).Bytes(idSize),
	}
	r.Signature = requester.Sign(r.frame(suite))
	return r
}

func (r Request) frame(suite core.Suite) core.Bytes {
	var grantSignature core.Bytes
	if r.Grant != nil {
		grantSignature = r.Grant.Signature
	}
	return suite.Frame("access-request", r.FileID, r.Right, r.Digest, r.Requester, grantSignature, r.Nonce, r.Expires)
}
