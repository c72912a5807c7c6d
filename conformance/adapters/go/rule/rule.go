// Package rule tells a rejection, which is a verdict on the input, from any other error.
package rule

// A Rejection says which requirement of the specification an input breaks.
type Rejection struct {
	ID    string
	Fault string
}

func (r *Rejection) Error() string { return r.ID + ": " + r.Fault }

// Broken returns the rejection of an input that breaks the requirement id.
func Broken(id, fault string) error { return &Rejection{id, fault} }

// Require returns nil if the requirement id holds, and else a rejection.
func Require(holds bool, id, fault string) error {
	if holds {
		return nil
	}
	return Broken(id, fault)
}
