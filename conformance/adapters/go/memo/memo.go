// Package memo remembers the results of costly functions that depend on their input alone.
package memo

// A Memo holds the results of one function, each under its complete input. Callers share them, and
// must not change them. It is not for concurrent use.
type Memo[T any] struct {
	limit, size int
	results     map[string]T
}

// New returns a memo whose inputs hold at most limit bytes together. When full, it starts again.
func New[T any](limit int) *Memo[T] { return &Memo[T]{limit: limit, results: map[string]T{}} }

// Get returns the result for an input, from compute unless it is known. A failure is never kept.
func (m *Memo[T]) Get(input []byte, compute func() (T, error)) (T, error) {
	if result, known := m.results[string(input)]; known {
		return result, nil
	}
	result, err := compute()
	if err != nil || len(input) > m.limit {
		return result, err
	}
	if m.size+len(input) > m.limit {
		m.size, m.results = 0, map[string]T{}
	}
	m.size += len(input)
	m.results[string(input)] = result
	return result, nil
}
