package adapter

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"reflect"
	"strings"

	"pdp/core"
	"pdp/grants"
	"pdp/protocol"
)

// A session is one suite, with the one file that its prover keeps.
type session struct {
	suite    protocol.Suite
	features []feature
	prover   *protocol.Prover
	gate     *grants.Gate
}

// A feature is a set of methods, and the schema file that defines their parameters.
type feature struct {
	name, schema string
	methods      methods
}

type (
	outputs = map[string]any
	method  func(s *session, params map[string]any) (outputs, error)
	methods map[string]method
)

// handle makes a method of a function that takes its parameters as a struct.
// A call without a seed gets one from the system (ADAPT-3).
func handle[P any](run func(*session, P) (outputs, error)) method {
	return func(s *session, params map[string]any) (outputs, error) {
		if params["seed"] == nil {
			seed := make(core.Bytes, core.SeedSize)
			if _, err := rand.Read(seed); err != nil {
				return nil, err
			}
			params["seed"] = seed
		}
		var typed P
		if err := fill(&typed, params); err != nil {
			return nil, err
		}
		return run(s, typed)
	}
}

// fill sets a struct's fields. Messages, which can be large, are handed over without a detour through text.
func fill(into any, params map[string]any) error {
	fields, rest := reflect.ValueOf(into).Elem(), map[string]any{}
	for name, value := range params {
		field := fields.FieldByNameFunc(func(other string) bool { return strings.EqualFold(name, other) })
		if value != nil && field.IsValid() && reflect.TypeOf(value).AssignableTo(field.Type()) {
			field.Set(reflect.ValueOf(value))
		} else {
			rest[name] = value
		}
	}
	text, err := json.Marshal(rest)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}

// asOwner is handle for a method that has a secretKey.
func asOwner[P any](run func(*protocol.Owner, P) (outputs, error)) method {
	return withRole(func(s *session, params map[string]any) (*protocol.Owner, error) {
		return s.suite.Owner(params["secretKey"])
	}, run)
}

// asVerifier is handle for a method that has an anchor.
func asVerifier[P any](run func(*protocol.Verifier, P) (outputs, error)) method {
	return withRole(func(s *session, params map[string]any) (*protocol.Verifier, error) {
		return s.suite.Verifier(params["anchor"])
	}, run)
}

// asProver is handle for a method that acts on the stored file.
func asProver[P any](run func(*protocol.Prover, P) (outputs, error)) method {
	return withRole(func(s *session, _ map[string]any) (*protocol.Prover, error) { return s.prover, s.checkStored() }, run)
}

func (s *session) checkStored() error {
	if s.prover == nil {
		return errors.New("no file is stored")
	}
	return nil
}

func withRole[R, P any](open func(*session, map[string]any) (R, error), run func(R, P) (outputs, error)) method {
	return func(s *session, params map[string]any) (outputs, error) {
		role, err := open(s, params)
		if err != nil {
			return nil, err
		}
		return handle(func(_ *session, typed P) (outputs, error) { return run(role, typed) })(s, params)
	}
}
