// Package adapter puts the suites behind JSON-RPC, as spec/adapter.md says.
package adapter

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"pdp/core"
	"pdp/protocol"
	"pdp/rule"
	"pdp/schema"
)

const maxLine = 256 << 20

// The error codes of JSON-RPC 2.0.
const (
	parseError     = -32700
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
)

type request struct {
	ID     any
	Method string
	Params map[string]any
}

type response struct {
	Version string   `json:"jsonrpc"`
	ID      any      `json:"id"`
	Result  outputs  `json:"result,omitempty"`
	Error   *failure `json:"error,omitempty"`
}

// A failure says that a call could not be carried out. It is never a rejection.
type failure struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

// A Server answers the calls for all suites.
type Server struct {
	schemas  schema.Set
	sessions map[string]*session
	offered  []outputs
}

// NewServer loads the schemas from their directory.
func NewServer(dir fs.FS) (*Server, error) {
	files := []string{roles.schema}
	for _, suite := range suites {
		files = append(files, core.SchemaFile(suite.name))
		files = append(files, core.Map(suite.features, func(f feature) string { return f.schema })...)
	}
	schemas, err := schema.Load(dir, files...)
	if err != nil {
		return nil, err
	}
	server := &Server{schemas: schemas, sessions: map[string]*session{}}
	for _, suite := range suites {
		server.sessions[suite.name] = &session{
			suite:    suite.build(core.Suite{Name: suite.name, Schemas: schemas}),
			features: append([]feature{roles}, suite.features...),
		}
		server.offered = append(server.offered, outputs{
			"suite":    suite.name,
			"roles":    []string{"owner", "prover", "verifier"},
			"features": core.Map(suite.features, func(f feature) string { return f.name }),
		})
	}
	return server, nil
}

// Serve answers each line of in with one line on out, until in ends.
func (s *Server) Serve(in io.Reader, out io.Writer) error {
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, maxLine+len("\r\n"))
	for lines.Scan() {
		var call request
		answer := response{Version: "2.0"}
		if err := json.Unmarshal(lines.Bytes(), &call); err != nil {
			answer.Error = &failure{parseError, err.Error()}
		} else {
			answer.ID = call.ID
			answer.Result, answer.Error = s.dispatch(call)
		}
		if err := answer.write(out); err != nil {
			return err
		}
	}
	return lines.Err()
}

// write sends the response as one line, or an error in its place if that would be too long.
func (r response) write(out io.Writer) error {
	line, err := json.Marshal(r)
	if err == nil && len(line) > maxLine {
		r.Result, r.Error = nil, &failure{internalError, "the response would be longer than 256 MiB"}
		line, err = json.Marshal(r)
	}
	if err == nil {
		_, err = out.Write(append(line, '\n'))
	}
	return err
}

func (s *Server) dispatch(call request) (outputs, *failure) {
	if call.Method == "hello" {
		return outputs{"protocol": 1, "name": "Go adapter on CIRCL", "suites": s.offered}, nil
	}
	name, _ := call.Params["suite"].(string)
	session, known := s.sessions[name]
	if !known {
		return nil, &failure{invalidParams, fmt.Sprintf("there is no suite %.64q", name)}
	}
	for _, feature := range session.features {
		if run, found := feature.methods[call.Method]; found {
			definition := strings.ToUpper(call.Method[:1]) + call.Method[1:] + "Params"
			if err := s.schemas[schema.Ref(feature.schema, definition)].Validate(call.Params); err != nil {
				return nil, &failure{invalidParams, definition + " " + err.Error()}
			}
			return verdict(run(session, call.Params))
		}
	}
	return nil, &failure{methodNotFound, fmt.Sprintf("%s has no method %.64q", name, call.Method)}
}

// verdict turns only a broken requirement into a rejection (ADAPT-2), and drops the outputs with any error.
func verdict(result outputs, err error) (outputs, *failure) {
	var rejection *rule.Rejection
	switch {
	case errors.Is(err, protocol.ErrOutdated):
		return outputs{"verdict": "reject", "reason": err.Error(), "outdated": true}, nil
	case errors.As(err, &rejection):
		return outputs{"verdict": "reject", "reason": err.Error()}, nil
	case err != nil:
		return nil, &failure{internalError, err.Error()}
	case result == nil:
		result = outputs{}
	}
	result["verdict"] = "accept"
	return result, nil
}
