package core

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// A Field of a frame is Bytes, a string, an int, or a List.
type Field = any

// A List is a field that holds fields.
type List = []Field

// ListOf returns items as one field.
func ListOf[T any](items []T) List { return Map(items, func(item T) Field { return item }) }

// Frame encodes fields for a purpose (ENC-5).
func (s Suite) Frame(purpose string, fields ...Field) Bytes {
	frame := appendField(nil, "pdp-conformance/"+s.Name+"/"+purpose)
	for _, field := range fields {
		frame = appendField(frame, field)
	}
	return frame
}

// Digest hashes a frame.
func (s Suite) Digest(purpose string, fields ...Field) Bytes {
	return SHA256(s.Frame(purpose, fields...))
}

// SHA256 hashes bytes as they are.
func SHA256(data []byte) Bytes {
	sum := sha256.Sum256(data)
	return sum[:]
}

func appendField(out []byte, field Field) []byte {
	out = append(out, 0, 0, 0, 0)
	body := len(out)
	switch f := field.(type) {
	case Bytes:
		out = append(out, f...)
	case string:
		out = append(out, f...)
	case int:
		out = binary.BigEndian.AppendUint64(out, uint64(f))
	case List:
		for _, item := range f {
			out = appendField(out, item)
		}
	default:
		panic(fmt.Sprintf("core: a %T is no field", field))
	}
	binary.BigEndian.PutUint32(out[body-4:], uint32(len(out)-body))
	return out
}
