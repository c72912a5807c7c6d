package schema

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"unicode/utf8"
)

// Validate checks a value of the kind that encoding/json puts in an interface.
func (s *Schema) Validate(value any) error {
	if s.target != nil {
		if err := s.target.Validate(value); err != nil {
			return err
		}
	}
	if s.Type != "" && s.Type != typeOf(value) {
		return fmt.Errorf("is not of type %s", s.Type)
	}
	equal := func(other any) bool { return reflect.DeepEqual(value, other) }
	if s.Const != nil && !equal(s.Const) {
		return fmt.Errorf("is not %v", s.Const)
	}
	if s.Enum != nil && count(s.Enum, equal) == 0 {
		return fmt.Errorf("is none of %v", s.Enum)
	}
	if s.OneOf != nil && count(s.OneOf, func(form *Schema) bool { return form.Validate(value) == nil }) != 1 {
		return errors.New("does not have exactly one of its forms")
	}
	if s.Not != nil && s.Not.Validate(value) == nil {
		return errors.New("has a form that is ruled out")
	}
	switch v := value.(type) {
	case float64:
		return within("value", v, s.Minimum, s.Maximum)
	case string:
		return s.validateString(v)
	case []any:
		return s.validateArray(v)
	case map[string]any:
		return s.validateObject(v)
	}
	return nil
}

func (s *Schema) validateString(text string) error {
	if err := within("length", float64(utf8.RuneCountInString(text)), s.MinLength, s.MaxLength); err != nil {
		return err
	}
	if s.matches != nil && !s.matches(text) {
		return errors.New("does not match " + s.Pattern)
	}
	return nil
}

func (s *Schema) validateArray(items []any) error {
	if err := within("length", float64(len(items)), s.MinItems, s.MaxItems); err != nil || s.Items == nil {
		return err
	}
	for i, item := range items {
		if err := s.Items.Validate(item); err != nil {
			return fmt.Errorf("item %d %w", i, err)
		}
	}
	return nil
}

func (s *Schema) validateObject(fields map[string]any) error {
	if err := within("size", float64(len(fields)), nil, s.MaxProperties); err != nil {
		return err
	}
	for _, name := range s.Required {
		if _, present := fields[name]; !present {
			return fmt.Errorf("lacks %s", name)
		}
	}
	for name, field := range fields {
		if property, known := s.Properties[name]; known {
			if err := property.Validate(field); err != nil {
				return fmt.Errorf("%s %w", name, err)
			}
		} else if s.AdditionalProperties != nil && !*s.AdditionalProperties {
			return fmt.Errorf("has the unknown field %.64q", name)
		}
	}
	return nil
}

func typeOf(value any) string {
	switch v := value.(type) {
	case bool:
		return "boolean"
	case float64:
		if v == math.Trunc(v) {
			return "integer"
		}
		return "number"
	case string:
		return "string"
	case []any:
		return "array"
	case map[string]any:
		return "object"
	}
	return "null"
}

func within(what string, n float64, least, most *float64) error {
	if least != nil && n < *least {
		return fmt.Errorf("has a %s below %.0f", what, *least)
	}
	if most != nil && n > *most {
		return fmt.Errorf("has a %s above %.0f", what, *most)
	}
	return nil
}

func count[T any](items []T, matches func(T) bool) (n int) {
	for _, item := range items {
		if matches(item) {
			n++
		}
	}
	return n
}
