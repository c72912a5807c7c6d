package core

import (
	"crypto/aes"
	"crypto/cipher"

	"pdp/rule"
)

const (
	readKeySize  = 32
	nonceSize    = 12
	copyOverhead = nonceSize + 16
)

// CopySectors returns the number of sectors in an encrypted copy.
func CopySectors(blockSize int) int { return SectorCount(blockSize+copyOverhead, SectorSize) }

// ReadKey derives the key that encrypts a file (COPY-1).
func (f File) ReadKey(secret Bytes) Bytes {
	return f.Stream("read-key", secret, f.ID).Bytes(readKeySize)
}

// Encrypt makes all copies of a block, with nonces from the record's stream (COPY-2).
func (f File) Encrypt(secret, block, label Bytes, stream *Stream) []Bytes {
	gcm := newGCM(f.ReadKey(secret))
	return Times(f.CopyCount(), func(int) Bytes {
		nonce := stream.Bytes(nonceSize)
		return Join(nonce, gcm.Seal(nil, nonce, block, f.Frame("copy", f.ID, label)))
	})
}

// Decrypt returns the block in each copy (COPY-5, COPY-6). In a scheme without labels, labels is nil.
func (f File) Decrypt(readKey Bytes, copies, labels []Bytes) ([]Bytes, error) {
	if len(readKey) != readKeySize {
		return nil, rule.Broken("COPY-5", "there is no read key")
	}
	if labels == nil {
		labels = make([]Bytes, len(copies))
	}
	gcm := newGCM(readKey)
	blocks := make([]Bytes, len(copies))
	for i, sealed := range copies {
		if len(sealed) < copyOverhead {
			return nil, rule.Broken("COPY-6", "a copy is too short")
		}
		block, err := gcm.Open(nil, sealed[:nonceSize], sealed[nonceSize:], f.Frame("copy", f.ID, labels[i]))
		if err != nil {
			return nil, rule.Broken("COPY-6", "a copy does not decrypt")
		}
		blocks[i] = block
	}
	return blocks, nil
}

// CheckCopies applies COPY-3, COPY-4 and BLOCK-3 to a record.
func (f File) CheckCopies(record *Record) error {
	if len(record.Copies) != f.CopyCount() {
		return rule.Broken("COPY-3", "a record has another number of copies than the file")
	}
	for _, sealed := range record.Copies {
		if len(sealed) != len(record.Copies[0]) || len(sealed) < copyOverhead {
			return rule.Broken("COPY-4", "copies differ in length, or are too short")
		}
	}
	return CheckBlock(record.Copies[0], f.BlockSize+copyOverhead)
}

// newGCM takes a key of readKeySize bytes, with which neither step can fail.
func newGCM(key Bytes) cipher.AEAD {
	block, err := aes.NewCipher(key)
	if err != nil {
		panic(err)
	}
	gcm, err := cipher.NewGCM(block)
	if err != nil {
		panic(err)
	}
	return gcm
}
