package machine

import (
	"strconv"
	"strings"
)

var unOpNames = [...]string{
	ONeg: "-", ONot: "not", OFst: "fst", OSnd: "snd", OInl: "inl", OInr: "inr",
	OLoad: "!", ORand: "rand", OAllocTape: "alloc_tape",
}

var binOpNames = [...]string{
	OAdd: "+", OSub: "-", OMul: "*", ODiv: "div", OMod: "mod",
	OEq: "=", ONe: "<>", OLt: "<", OLe: "<=", OGt: ">", OGe: ">=", OStore: "<-",
}

// A level is how tightly a form binds, loosest first.
type level int

const (
	levelBinder level = iota
	levelIf
	levelStore
	levelCompare
	levelSum
	levelProduct
	levelNegation
	levelApply
	levelLoad
	levelAtom
)

// maxPrinted is in bytes. Trees that share parts can be exponentially long in print.
const maxPrinted = 1 << 24

// String prints v with flat tuples, and sums as inl () and inr 3.
func (v *Value) String() string { return EVal(v).String() }

// String prints e on one line in the syntax of programs. Locations print as
// loc0 and loc0[2], and labels as tape0. Past 16 MB it ends in "...".
func (e *Expr) String() string { return e.prefix(maxPrinted) }

// prefix prints about the first room bytes of e.
func (e *Expr) prefix(room int) string {
	p := printer{room: room}
	p.expr(e, levelBinder)
	if p.Len() > room {
		return p.String() + "..."
	}
	return p.String()
}

// String prints p with flat tuples.
func (p *Pattern) String() string {
	switch p.kind {
	case PatternVar:
		return p.name
	case PatternUnit:
		return "()"
	case PatternPair:
		left := p.left.String()
		if p.left.kind == PatternPair {
			left = left[1 : len(left)-1]
		}
		return "(" + left + ", " + p.right.String() + ")"
	}
	return "_"
}

type printer struct {
	strings.Builder
	room int
}

func (p *printer) text(pieces ...string) {
	for _, piece := range pieces {
		if p.Len() <= p.room {
			p.WriteString(piece)
		}
	}
}

// unfold shows the outermost layer of a compound value as the expression that builds it.
func unfold(e *Expr) *Expr {
	if v := e.value; v != nil {
		switch v.kind {
		case ValueRec:
			return v.code
		case ValuePair:
			return EBin(OPair, EVal(v.left), EVal(v.right))
		case ValueInl:
			return EUn(OInl, EVal(v.left))
		case ValueInr:
			return EUn(OInr, EVal(v.left))
		}
	}
	return e
}

func levelOf(e *Expr) level {
	switch e.kind {
	case ExprRec, ExprLet:
		return levelBinder
	case ExprIf:
		return levelIf
	case ExprUn:
		switch e.UnOp() {
		case ONeg:
			return levelNegation
		case OLoad:
			return levelLoad
		}
		return levelApply
	case ExprBin:
		switch e.BinOp() {
		case OAdd, OSub:
			return levelSum
		case OMul, ODiv, OMod:
			return levelProduct
		case OPair:
			return levelAtom
		case OApp, OAlloc, ORandTape:
			return levelApply
		case OStore:
			return levelStore
		}
		return levelCompare
	case ExprVal:
		if e.value.kind == ValueInt && e.value.number.Sign() < 0 {
			return levelNegation
		}
	}
	return levelAtom
}

// after prints some text, then e where nothing looser than at may stand.
func (p *printer) after(text string, e *Expr, at level) {
	p.text(text)
	p.expr(e, at)
}

func (p *printer) expr(e *Expr, at level) {
	if p.Len() > p.room {
		return
	}
	e = unfold(e)
	if levelOf(e) < at {
		p.after("(", e, levelBinder)
		p.text(")")
		return
	}
	switch e.kind {
	case ExprVal:
		p.atom(e.value)
	case ExprVar:
		p.text(e.Name())
	case ExprRec:
		head := "fun"
		if e.patterns[0].kind == PatternVar {
			head = "rec " + e.patterns[0].name
		}
		p.after(head+" "+e.patterns[1].String()+" => ", e.parts[0], levelBinder)
	case ExprLet:
		if e.patterns[0].kind == PatternAny {
			p.expr(e.parts[0], levelIf)
			p.after("; ", e.parts[1], levelBinder)
			return
		}
		p.after("let "+e.patterns[0].String()+" = ", e.parts[0], levelBinder)
		p.after(" in ", e.parts[1], levelBinder)
	case ExprIf:
		p.after("if ", e.parts[0], levelBinder)
		p.after(" then ", e.parts[1], levelStore)
		p.after(" else ", e.parts[2], levelIf)
	case ExprCase:
		p.after("match ", e.parts[0], levelBinder)
		p.after(" with inl "+e.patterns[0].String()+" => ", e.parts[1], levelBinder)
		p.after(" | inr "+e.patterns[1].String()+" => ", e.parts[2], levelBinder)
		p.text(" end")
	case ExprUn:
		if own := levelOf(e); own == levelApply {
			p.after(unOpNames[e.op]+" ", e.parts[0], levelLoad)
		} else {
			p.after(unOpNames[e.op], e.parts[0], own+1)
		}
	case ExprBin:
		p.binary(e)
	}
}

func (p *printer) binary(e *Expr) {
	a, b := e.parts[0], e.parts[1]
	switch e.BinOp() {
	case OPair:
		p.text("(")
		p.components(e)
		p.text(")")
	case OApp:
		p.expr(a, levelApply)
		p.after(" ", b, levelLoad)
	case OAlloc:
		if a.value != nil && a.value.Equal(smallInteger(1)) {
			p.text("ref")
		} else {
			p.after("allocN ", a, levelLoad)
		}
		p.after(" ", b, levelLoad)
	case ORandTape:
		p.after("rand[", a, levelBinder)
		p.after("] ", b, levelLoad)
	default:
		own := levelOf(e)
		p.expr(a, max(own, levelSum))
		p.after(" "+binOpNames[e.op]+" ", b, own+1)
	}
}

func (p *printer) components(e *Expr) {
	if e = unfold(e); e.kind != ExprBin || e.BinOp() != OPair {
		p.expr(e, levelIf)
		return
	}
	p.components(e.parts[0])
	p.after(", ", e.parts[1], levelIf)
}

func (p *printer) atom(v *Value) {
	switch v.kind {
	case ValueInt:
		p.text(v.number.String())
	case ValueBool:
		p.text(strconv.FormatBool(v.Bool()))
	case ValueLabel:
		p.text("tape", strconv.Itoa(v.index))
	case ValueLoc:
		p.text("loc", strconv.Itoa(v.index))
		if v.number.Sign() != 0 {
			p.text("[", v.number.String(), "]")
		}
	default:
		p.text("()")
	}
}
