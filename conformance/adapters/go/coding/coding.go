// Package coding is the Reed-Solomon code of spec/retrievability.md.
package coding

import (
	"pdp/core"
	"pdp/curve"
	"pdp/rule"
)

const (
	symbolSize = curve.ScalarSize
	dataSize   = symbolSize - 1 // The bytes of the file in a data symbol.
	maxBlocks  = 1 << 20
)

// A shape has w symbols in each of n blocks, of which any k are enough.
type shape struct{ w, k, n int }

// newShape applies CODE-2 and CODE-3. n is a function of k.
func newShape(blockSize, dataLength int, n func(k int) int) (shape, error) {
	if blockSize%symbolSize != 0 {
		return shape{}, rule.Broken("CODE-2", "the block size is no multiple of 32")
	}
	s := shape{w: blockSize / symbolSize, k: 1}
	if dataLength > 0 {
		s.k = core.DivideUp(dataLength, dataSize*s.w)
	}
	s.n = n(s.k)
	return s, rule.Require(s.k <= s.n && s.n <= maxBlocks, "CODE-3", "there are too few or too many blocks")
}

func shapeOf(p core.Parameters, n int) (shape, error) {
	if p.DataLength == nil {
		return shape{}, rule.Broken("CODE-5", "the file is not coded")
	}
	return newShape(p.BlockSize, *p.DataLength, func(int) int { return n })
}

// Check rejects parameters and a number of blocks that no coded file has.
func Check(p core.Parameters, n int) error {
	_, err := shapeOf(p, n)
	return err
}

// Encode returns the coded blocks end to end, for a rate in percent.
func Encode(data core.Bytes, blockSize, rate int) (core.Bytes, error) {
	if rate < 1 || rate > 100 {
		return nil, rule.Broken("CODE-4", "the rate is not from 1 to 100")
	}
	s, err := newShape(blockSize, len(data), func(k int) int { return core.DivideUp(100*k, rate) })
	if err != nil {
		return nil, err
	}
	padded := make(core.Bytes, dataSize*s.w*s.k)
	copy(padded, data)
	known := map[int][]curve.Scalar{}
	for i, block := range core.Chunks(padded, dataSize*s.w) {
		known[i] = core.Map(core.Chunks(block, dataSize), func(b core.Bytes) curve.Scalar { return curve.Reduce(b) })
	}
	return core.Join(core.Map(s.complete(known), encodeBlock)...), nil
}

// Decode returns the data of a file of n blocks, given enough of them by index.
func Decode(p core.Parameters, n int, blocks map[int]core.Bytes) (core.Bytes, error) {
	s, err := shapeOf(p, n)
	if err != nil {
		return nil, err
	}
	if n > 100*s.k {
		return nil, rule.Broken("CODE-9", "no rate gives so many blocks")
	}
	known := map[int][]curve.Scalar{}
	for i, block := range blocks {
		if i >= n || len(block) != p.BlockSize {
			return nil, rule.Broken("CODE-5", "a block has the wrong index or length")
		}
		symbols, err := core.DecodeAll(core.Chunks(block, symbolSize), curve.DecodeScalar)
		if err != nil {
			return nil, err
		}
		if len(known) < s.k {
			known[i] = symbols
		}
	}
	if len(known) < s.k {
		return nil, rule.Broken("CODE-6", "too few blocks are left")
	}
	all := core.Map(s.complete(known), encodeBlock)
	for i, block := range blocks {
		if !block.Equal(all[i]) {
			return nil, rule.Broken("CODE-7", "the blocks are not of one file")
		}
	}
	return unpack(core.Join(all[:s.k]...), *p.DataLength)
}

func encodeBlock(symbols []curve.Scalar) core.Bytes {
	return core.Join(core.Map(symbols, core.Encode[curve.Scalar])...)
}

func unpack(symbols core.Bytes, length int) (core.Bytes, error) {
	var data, zeros core.Bytes
	for _, symbol := range core.Chunks(symbols, symbolSize) {
		zeros, data = append(zeros, symbol[0]), append(data, symbol[1:]...)
	}
	if zeros = append(zeros, data[length:]...); !zeros.Equal(make(core.Bytes, len(zeros))) {
		return nil, rule.Broken("CODE-7", "a data symbol is too large, or the padding is not zero")
	}
	return data[:length], nil
}
