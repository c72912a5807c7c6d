package adapter

import (
	"pdp/core"
	"pdp/grants"
	"pdp/protocol"
)

var access = feature{"grants", "adapter-grants.json", methods{
	"grant":           asOwner(grant),
	"revoke":          asOwner(revoke),
	"requestAccess":   handle(requestAccess),
	"storeRevocation": asGate(storeRevocation),
	"authorize":       asGate(authorize),
}}

type (
	grantParams struct {
		grants.Terms
		GrantID, Seed core.Bytes
	}
	claimParams struct {
		grants.Claim
		PrivateKey, Content, Seed core.Bytes
	}
	gateParams struct {
		grants.Operation
		Request, Revocation core.Message
	}
)

// asGate is handle for a method that decides on access to the stored file.
func asGate(run func(*grants.Gate, gateParams) (outputs, error)) method {
	return withRole(func(s *session, _ map[string]any) (*grants.Gate, error) { return s.gate, s.checkStored() }, run)
}

func grant(owner *protocol.Owner, p grantParams) (outputs, error) {
	return outputs{"grant": grants.NewGrant(owner.Suite.Suite, owner.Signer, p.Terms, p.Seed)}, nil
}

func revoke(owner *protocol.Owner, p grantParams) (outputs, error) {
	return outputs{"revocation": grants.NewRevocation(owner.Suite.Suite, owner.Signer, p.FileID, p.GrantID)}, nil
}

func requestAccess(s *session, p claimParams) (outputs, error) {
	return outputs{"request": grants.NewRequest(s.suite.Suite, core.Signer(p.PrivateKey), p.Claim, p.Content, p.Seed)}, nil
}

func storeRevocation(gate *grants.Gate, p gateParams) (outputs, error) {
	return nil, gate.Revoke(p.Revocation)
}

func authorize(gate *grants.Gate, p gateParams) (outputs, error) {
	return nil, gate.Admit(p.Operation, p.Request)
}
