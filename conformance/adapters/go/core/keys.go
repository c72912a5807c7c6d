package core

// A SecretKey holds the fields of any suite's secret key. Its schema says which it has.
type SecretKey struct {
	Header
	Secret    Bytes `json:"secret"`
	BlockSize int   `json:"blockSize,omitempty"`
	Copies    int   `json:"copies,omitempty"`
	P         Bytes `json:"p,omitempty"`
	Q         Bytes `json:"q,omitempty"`
}

// A PublicKey holds the fields of any suite's public key, still encoded.
type PublicKey struct {
	Header
	Signer     Bytes   `json:"signer"`
	Y          []Bytes `json:"y,omitempty"`
	U          []Bytes `json:"u,omitempty"`
	Possession []Bytes `json:"possession,omitempty"`
	W          Bytes   `json:"w,omitempty"`
	Modulus    Bytes   `json:"modulus,omitempty"`
}
