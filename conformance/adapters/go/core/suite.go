// Package core holds what spec/core.md, copies.md and table.md define for all suites,
// but for the tree and the BLS keys, which have their own packages.
package core

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"

	"pdp/rule"
	"pdp/schema"
)

// Bytes are hex in JSON. The schemas see to it that the hex is lowercase.
type Bytes []byte

// MarshalText writes lowercase hex.
func (b Bytes) MarshalText() ([]byte, error) { return []byte(hex.EncodeToString(b)), nil }

// UnmarshalText reads hex.
func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.DecodeString(string(text))
	return err
}

// Equal reports whether both hold the same bytes. It is not for secrets.
func (b Bytes) Equal(other Bytes) bool { return string(b) == string(other) }

// A Message is JSON that has not been checked yet. Decode is the way to its content.
type Message = any

// A Header begins each message.
type Header struct {
	Suite string `json:"suite"`
	Type  string `json:"type"`
}

// A Suite separates its frames and messages from those of all others.
type Suite struct {
	Name    string
	Schemas schema.Set
}

// SchemaFile returns the name of the file that defines a suite's messages.
func SchemaFile(suite string) string { return strings.ReplaceAll(suite, "/", "-") + ".json" }

// Header returns the header of this suite's messages of a type.
func (s Suite) Header(messageType string) Header { return Header{s.Name, messageType} }

// Decode applies MSG-1 and MSG-2 with a definition of the suite's own schema, and fills in a Go value.
// Points and scalars in that value are decoded on the way (ENC-1 to ENC-4).
func (s Suite) Decode(definition string, message Message, into any) error {
	return s.DecodeBy(SchemaFile(s.Name), definition, message, into)
}

// DecodeBy is Decode with a definition of any schema file.
func (s Suite) DecodeBy(file, definition string, message Message, into any) error {
	form, known := s.Schemas[schema.Ref(file, definition)]
	if !known {
		return fmt.Errorf("%s does not define %s", file, definition)
	}
	if err := form.Validate(message); err != nil {
		return rule.Broken("MSG-1", definition+" "+err.Error())
	}
	if !s.namedThroughout(message) {
		return rule.Broken("MSG-2", definition+" names another suite")
	}
	// Decoding the checked value, and not its first text, leaves no room for a second reading.
	text, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}

func (s Suite) namedThroughout(message Message) bool {
	fields, _ := message.(map[string]any)
	for name, field := range fields {
		if name == "suite" && field != s.Name || !s.namedThroughout(field) {
			return false
		}
	}
	return true
}
