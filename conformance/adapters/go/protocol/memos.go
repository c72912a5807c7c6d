package protocol

import (
	"encoding/json"

	"pdp/memo"
)

// Checking a public key and expanding a secret one cost far more than most calls, which repeat their key.
// The limits are bytes of JSON: a public key is about as large as its result, and a secret key far smaller.
var (
	identities = memo.New[Identity](8 << 20)
	owners     = memo.New[*Owner](16 << 10)
)

// remember keeps a result under the suite and every field of the key.
func remember[T any](results *memo.Memo[T], s Suite, key any, compute func() (T, error)) (none T, _ error) {
	input, err := json.Marshal([]any{s.Name, key})
	if err != nil {
		return none, err
	}
	return results.Get(input, compute)
}
