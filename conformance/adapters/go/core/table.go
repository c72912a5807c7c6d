package core

import "pdp/rule"

// LabelSize is the length of a label, which is also its entry in a table.
const LabelSize = 16

// TableRoot returns the root of a state that has a table.
func (s Suite) TableRoot(table Bytes) Bytes { return s.Digest("table", table) }

// CheckTable applies TABLE-3 and TABLE-4.
func (s Suite) CheckTable(table Bytes, entrySize int, state State) error {
	if !s.TableRoot(table).Equal(state.Root) {
		return rule.Broken("TABLE-3", "the table is not the signed one")
	}
	return rule.Require(len(table) == state.BlockCount*entrySize, "TABLE-4", "the table has another length than the file")
}

// LabelTable returns the table of the records' labels (TABLE-1).
func LabelTable(records []*Record) Bytes { return Join(Map(records, labelOf)...) }

// EditLabels returns a table of labels after valid edits (TABLE-2).
func EditLabels(table Bytes, edits []Edit[*Record]) Bytes {
	return Join(ApplyEdits(Chunks(table, LabelSize), MapEdits(edits, labelOf))...)
}

// Entries returns a table's entries at some indices (TABLE-5).
func Entries(table Bytes, entrySize int, indices []int) []Bytes {
	return Map(indices, func(i int) Bytes { return table[i*entrySize : (i+1)*entrySize] })
}

func labelOf(record *Record) Bytes { return record.Label }
