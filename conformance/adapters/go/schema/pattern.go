package schema

import (
	"regexp"
	"strings"
)

// compile returns the test for a pattern. Those of bytes, which run over most of a message, get a direct one.
func compile(pattern string) (func(string) bool, error) {
	switch pattern {
	case `^(?:[0-9a-f]{2})*$`:
		return isHex, nil
	case `\n`:
		return func(text string) bool { return strings.Contains(text, "\n") }, nil
	}
	expression, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	return expression.MatchString, nil
}

var isHexDigit = func() (digits [256]bool) {
	for _, c := range "0123456789abcdef" {
		digits[c] = true
	}
	return digits
}()

func isHex(text string) bool {
	for i := 0; i < len(text); i++ {
		if !isHexDigit[text[i]] {
			return false
		}
	}
	return len(text)%2 == 0
}
