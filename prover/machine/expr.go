package machine

// PatternKind says which constructor made a [Pattern].
type PatternKind uint8

// The kinds of pattern.
const (
	PatternAny PatternKind = iota
	PatternVar
	PatternUnit
	PatternPair
)

// A Pattern takes a value apart. It is immutable.
type Pattern struct {
	kind        PatternKind
	name        string
	left, right *Pattern
	id          fingerprint
	vars        uint64 // one bit for each name; names may share a bit
}

// PAny is the pattern _.
func PAny() *Pattern { return &Pattern{kind: PatternAny, id: combine(tagPattern)} }

// PUnit fits only ().
func PUnit() *Pattern { return &Pattern{kind: PatternUnit, id: combine(tagPattern + tag(PatternUnit))} }

// PVar binds x.
func PVar(x string) *Pattern {
	// The bit is unkeyed, so that counted work is the same in every process.
	var bit uint
	for _, r := range x {
		bit = bit*31 + uint(r)
	}
	return &Pattern{kind: PatternVar, name: x, id: ofString(x), vars: 1 << (bit % 64)}
}

// PPair fits a pair. A name in q shadows the same name in p.
func PPair(p, q *Pattern) *Pattern {
	id := combine(tagPattern+tag(PatternPair), p.id, q.id)
	return &Pattern{kind: PatternPair, left: p, right: q, id: id, vars: p.vars | q.vars}
}

// Kind says which constructor made p.
func (p *Pattern) Kind() PatternKind { return p.kind }

// Name is the name that a PVar binds.
func (p *Pattern) Name() string { return p.name }

// Pair returns the halves of a PPair.
func (p *Pattern) Pair() (left, right *Pattern) { return p.left, p.right }

// UnOp is an operator of one operand.
type UnOp uint8

// The operators of one operand.
const (
	ONeg UnOp = iota
	ONot
	OFst
	OSnd
	OInl
	OInr
	OLoad
	ORand
	OAllocTape
)

// BinOp is an operator of two operands.
type BinOp uint8

// The operators of two operands.
const (
	OAdd BinOp = iota // also a location and an offset
	OSub
	OMul
	ODiv
	OMod
	OEq
	ONe
	OLt
	OLe
	OGt
	OGe
	OPair
	OApp
	OAlloc    // length, initial value
	OStore    // location, value
	ORandTape // label, bound
)

// ExprKind says which constructor made an [Expr].
type ExprKind uint8

// The kinds of expression.
const (
	ExprVal ExprKind = iota
	ExprVar
	ExprRec
	ExprLet
	ExprUn
	ExprBin
	ExprIf
	ExprCase
)

// An Expr is a program. It is immutable, and may be shared between goroutines.
type Expr struct {
	summary
	kind     ExprKind
	op       uint8
	spelling uint8  // how it was written, as an index into spellings
	vars     uint64 // the bits of the variables that occur, free or bound
	value    *Value
	patterns [2]*Pattern // a variable keeps its name here too
	parts    [3]*Expr    // nil at the hole of a frame
}

// EVal is the only kind of expression that takes no step.
func EVal(v *Value) *Expr {
	if v.expr != nil {
		return v.expr
	}
	return &Expr{summary: v.summary, kind: ExprVal, value: v}
}

// EVar is a variable.
func EVar(x string) *Expr { return build(Expr{kind: ExprVar, patterns: [2]*Pattern{PVar(x)}}) }

// ERec is rec f p => body, where f is PAny or a PVar. A name in p shadows f.
func ERec(f, p *Pattern, body *Expr) *Expr {
	return build(Expr{kind: ExprRec, patterns: [2]*Pattern{f, p}, parts: [3]*Expr{body}})
}

// ELet is let p = e in body.
func ELet(p *Pattern, e, body *Expr) *Expr {
	return build(Expr{kind: ExprLet, patterns: [2]*Pattern{p}, parts: [3]*Expr{e, body}})
}

// EUn applies op to e.
func EUn(op UnOp, e *Expr) *Expr { return build(Expr{kind: ExprUn, op: uint8(op), parts: [3]*Expr{e}}) }

// EBin evaluates b, then a, and applies op to them.
func EBin(op BinOp, a, b *Expr) *Expr {
	return build(Expr{kind: ExprBin, op: uint8(op), parts: [3]*Expr{a, b}})
}

// EIf is if c then a else b.
func EIf(c, a, b *Expr) *Expr { return build(Expr{kind: ExprIf, parts: [3]*Expr{c, a, b}}) }

// ECase is match e with inl p => a | inr q => b end.
func ECase(e *Expr, p *Pattern, a *Expr, q *Pattern, b *Expr) *Expr {
	return build(Expr{kind: ExprCase, patterns: [2]*Pattern{p, q}, parts: [3]*Expr{e, a, b}})
}

// Kind says which constructor made e.
func (e *Expr) Kind() ExprKind { return e.kind }

// Value is the value of an EVal, and nil for any other expression.
func (e *Expr) Value() *Value { return e.value }

// Name is the name of an EVar.
func (e *Expr) Name() string { return e.patterns[0].name }

// UnOp is the operator of an EUn.
func (e *Expr) UnOp() UnOp { return UnOp(e.op) }

// BinOp is the operator of an EBin.
func (e *Expr) BinOp() BinOp { return BinOp(e.op) }

// Part is the i-th expression that e's constructor took, counted from 0.
func (e *Expr) Part(i int) *Expr { return e.parts[i] }

// Pattern is the i-th pattern that e's constructor took, counted from 0.
func (e *Expr) Pattern(i int) *Pattern { return e.patterns[i] }

func build(e Expr) *Expr {
	e.summarize()
	return &e
}

func (e *Expr) summarize() {
	e.summary, e.vars = summary{size: 1}, 0
	if e.kind == ExprVar {
		e.vars = e.patterns[0].vars
	}
	id := e.shape()
	for _, part := range e.parts {
		if part != nil {
			id = id.then(part.id)
			e.vars |= part.vars
			e.include(&part.summary)
		}
	}
	e.id = id
}

// shape is the fingerprint of e without its parts. It tells where a hole is.
func (e *Expr) shape() fingerprint {
	t := tagExpr + tag(e.kind)<<8 + tag(e.op)
	if e.parts[0] == nil {
		t += 1 << 16
	} else if e.parts[1] == nil {
		t += 2 << 16
	}
	id := t.begin()
	for _, p := range e.patterns {
		if p != nil {
			id = id.then(p.id)
		}
	}
	return id
}

func (e *Expr) withPart(i int, part *Expr) *Expr {
	changed := *e
	changed.parts[i] = part
	return build(changed)
}
