package machine

import (
	"cmp"
	"math/big"
)

// ValueKind says which constructor made a [Value].
type ValueKind uint8

// The kinds of value, in the order in which they are listed.
const (
	ValueUnit ValueKind = iota
	ValueBool
	ValueInt
	ValuePair
	ValueInl
	ValueInr
	ValueLoc
	ValueLabel
	ValueRec
)

// A Value is the result of a program. It is immutable.
type Value struct {
	summary
	kind        ValueKind
	index       int      // a block, a label, or 1 for true
	number      *big.Int // an integer or an offset
	left, right *Value
	code        *Expr // the ERec of a closure
	expr        *Expr // its EVal, if it is shared
}

var (
	unitValue   = shared(Value{kind: ValueUnit})
	falseValue  = shared(Value{kind: ValueBool})
	trueValue   = shared(Value{kind: ValueBool, index: 1})
	smallValues = func() (values [256]*Value) {
		for n := range values {
			values[n] = shared(Value{kind: ValueInt, number: big.NewInt(int64(n))})
		}
		return values
	}()
)

// shared makes a value that is common enough to build only once.
func shared(fields Value) *Value {
	v := newValue(fields)
	v.expr = EVal(v)
	return v
}

// VUnit is ().
func VUnit() *Value { return unitValue }

// VBool is true or false.
func VBool(b bool) *Value {
	if b {
		return trueValue
	}
	return falseValue
}

// VInt is an integer.
func VInt(n *big.Int) *Value { return integer(new(big.Int).Set(n)) }

// VLoc is a location. Blocks are numbered from 0, in order of allocation.
func VLoc(block int, offset *big.Int) *Value { return location(block, new(big.Int).Set(offset)) }

// VLabel names a tape. Tapes are numbered from 0, in order of allocation.
func VLabel(tape int) *Value { return newValue(Value{kind: ValueLabel, index: tape}) }

// VRec is the closure that ERec(f, p, body) steps to.
func VRec(f, p *Pattern, body *Expr) *Value { return closure(ERec(f, p, body)) }

// VPair is (a, b).
func VPair(a, b *Value) *Value { return newValue(Value{kind: ValuePair, left: a, right: b}) }

// VInl is inl v.
func VInl(v *Value) *Value { return newValue(Value{kind: ValueInl, left: v}) }

// VInr is inr v.
func VInr(v *Value) *Value { return newValue(Value{kind: ValueInr, left: v}) }

// Kind says which constructor made v.
func (v *Value) Kind() ValueKind { return v.kind }

// Bool is the truth of a VBool.
func (v *Value) Bool() bool { return v.kind == ValueBool && v.index == 1 }

// Int is the number in a VInt.
func (v *Value) Int() *big.Int { return new(big.Int).Set(v.number) }

// Loc returns the parts of a VLoc.
func (v *Value) Loc() (block int, offset *big.Int) { return v.index, v.Int() }

// Label is the tape that a VLabel names.
func (v *Value) Label() int { return v.index }

// Rec returns the parts of a VRec.
func (v *Value) Rec() (f, p *Pattern, body *Expr) {
	return v.code.patterns[0], v.code.patterns[1], v.code.parts[0]
}

// Pair returns the halves of a VPair.
func (v *Value) Pair() (a, b *Value) { return v.left, v.right }

// Payload is the value inside a VInl or a VInr.
func (v *Value) Payload() *Value { return v.left }

// Equal reports whether v and w are the same tree.
func (v *Value) Equal(w *Value) bool { return v.id == w.id }

func integer(n *big.Int) *Value {
	if n.IsUint64() && n.Uint64() < uint64(len(smallValues)) {
		return smallValues[n.Uint64()]
	}
	return newValue(Value{kind: ValueInt, number: n})
}

// smallInteger takes one allocation, since counting is what most long runs do.
func smallInteger(n int) *Value {
	if 0 <= n && n < len(smallValues) {
		return smallValues[n]
	}
	boxed := &struct {
		value  Value
		expr   Expr
		number big.Int
		digits [1]big.Word
	}{digits: [1]big.Word{big.Word(max(n, -n))}}
	if boxed.number.SetBits(boxed.digits[:]); n < 0 {
		boxed.number.Neg(&boxed.number)
	}
	v := &boxed.value
	v.kind, v.number, v.expr = ValueInt, &boxed.number, &boxed.expr
	v.summary = summary{size: 1, id: combine(tagValue+tag(ValueInt), ofInt(0), ofInt(n), fingerprint{})}
	boxed.expr = Expr{summary: v.summary, kind: ExprVal, value: v}
	return v
}

func location(block int, offset *big.Int) *Value {
	return newValue(Value{kind: ValueLoc, index: block, number: offset})
}

func closure(code *Expr) *Value { return newValue(Value{kind: ValueRec, code: code}) }

func newValue(v Value) *Value {
	v.summary = summary{size: 1, names: v.kind == ValueLoc || v.kind == ValueLabel, closures: v.kind == ValueRec}
	var first, second fingerprint
	switch {
	case v.number != nil:
		first = ofNumber(v.number)
		v.size += int32(min(v.number.BitLen()/64, maxSize))
	case v.code != nil:
		first = v.code.id
		v.include(&v.code.summary)
	case v.left != nil:
		first = v.left.id
		v.include(&v.left.summary)
	}
	if v.right != nil {
		second = v.right.id
		v.include(&v.right.summary)
	}
	v.id = combine(tagValue+tag(v.kind), ofInt(v.index), first, second)
	return &v
}

// compareValues orders numbers by size, and tuples and sums lexicographically.
func compareValues(v, w *Value) int {
	if v == w {
		return 0
	}
	if order := cmp.Or(cmp.Compare(v.kind, w.kind), cmp.Compare(v.index, w.index)); order != 0 {
		return order
	}
	switch v.kind {
	case ValueInt, ValueLoc:
		return v.number.Cmp(w.number)
	case ValueRec:
		return cmp.Compare(v.String(), w.String())
	}
	if order := compareValues(v.left, w.left); order != 0 {
		return order
	}
	return compareValues(v.right, w.right)
}
