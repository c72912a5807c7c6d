package core

// Map applies f to each item.
func Map[T, U any](items []T, f func(T) U) []U {
	return Times(len(items), func(i int) U { return f(items[i]) })
}

// Times returns f(0) to f(n − 1), called in that order.
func Times[T any](n int, f func(int) T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = f(i)
	}
	return items
}

// Range returns 0 to n − 1.
func Range(n int) []int { return Times(n, func(i int) int { return i }) }

// Pick returns the items at some indices.
func Pick[T any](items []T, indices []int) []T {
	return Map(indices, func(i int) T { return items[i] })
}

// DecodeAll decodes each item, and stops at the first error.
func DecodeAll[T any](items []Bytes, decode func([]byte) (T, error)) (values []T, err error) {
	values = make([]T, len(items))
	for i, item := range items {
		if values[i], err = decode(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Encode returns the encoding of a point or a scalar.
func Encode[T interface{ Bytes() []byte }](value T) Bytes { return value.Bytes() }

// Chunks cuts data into pieces of size bytes, and a shorter last one if bytes remain.
func Chunks(data Bytes, size int) []Bytes {
	return Times(DivideUp(len(data), size), func(i int) Bytes {
		if rest := data[i*size:]; len(rest) < size {
			return rest
		}
		return data[i*size : (i+1)*size]
	})
}

// Join concatenates pieces.
func Join(pieces ...Bytes) Bytes {
	joined := Bytes{}
	for _, piece := range pieces {
		joined = append(joined, piece...)
	}
	return joined
}

// DivideUp returns ⌈a / b⌉.
func DivideUp(a, b int) int { return (a + b - 1) / b }

// Bisect returns the positions below n that fail alone, and lie in no larger range that passes.
// A range excludes its end, and its first half is the larger.
func Bisect(n int, passes func(from, to int) bool) []int {
	failed := []int{}
	var search func(from, to int)
	search = func(from, to int) {
		switch {
		case passes(from, to):
		case to-from == 1:
			failed = append(failed, from)
		default:
			middle := DivideUp(from+to, 2)
			search(from, middle)
			search(middle, to)
		}
	}
	search(0, n)
	return failed
}
