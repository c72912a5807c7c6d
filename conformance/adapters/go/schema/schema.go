// Package schema validates JSON values against the files in schemas/.
// It knows only the keywords that those files use, and refuses to load any other.
package schema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"
)

// A Set holds the definitions of some schema files, by references such as "core.json#/$defs/State".
type Set map[string]*Schema

// A Schema is one node of a schema file.
type Schema struct {
	Dialect     string             `json:"$schema"`
	ID          string             `json:"$id"`
	Defs        map[string]*Schema `json:"$defs"`
	Ref         string             `json:"$ref"`
	Title       string
	Description string

	Type  string
	Const any
	Enum  []any
	OneOf []*Schema
	Not   *Schema

	Minimum, Maximum     *float64
	MinLength, MaxLength *float64
	Pattern              string
	MinItems, MaxItems   *float64
	Items                *Schema
	MaxProperties        *float64
	Properties           map[string]*Schema
	Required             []string
	AdditionalProperties *bool

	target  *Schema
	matches func(string) bool
}

// Ref returns the reference to a definition in a file.
func Ref(file, name string) string { return file + "#/$defs/" + name }

// Load reads the named files, and all that they refer to.
func Load(dir fs.FS, files ...string) (Set, error) {
	l := loader{dir, Set{}, map[string]bool{}}
	for _, file := range files {
		if err := l.load(file); err != nil {
			return nil, err
		}
	}
	return l.set, nil
}

type loader struct {
	dir    fs.FS
	set    Set
	loaded map[string]bool
}

func (l loader) load(file string) error {
	if l.loaded[file] {
		return nil
	}
	l.loaded[file] = true
	text, err := fs.ReadFile(l.dir, file)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	var root Schema
	if err := decoder.Decode(&root); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	for name, definition := range root.Defs {
		l.set[Ref(file, name)] = definition
	}
	for _, definition := range root.Defs {
		if err := l.link(file, definition); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return nil
}

// link resolves the references and compiles the patterns in s, which is part of file.
func (l loader) link(file string, s *Schema) (err error) {
	if s == nil {
		return nil
	}
	if s.Ref != "" {
		other, pointer, _ := strings.Cut(s.Ref, "#")
		if other == "" {
			other = file
		}
		if err := l.load(other); err != nil {
			return err
		}
		if s.target = l.set[other+"#"+pointer]; s.target == nil {
			return fmt.Errorf("nothing is defined at %s", s.Ref)
		}
	}
	if s.Pattern != "" {
		if s.matches, err = compile(s.Pattern); err != nil {
			return err
		}
	}
	children := append([]*Schema{s.Items, s.Not}, s.OneOf...)
	for _, property := range s.Properties {
		children = append(children, property)
	}
	for _, child := range children {
		if err := l.link(file, child); err != nil {
			return err
		}
	}
	return nil
}
