package adapter

import (
	"pdp/coding"
	"pdp/core"
)

var erasureCoding = feature{"coding", "adapter-coding.json", methods{
	"encodeFile": handle(encodeFile),
	"decodeFile": handle(decodeFile),
}}

type (
	encodeFileParams struct {
		Data            core.Bytes
		BlockSize, Rate int
	}
	decodeFileParams struct {
		Parameters core.Parameters
		BlockCount int
		Blocks     []struct {
			Index int
			Block core.Bytes
		}
	}
)

func encodeFile(_ *session, p encodeFileParams) (outputs, error) {
	coded, err := coding.Encode(p.Data, p.BlockSize, p.Rate)
	length := len(p.Data)
	return outputs{"parameters": core.Parameters{BlockSize: p.BlockSize, DataLength: &length}, "data": coded}, err
}

func decodeFile(_ *session, p decodeFileParams) (outputs, error) {
	blocks := map[int]core.Bytes{}
	for _, given := range p.Blocks {
		blocks[given.Index] = given.Block
	}
	data, err := coding.Decode(p.Parameters, p.BlockCount, blocks)
	return outputs{"data": data}, err
}
