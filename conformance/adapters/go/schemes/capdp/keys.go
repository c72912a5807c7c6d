// Package capdp is capdp/v1 of spec/capdp.md, with its delegates, receipts and disputes.
package capdp

import (
	"pdp/core"
	"pdp/protocol"
	"pdp/rule"
)

const maxColumns = 65536

// New returns capdp/v1.
func New(suite core.Suite) protocol.Suite {
	return protocol.Suite{Suite: suite, Traits: protocol.Traits{EntrySize: entrySize, Encrypts: true}, Scheme: scheme{suite}}
}

type scheme struct{ suite core.Suite }

func (scheme) SecretKey(secret core.Bytes, _ core.Parameters) core.SecretKey {
	return core.SecretKey{Secret: secret}
}

func (s scheme) Author(key core.SecretKey) (protocol.Author, error) {
	return author{s.suite, key.Secret}, nil
}

func (s scheme) DecodeKey(public core.PublicKey) (protocol.Key, error) {
	return key{s.suite.Digest("public-key", public.Signer)}, nil
}

type author struct {
	suite  core.Suite
	secret core.Bytes
}

// PublicKey applies CAPDP-2.
func (a author) PublicKey() core.PublicKey {
	return core.PublicKey{Header: a.suite.Header("public-key"), Signer: a.suite.Signer(a.secret).Public()}
}

// Record applies CAPDP-3.
func (a author) Record(f core.File, block core.Bytes, stream *core.Stream) *core.Record {
	return &core.Record{Copies: f.Encrypt(a.secret, block, nil, stream), Tags: []core.Bytes{}}
}

type key struct{ hash core.Bytes }

func (k key) Hash() core.Bytes { return k.hash }

func (key) Open(f core.File) (protocol.File, error) {
	opened := file{f}
	return opened, rule.Require(opened.columns() <= maxColumns, "CAPDP-1", "the matrix has too many columns")
}
