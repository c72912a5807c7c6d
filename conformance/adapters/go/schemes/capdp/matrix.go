package capdp

import (
	"encoding/binary"

	"pdp/core"
	"pdp/curve"
	"pdp/protocol"
)

const (
	slotSize  = 4
	entrySize = slotSize + 32
)

// An entry says in which slot of the matrix a copy lies, and what its digest is.
type entry struct {
	slot   int
	digest core.Bytes
}

func decodeEntry(b core.Bytes) entry { return entry{int(binary.BigEndian.Uint32(b)), b[slotSize:]} }

func (e entry) encode() core.Bytes {
	return append(binary.BigEndian.AppendUint32(nil, uint32(e.slot)), e.digest...)
}

func decodeTable(table core.Bytes) []entry {
	return core.Map(core.Chunks(table, entrySize), decodeEntry)
}

func encodeTable(entries []entry) core.Bytes { return core.Join(core.Map(entries, entry.encode)...) }

func digestsAt(table core.Bytes, indices []int) []core.Bytes {
	return core.Map(core.Entries(table, entrySize, indices), func(b core.Bytes) core.Bytes { return decodeEntry(b).digest })
}

// editTable applies CAPDP-4. It also returns the entry that each edit removes or, for an insertion, adds.
func (f file) editTable(table core.Bytes, edits []core.Edit[*core.Record]) (core.Bytes, []entry) {
	entries := decodeTable(table)
	taken := make(map[int]bool, len(entries))
	for _, e := range entries {
		taken[e.slot] = true
	}
	free := 0 // No slot below it is free.
	var touched []entry
	for _, edit := range core.MapEdits(edits, func(r *core.Record) entry { return entry{digest: f.BlockDigest(r.Copies[0])} }) {
		if edit.Op == core.Insert {
			for taken[free] {
				free++
			}
			edit.Record.slot = free
			touched = append(touched, edit.Record)
		} else {
			edit.Record.slot = entries[edit.Index].slot
			touched = append(touched, entries[edit.Index])
		}
		slot := edit.Record.slot
		taken[slot] = edit.Op != core.Delete
		if slot < free {
			free = slot
		}
		entries = edit.Apply(entries)
	}
	return encodeTable(entries), touched
}

func (f file) columns() int { return f.Width * core.CopySectors(f.BlockSize) }

func (f file) rows(entries []entry) int {
	highest := 0
	for _, e := range entries {
		if e.slot > highest {
			highest = e.slot
		}
	}
	return highest/f.Width + 1
}

// place returns the row of a slot, its first column, and the sectors of the copy in it.
func (f file) place(slot int, stored core.Bytes) (row, column int, sectors []curve.Scalar) {
	s := core.CopySectors(f.BlockSize)
	return slot / f.Width, slot % f.Width * s, core.Sectors(stored, s)
}

func (f file) u(auditKey core.Bytes, row int) curve.Scalar {
	return f.Stream("u", auditKey, row).Coefficient()
}

func (f file) x(c core.Challenge) []curve.Scalar {
	return f.Stream("x", c.Seed, c.State).Coefficients(f.columns())
}

// account changes v in place for a copy that enters a slot (by Scalar.Add) or leaves it (by Scalar.Sub).
func (f file) account(pair protocol.AuditSecret, slot int, stored core.Bytes, op func(v, term curve.Scalar) curve.Scalar) {
	row, column, sectors := f.place(slot, stored)
	u := f.u(pair.AuditKey, row)
	for k, m := range sectors {
		pair.V[column+k] = op(pair.V[column+k], u.Mul(m))
	}
}

// pair computes the v of an audit key from all copies.
func (f file) pair(auditKey, table core.Bytes, copies []core.Bytes) protocol.AuditSecret {
	pair := protocol.AuditSecret{AuditKey: auditKey, V: make([]curve.Scalar, f.columns())}
	for i, e := range decodeTable(table) {
		f.account(pair, e.slot, copies[i], curve.Scalar.Add)
	}
	return pair
}
