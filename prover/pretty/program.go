package pretty

import (
	"slices"

	"eris-prove/prover/logic"
)

// The levels of programs, from loosest to tightest, as in package syntax.
const (
	exprSeq = iota + 1
	exprStore
	exprOr
	exprAnd
	exprCompare
	exprCons
	exprAdd
	exprMul
	exprNeg
)

var programOperators = map[logic.Symbol]operator{
	logic.OStore: {"<-", exprStore},
	logic.OEq:    {"=", exprCompare}, logic.ONe: {"<>", exprCompare},
	logic.OLt: {"<", exprCompare}, logic.OLe: {"<=", exprCompare},
	logic.OGt: {">", exprCompare}, logic.OGe: {">=", exprCompare},
	logic.OAdd: {"+", exprAdd}, logic.OSub: {"-", exprAdd},
	logic.OMul: {"*", exprMul}, logic.ODiv: {"div", exprMul}, logic.OMod: {"mod", exprMul},
}

var primitives = map[logic.Symbol]string{
	logic.ONot: "not", logic.OFst: "fst", logic.OSnd: "snd", logic.OInl: "inl", logic.OInr: "inr",
	logic.ORand: "rand", logic.OAllocTape: "alloc_tape",
}

// isProgram reports whether the outermost form of n has a notation in programs.
func (n *node) isProgram() bool {
	switch n.symbol {
	case logic.EVal, logic.EIf:
		return true
	case logic.ERec:
		return n.isClosure()
	case logic.ELet:
		return n.args[0].isPattern()
	case logic.EUn, logic.EBin:
		op := n.args[0]
		return len(op.args) == 0 && op.symbol != ""
	case logic.ECase:
		return n.args[1].isPattern() && n.args[3].isPattern()
	default:
		return n.elided
	}
}

func (n *node) isUnary(op logic.Symbol) bool { return n.symbol == logic.EUn && n.args[0].symbol == op }
func (n *node) isBinary(op logic.Symbol) bool {
	return n.symbol == logic.EBin && n.args[0].symbol == op
}

// literal is t, if n is the program #t.
func (n *node) literal() *node {
	if n.symbol == logic.EVal && n.args[0].reading != nil {
		return n.args[0].reading
	}
	return &node{}
}

func (n *node) isOne() bool {
	return n.literal().isNumeral() && n.literal().atom.Equal(logic.Int(1))
}

func (n *node) isEmptyList() bool { return n.symbol == logic.EVal && n.args[0].isEmptyValue() }

// asCons takes inr (x, r) apart, unless it was written another way.
func (n *node) asCons() (head, tail *node, ok bool) {
	if !n.isUnary(logic.OInr) || !n.args[1].isBinary(logic.OPair) || n.spelled(logic.AsSum) || n.spelled(logic.AsOption) {
		return nil, nil, false
	}
	return n.args[1].args[1], n.args[1].args[2], true
}

// wholeProgram prints a program that is part of a term, and so sees no variable of a program around it.
func (w *writer) wholeProgram(n *node) *doc {
	return w.apart(func() *doc { return w.expr(n, anywhere) })
}

func (w *writer) quote(print func() *doc) *doc { return enclose("<{ ", w.apart(print), " }>") }

func (w *writer) apart(print func() *doc) *doc {
	outer := w.program.visibleFrom
	w.program.visibleFrom = w.program.depth
	d := box(print())
	w.program.visibleFrom = outer
	if w.MaxProgramLines > 0 {
		return compound(docClipped, w.MaxProgramLines, d)
	}
	return d
}

// stepping marks d if one of the nodes that it shows is the redex.
func stepping(d *doc, shown ...*node) *doc {
	if slices.ContainsFunc(shown, func(n *node) bool { return n.redex }) {
		return marked(Redex, d)
	}
	return d
}

func (w *writer) expr(n *node, at place) *doc {
	if name, ok := programName(n, logic.EVar); ok && w.program.binds(name) {
		return styled(Variable, name)
	}
	switch {
	case n.elided:
		return w.ellipsis()
	case n.symbol == logic.Substitute && w.PlainClosures && n.args[0].isNumeral():
		name, _ := logic.DecodeName(n.args[0].atom)
		if isName(name) {
			return concat(w.expr(n.args[2], argument), enclose("[", concat(styled(Variable, name), plain(" := "), w.logical(n.args[1], anywhere)), "]"))
		}
		fallthrough
	case !n.isProgram():
		return w.logical(n, at)
	}
	switch n.symbol {
	case logic.EVal:
		return w.valueInProgram(n, at)
	case logic.ERec:
		return stepping(w.closure(n, at), n)
	case logic.ELet:
		return w.statements(n, at)
	case logic.EIf:
		return w.branch(n, at)
	case logic.ECase:
		return w.programMatch(n)
	case logic.EUn:
		return stepping(w.unary(n, at), n)
	default:
		return stepping(w.binary(n, at), n)
	}
}

func (w *writer) valueInProgram(n *node, at place) *doc {
	switch v := n.args[0]; {
	case v.isEmptyValue() && n.spelled(logic.AsList):
		return plain("[]")
	case v.isEmptyValue() && !v.spelled(logic.AsSum):
		return w.emptyValue(v, at)
	case v.isClosure() && w.PlainClosures:
		return parens(w.apart(func() *doc { return w.closure(v, anywhere) }))
	case n.literal().is(logic.LocAdd) && w.PlainClosures:
		address := n.literal()
		return concat(w.parameter(address.args[0]), enclose("[", w.parameter(address.args[1]), "]"))
	default:
		return w.logical(v, at)
	}
}

// logical prints a term of the logic that stands in a program. Only literals and names go without a #.
func (w *writer) logical(n *node, at place) *doc {
	t := n
	if n.reading != nil {
		t = n.reading
	}
	switch {
	case t.ascribed || t.isFunction() || t.fun != nil:
	case t.isNumeral() && t.atom.Value().Sign() < 0:
		return at.prefix(exprNeg, func(int) *doc { return numeral(t.atom, anywhere) })
	case t.isTruth() || t.symbol == logic.Unit || t.isNumeral():
		return w.datum(t, argument)
	case len(t.args) == 0 && w.isBareInProgram(t):
		return w.head(t)
	case t.isCall && w.isBareInProgram(t):
		parts := []*doc{w.head(t)}
		for _, arg := range t.args {
			parts = append(parts, w.parameter(arg))
		}
		return at.operand(applied(parts...))
	}
	return w.embedded(t)
}

func (w *writer) isBareInProgram(t *node) bool {
	var name string
	switch {
	case t.variable != nil:
		name = t.variable.name
	case t.isConstant() && t.symbol != logic.Nil && !t.isTruth():
		name = t.atom.Constant().Label().Name
	default:
		return false
	}
	return !isReserved(name) && !w.program.shadows(name)
}

// parameter prints a logical parameter of a Program: a name, a numeral or #t.
func (w *writer) parameter(n *node) *doc {
	switch n = n.silent(); {
	case n.ascribed:
	case logic.ExprType.Is(n.ty):
		return w.expr(n, argument)
	case logic.ValType.Is(n.ty):
		return w.logical(n, argument)
	case n.isNumeral() && n.atom.Value().IsInt(), n.isTruth(), n.symbol == logic.Unit, len(n.args) == 0 && w.isBareInProgram(n):
		return w.datum(n, argument)
	}
	return w.embedded(n)
}

func (w *writer) primitive(at place, parts ...*doc) *doc { return at.operand(applied(parts...)) }

func (w *writer) unary(n *node, at place) *doc {
	if _, _, ok := n.asCons(); ok {
		return stepping(w.programList(n, at, (*node).asCons, (*node).isEmptyList, w.expr), n.args[1])
	}
	switch op, operand := n.args[0].symbol, n.args[1]; op {
	case logic.ONeg:
		return at.prefix(exprNeg, func(next int) *doc {
			if operand.literal().isNumeral() {
				return concat(plain("-"), w.embedded(operand.literal()))
			}
			return concat(plain("-"), w.expr(operand, place{exprNeg, next}))
		})
	case logic.OLoad:
		return concat(plain("!"), w.expr(operand, argument))
	case logic.OInr:
		if n.spelled(logic.AsOption) {
			return w.primitive(at, keyword("Some"), w.expr(operand, argument))
		}
		fallthrough
	default:
		return w.primitive(at, keyword(primitives[op]), w.expr(operand, argument))
	}
}

// programList prints x :: r or [x; y], of programs or of values.
func (w *writer) programList(n *node, at place, split func(*node) (*node, *node, bool), isEmpty func(*node) bool, print func(*node, place) *doc) *doc {
	var cells, items []*node
	for head, tail, ok := split(n); ok; head, tail, ok = split(tail) {
		cells, items, n = append(cells, n), append(items, head), tail
	}
	each := func(at place) (docs []*doc) {
		for i, item := range items {
			docs = append(docs, stepping(print(item, at), cells[i], cells[i].args[len(cells[i].args)-1]))
		}
		return docs
	}
	if isEmpty(n) {
		return enclose("[", fill(plain(";"), each(place{exprStore, exprSeq})), "]")
	}
	return at.infix(exprCons, func(next int) *doc {
		return box(fill(plain(" ::"), append(each(place{exprCons + 1, exprCons}), print(n, place{exprCons, next}))))
	})
}

func (w *writer) binary(n *node, at place) *doc {
	a, b := n.args[1], n.args[2]
	switch op := n.args[0].symbol; {
	case op == logic.OApp:
		return w.call(n, at)
	case op == logic.OPair:
		pairs, items := []*node{n}, []*doc{w.expr(b, anywhere)}
		for ; a.isBinary(logic.OPair); a = a.args[1] {
			pairs, items = append(pairs, a), append(items, w.expr(a.args[2], anywhere))
		}
		return stepping(reversedTuple(append(items, w.expr(a, anywhere))), pairs...)
	case op == logic.OAlloc && a.isOne():
		return w.primitive(at, keyword("ref"), w.expr(b, argument))
	case op == logic.OAlloc:
		return w.primitive(at, keyword("allocN"), w.expr(a, argument), w.expr(b, argument))
	case op == logic.ORandTape:
		return w.primitive(at, concat(keyword("rand"), enclose("[", w.expr(a, anywhere), "]")), w.expr(b, argument))
	case op == logic.OEq && a.isUnary(logic.ORand) && a.args[1].isOne() && b.isOne():
		return stepping(keyword("flip"), a)
	case op == logic.OAdd && n.spelled(logic.AsIndex):
		base := w.expr(a, argument)
		if a.isUnary(logic.OLoad) {
			base = parens(base)
		}
		return concat(base, enclose("[", w.expr(b, anywhere), "]"))
	default:
		return w.operation(programOperators[op], a, b, at)
	}
}

func (w *writer) operation(op operator, a, b *node, at place) *doc {
	left, right := op.level, op.level+1
	if op.level <= exprAnd {
		left, right = right, left
	}
	return at.infix(op.level, func(next int) *doc {
		return box(w.expr(a, place{left, op.level}), plain(" "+op.text), nest(line, w.expr(b, place{right, next})))
	})
}

func (w *writer) call(n *node, at place) *doc {
	var parts []*doc
	for first := true; first || n.isBinary(logic.OApp) && !n.redex; first, n = false, n.args[1] {
		parts = append(parts, w.expr(n.args[2], argument))
	}
	// A call, and a Program with its parameters, take further arguments as they are.
	function := argument
	if n.isBinary(logic.OApp) || !n.isProgram() || n.symbol == logic.EVal && !n.args[0].isEmptyValue() {
		function = place{levelApp, levelApp}
	}
	parts = append(parts, w.expr(n, function))
	slices.Reverse(parts)
	return w.primitive(at, parts...)
}

// markRedex marks the next step of the program of a WP. Operands are evaluated from right to left.
func markRedex(n *node) {
	for n.symbol == logic.Later {
		n = n.args[0]
	}
	if n.symbol != logic.WP {
		return
	}
	for e := n.args[1]; e.symbol != logic.EVal; {
		var operands []*node
		switch e.symbol {
		case logic.ELet, logic.EUn:
			operands = e.args[1:2]
		case logic.EBin:
			operands = []*node{e.args[2], e.args[1]}
		case logic.EIf, logic.ECase:
			operands = e.args[:1]
		}
		next := slices.IndexFunc(operands, func(operand *node) bool { return operand.symbol != logic.EVal })
		if next < 0 {
			e.redex = true
			return
		}
		e = operands[next]
	}
}
