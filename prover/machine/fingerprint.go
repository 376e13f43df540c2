package machine

import (
	"hash/maphash"
	"math/big"
	"math/bits"
)

// A fingerprint stands for a tree or a configuration in comparisons.
type fingerprint struct{ low, high uint64 }

// A tag keeps apart the fingerprints of different sorts of thing.
type tag uint64

const (
	tagPattern tag = (iota + 1) << 32
	tagExpr
	tagValue
	tagFrame
	tagBlock
	tagTape
	tagFreshName
	tagConfiguration
	tagStuck
)

var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

var keys = [2]fingerprint{ofString("left"), ofString("right")}

func combine(t tag, parts ...fingerprint) fingerprint {
	id := t.begin()
	for _, part := range parts {
		id = id.then(part)
	}
	return id
}

func (t tag) begin() fingerprint { return keys[0].then(fingerprint{low: uint64(t)}) }

// then absorbs part. Each half of the result depends on all 256 bits.
func (id fingerprint) then(part fingerprint) fingerprint {
	a, b := bits.Mul64(id.low^part.low^keys[1].low, id.high^part.high^keys[1].high)
	c, d := bits.Mul64(id.low+part.high, id.high+part.low)
	return fingerprint{a ^ b, c ^ d}
}

func ofString(s string) fingerprint {
	return fingerprint{maphash.String(seeds[0], s), maphash.String(seeds[1], s)}
}

func ofInt(n int) fingerprint { return fingerprint{low: uint64(n)} }

func ofNumber(n *big.Int) fingerprint {
	if n.IsInt64() {
		return fingerprint{low: uint64(n.Int64())}
	}
	return combine(tag(n.Sign()+1), ofString(string(n.Bytes())))
}

// A summary is what each tree caches about itself.
type summary struct {
	id       fingerprint
	size     int32 // nodes when printed, up to maxSize
	height   int32
	names    bool // holds a location or a label
	closures bool
}

const maxSize = 1 << 29

func (s *summary) include(part *summary) {
	s.size = min(s.size+part.size, maxSize)
	s.height = max(s.height, part.height+1)
	s.names = s.names || part.names
	s.closures = s.closures || part.closures
}
