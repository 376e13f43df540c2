package pretty

import (
	"slices"
	"strings"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// The levels of terms, from loosest to tightest, as in package syntax.
const (
	levelArrow = iota + 1
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelCons
	levelAdd
	levelMul
	levelNeg
	levelPow
	levelLookup
	levelModal
	levelApp
	levelAtom
)

// A place is where a term or a program stands: the loosest operator that it may have there, and the level
// of the operator that comes next, which a form that extends to the right would swallow.
type place struct{ level, next int }

var (
	anywhere = place{}
	argument = place{level: levelAtom}
)

// infix prints an operator of this level, whose last operand is followed by the operator that print is given.
func (at place) infix(level int, print func(next int) *doc) *doc {
	if level < at.level {
		return parens(print(0))
	}
	return print(at.next)
}

// prefix prints a form that may stand as any operand, and takes in every operator of this level or tighter.
func (at place) prefix(level int, print func(next int) *doc) *doc {
	if at.level == levelAtom || at.next >= level {
		return parens(print(0))
	}
	return print(at.next)
}

// operand prints a form that may stand anywhere but as an argument.
func (at place) operand(d *doc) *doc {
	if at.level == levelAtom {
		return parens(d)
	}
	return d
}

type operator struct {
	text  string
	level int
}

func (op operator) groupsLeft() bool {
	return op.level == levelAdd || op.level == levelMul || op.level == levelLookup
}

var operators = map[logic.Symbol]operator{
	logic.Implies: {"→", levelArrow}, logic.IImplies: {"→", levelArrow}, logic.Wand: {"-∗", levelArrow},
	logic.Or: {"∨", levelOr}, logic.IOr: {"∨", levelOr},
	logic.And: {"∧", levelAnd}, logic.IAnd: {"∧", levelAnd}, logic.Sep: {"∗", levelAnd},
	logic.Le: {"≤", levelCompare}, logic.Lt: {"<", levelCompare},
	logic.Elem: {"∈", levelCompare}, logic.SetElem: {"∈", levelCompare},
	logic.PointsTo: {"↦", levelCompare}, logic.Array: {"↦∗", levelCompare},
	logic.Append: {"++", levelCons},
	logic.Add:    {"+", levelAdd}, logic.LocAdd: {"+", levelAdd}, logic.Sub: {"-", levelAdd},
	logic.Mul: {"*", levelMul}, logic.Divide: {"/", levelMul}, logic.Div: {"div", levelMul}, logic.Mod: {"mod", levelMul},
	logic.Pow:        {"^", levelPow},
	logic.ListLookup: {"!!", levelLookup}, logic.MapLookup: {"!!", levelLookup},
}

// asInfix takes apart a term that is written with an operator between two operands.
func (n *node) asInfix() (op operator, left, right *node, ok bool) {
	switch {
	case n.symbol == logic.Not:
		if inner := n.args[0]; inner.symbol == logic.Eq && equalitySign(inner).text == "=" {
			return operator{"≠", levelCompare}, inner.args[0], inner.args[1], true
		} else if inner.symbol == logic.Elem || inner.symbol == logic.SetElem {
			return operator{"∉", levelCompare}, inner.args[0], inner.args[1], true
		}
	case n.symbol == logic.Eq:
		op, ok = equalitySign(n), true
	case n.symbol == logic.Entails:
		op, ok = operator{"⊢", levelArrow}, !n.isValidity()
	case n.symbol == logic.Le && n.spelled(logic.Flipped):
		return operator{"≥", levelCompare}, n.args[1], n.args[0], true
	case n.symbol == logic.Lt && n.spelled(logic.Flipped):
		return operator{">", levelCompare}, n.args[1], n.args[0], true
	default:
		op, ok = operators[n.symbol]
	}
	if !ok {
		return op, nil, nil, false
	}
	return op, n.args[0], n.args[1], true
}

func equalitySign(equation *node) operator {
	a, b := equation.args[0], equation.args[1]
	switch isData := a.isDatum() && b.isTruth() || a.isVariable() && b.isVariable(); {
	case logic.IPropType.Is(a.ty):
		return operator{"⊣⊢", levelArrow}
	case logic.IsBool(a.ty) && (!isData || equation.spelled(logic.AsIff)):
		return operator{"↔", levelArrow}
	default:
		return operator{"=", levelCompare}
	}
}

// isDatum is false of the terms that are plainly propositions.
func (n *node) isDatum() bool {
	_, isOperator := operators[n.symbol]
	return !isOperator && !slices.Contains([]logic.Symbol{logic.Not, logic.Eq, logic.All, logic.Exists, logic.Entails}, n.symbol)
}

// silent is what stands for n on the page: a cast that is not written is its operand.
func (n *node) silent() *node {
	if n.is(logic.Cast) && !n.explicit {
		return n.args[0]
	}
	return n
}

func (w *writer) term(n *node, at place) *doc {
	if n = n.silent(); n.ascribed {
		return parens(concat(w.bareTerm(n, anywhere), plain(" :"), nest(group(line, w.typ(n.ty, typeArrow)))))
	}
	return w.bareTerm(n, at)
}

func (w *writer) bareTerm(n *node, at place) *doc {
	switch {
	case n.elided:
		return w.ellipsis()
	case n.isFunction():
		return w.fun(n, at)
	case n.isNumeral():
		return numeral(n.atom, at)
	case n.cases != nil:
		return w.match(n)
	case n.reading != nil:
		return w.embedded(n.reading)
	case n.isQuotedValue():
		return w.quote(func() *doc { return w.value(n, anywhere) })
	case n.isProgram():
		return w.quote(func() *doc { return w.expr(n, anywhere) })
	}
	if signs, operands := n.asChain(); signs != nil {
		return w.chain(signs, operands, at)
	}
	if op, _, _, ok := n.asInfix(); ok {
		return at.infix(op.level, func(next int) *doc { return w.infixes(n, op, next) })
	}
	if d := w.notation(n, at); d != nil {
		return d
	}
	if d := w.assertion(n, at); d != nil {
		return d
	}
	return w.application(n, at)
}

// notation prints the other forms of the logic, and gives nil if n is none of them.
func (w *writer) notation(n *node, at place) *doc {
	switch n.symbol {
	case logic.True, logic.False:
		return styled(Literal, string(n.symbol))
	case logic.Not:
		return w.prefixed(plain(w.Symbol("¬")+" "), levelNot, n.args[0], at)
	case logic.Neg:
		return w.prefixed(plain("-"), levelNeg, n.args[0], at)
	case logic.All, logic.IAll:
		return w.quantifier("∀", n, at)
	case logic.Exists, logic.IExists:
		return w.quantifier("∃", n, at)
	case logic.Ite:
		return w.conditional(n, at)
	case logic.LetIn:
		return w.let(n, at)
	case logic.SumOver:
		return w.sum(n, at)
	case logic.Unit:
		return plain("()")
	case logic.Pair:
		items := []*doc{w.datum(n.args[1], anywhere)}
		for n = n.args[0]; n.is(logic.Pair); n = n.args[0] {
			items = append(items, w.datum(n.args[1], anywhere))
		}
		return reversedTuple(append(items, w.datum(n, anywhere)))
	case logic.Nil:
		return plain("[]")
	case logic.Cons:
		return w.list(n, at)
	case logic.Range:
		return enclose("[", concat(w.term(n.args[0], anywhere), plain(".."), w.term(n.args[1], anywhere)), "]")
	default:
		return nil
	}
}

func numeral(t kernel.Term, at place) *doc {
	value := t.Value()
	print := func(int) *doc { return styled(Literal, value.RatString()) }
	switch {
	case !value.IsInt():
		return at.infix(levelMul, print)
	case value.Sign() < 0:
		return at.prefix(levelNeg, print)
	default:
		return print(0)
	}
}

func (w *writer) prefixed(sign *doc, level int, operand *node, at place) *doc {
	return at.prefix(level, func(next int) *doc { return concat(sign, w.term(operand, place{level, next})) })
}

// continues takes n apart, if it goes on a run of operators of this level.
func (n *node) continues(level int) (op operator, left, right *node, ok bool) {
	op, left, right, ok = n.asInfix()
	signs, _ := n.asChain()
	return op, left, right, ok && op.level == level && !n.ascribed && signs == nil
}

// infixes prints a run of operators of one level, so that its lines all start in one column.
func (w *writer) infixes(n *node, op operator, next int) *doc {
	level := op.level
	tighter := place{level + 1, level}
	_, left, right, _ := n.asInfix()
	sign := func(op operator) *doc { return plain(" " + w.Symbol(op.text)) }
	if level == levelCompare {
		return box(w.datum(left, tighter), sign(op), nest(group(line, w.datum(right, place{level + 1, next}))))
	}
	var parts []*doc
	if op.groupsLeft() {
		parts = append(parts, group(line, w.term(right, place{level + 1, next})), sign(op))
		for op, l, r, ok := left.continues(level); ok; op, l, r, ok = l.continues(level) {
			parts, left = append(parts, group(line, w.term(r, tighter)), sign(op)), l
		}
		parts = append(parts, w.term(left, place{level, level}))
		slices.Reverse(parts)
		return box(parts...)
	}
	parts = append(parts, w.term(left, tighter), sign(op), line)
	for op, l, r, ok := right.continues(level); ok; op, l, r, ok = r.continues(level) {
		parts, right = append(parts, w.term(l, tighter), sign(op), line), r
	}
	return box(append(parts, w.term(right, place{level, next}))...)
}

// asChain takes apart a ≤ b ∧ b < c, which is written a ≤ b < c.
func (n *node) asChain() (signs []string, operands []*node) {
	if n.symbol != logic.And {
		return nil, nil
	}
	rises := func(sign string) bool { return sign == "<" || sign == "≤" }
	for more := true; more; {
		link := n
		if more = n.symbol == logic.And; more {
			link, n = n.args[0], n.args[1]
		}
		if link.symbol != logic.Le && link.symbol != logic.Lt {
			return nil, nil
		}
		op, left, right, _ := link.asInfix()
		if signs == nil {
			operands = []*node{left}
		} else if rises(op.text) != rises(signs[0]) || left.isNumeral() || !same(left, operands[len(signs)]) {
			return nil, nil
		}
		signs, operands = append(signs, op.text), append(operands, right)
	}
	return signs, operands
}

func (w *writer) chain(signs []string, operands []*node, at place) *doc {
	return at.infix(levelCompare, func(next int) *doc {
		var parts []*doc
		for i, sign := range signs {
			parts = append(parts, w.term(operands[i], place{levelCons, levelCompare}), plain(" "+w.Symbol(sign)), line)
		}
		return box(nest(append(parts, w.term(operands[len(signs)], place{levelCons, next}))...))
	})
}

func (w *writer) list(n *node, at place) *doc {
	items := []*node{n.args[0]}
	for n = n.args[1]; n.is(logic.Cons); n = n.args[1] {
		items = append(items, n.args[0])
	}
	each := func(at place) (docs []*doc) {
		for _, item := range items {
			docs = append(docs, w.datum(item, at))
		}
		return docs
	}
	if n.is(logic.Nil) {
		inside := fill(plain(";"), each(anywhere))
		if start := inside.start(); strings.HasPrefix(start, "|") || strings.HasPrefix(start, "[{") {
			return enclose("[ ", inside, " ]") // [| and [[{ would be other brackets
		}
		return enclose("[", inside, "]")
	}
	return at.infix(levelCons, func(next int) *doc {
		return box(fill(plain(" ::"), append(each(place{levelCons + 1, levelCons}), w.term(n, place{levelCons, next}))))
	})
}

func reversedTuple(items []*doc) *doc {
	slices.Reverse(items)
	return parens(fill(plain(","), items))
}

func (w *writer) head(n *node) *doc {
	switch {
	case n.variable != nil:
		return styled(Variable, n.variable.name)
	case n.fun != nil:
		return w.term(n.fun, place{levelApp, levelApp})
	default:
		return w.constant(n.atom.Constant())
	}
}

func (w *writer) application(n *node, at place) *doc {
	parts := []*doc{w.head(n)}
	if len(n.args) == 0 {
		return parts[0]
	}
	for _, arg := range n.args {
		parts = append(parts, w.datum(arg, argument))
	}
	return at.operand(applied(parts...))
}

func applied(parts ...*doc) *doc { return box(nest(fill(nothing, parts))) }
