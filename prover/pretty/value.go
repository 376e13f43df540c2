package pretty

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// read finds t such that the value n is #t. The values inside n have been read already.
func (c *copier) read(n *node) *node {
	switch n.symbol {
	case logic.VInt, logic.VBool, logic.VLoc, logic.VLabel:
		return n.args[0]
	case logic.EmbedPair, logic.EmbedOption, logic.EmbedList:
		if last := len(n.args) - 1; areEmbeddings(n.args[:last]) {
			return n.args[last]
		}
	case logic.VUnit:
		return c.construct(logic.Unit)
	case logic.VInl:
		if n.isEmptyValue() && !n.spelled(logic.AsSum) {
			return c.readEmpty(n.spelled(logic.AsList), n.ty)
		}
	case logic.VPair:
		if a, b := part(n.args[0]), part(n.args[1]); a != nil && b != nil {
			return c.construct(logic.Pair, a, b)
		}
	case logic.VInr:
		if n.spelled(logic.AsSum) {
			return nil
		}
		if head, tail, ok := n.asConsValue(); ok {
			return c.readCons(part(head), tail)
		}
		if x := part(n.args[0]); x != nil {
			return c.construct(logic.Some, x)
		}
	}
	return nil
}

func (c *copier) readCons(head, tail *node) *node {
	if head == nil {
		return nil
	}
	rest := tail.reading
	if tail.isEmptyValue() {
		rest = c.readEmpty(true, head.ty)
		rest.defaulted = false
	}
	if rest == nil {
		return nil
	}
	if name, element := logic.SplitType(rest.ty); name != logic.ListType || !element[0].Equal(head.ty) {
		return nil
	}
	return c.construct(logic.Cons, head, rest)
}

// readEmpty gives [] or None.
func (c *copier) readEmpty(isList bool, element kernel.Type) *node {
	symbol, container := logic.None, logic.OptionType
	if isList {
		symbol, container = logic.Nil, logic.ListType
	}
	rules := logic.New(c.Env, nil)
	ty := rules.Type(container, element)
	c.constants[string(symbol)] = true
	return &node{atom: rules.Constant(symbol).At(ty), symbol: symbol, ty: ty, defaulted: true}
}

// part is what the value n is written as inside #( ), or nil if it needs a quotation.
func part(n *node) *node {
	if n.isQuotedValue() {
		return nil
	}
	if n.reading != nil {
		return n.reading
	}
	return n
}

func (c *copier) construct(s logic.Symbol, args ...*node) *node {
	var standIns []kernel.Term
	for _, arg := range args {
		standIns = append(standIns, kernel.Variable("x", arg.ty))
	}
	t := logic.New(c.Env, nil).App(s, standIns...)
	c.constants[string(s)] = true
	return &node{atom: t.Head(), args: args, symbol: s, ty: t.Type()}
}

// areEmbeddings reports whether each function is the one that # uses at its type.
func areEmbeddings(functions []*node) bool {
	for _, f := range functions {
		if !isEmbedding(f) {
			return false
		}
	}
	return true
}

func isEmbedding(f *node) bool {
	if f.isFunction() {
		return f.body.isVariable() && f.body.variable == f.binder || f.body.symbol == logic.VUnit && logic.UnitType.Is(f.binder.ty)
	}
	if !f.isConstant() {
		return false
	}
	switch logic.Head(f.atom) {
	case logic.VInt, logic.VBool, logic.VLoc, logic.VLabel, logic.EmbedPair, logic.EmbedOption, logic.EmbedList:
		return areEmbeddings(f.args)
	default:
		return false
	}
}

// isQuotedValue reports whether n is a value that is written <{ … }>.
func (n *node) isQuotedValue() bool {
	switch n.symbol {
	case logic.VPair, logic.VInl, logic.VInr:
		return n.reading == nil
	case logic.VRec:
		return n.isClosure()
	default:
		return false
	}
}

func (n *node) isEmptyValue() bool { return n.symbol == logic.VInl && n.args[0].symbol == logic.VUnit }

// asConsValue takes inr (x, r) apart, if it was written as a list or looks like one.
func (n *node) asConsValue() (head, tail *node, ok bool) {
	if n.symbol != logic.VInr || n.args[0].symbol != logic.VPair || n.spelled(logic.AsSum) || n.spelled(logic.AsOption) {
		return nil, nil, false
	}
	head, tail = n.args[0].args[0], n.args[0].args[1]
	switch {
	case n.spelled(logic.AsList), tail.isEmptyValue():
		return head, tail, true
	case tail.reading != nil:
		return head, tail, logic.ListType.Is(tail.reading.ty)
	default:
		return head, tail, tail.symbol == logic.VInr && tail.args[0].symbol == logic.VPair
	}
}

// embedded prints #t.
func (w *writer) embedded(t *node) *doc { return concat(plain("#"), w.datum(t, argument)) }

// datum prints a term that is data, where truth values are true and false.
func (w *writer) datum(n *node, at place) *doc {
	switch {
	case n.is(logic.True):
		return styled(Literal, "true")
	case n.is(logic.False):
		return styled(Literal, "false")
	default:
		return w.term(n, at)
	}
}

// value prints a value as the program that builds it, for the inside of a quotation.
func (w *writer) value(n *node, at place) *doc {
	if _, _, ok := n.asConsValue(); ok {
		return w.programList(n, at, (*node).asConsValue, (*node).isEmptyValue, w.value)
	}
	switch {
	case n.isClosure():
		return w.closure(n, at)
	case n.isEmptyValue():
		return w.emptyValue(n, at)
	case n.symbol == logic.VInl:
		return w.primitive(at, keyword("inl"), w.value(n.args[0], argument))
	case n.symbol == logic.VInr:
		return w.primitive(at, rightInjection(n), w.value(n.args[0], argument))
	case n.symbol == logic.VPair:
		items := []*doc{w.value(n.args[1], anywhere)}
		for n = n.args[0]; n.symbol == logic.VPair; n = n.args[0] {
			items = append(items, w.value(n.args[1], anywhere))
		}
		return reversedTuple(append(items, w.value(n, anywhere)))
	default:
		return w.logical(n, at)
	}
}

func (w *writer) emptyValue(n *node, at place) *doc {
	switch {
	case n.spelled(logic.AsList):
		return plain("[]")
	case n.spelled(logic.AsSum):
		return w.primitive(at, keyword("inl"), plain("()"))
	default:
		return keyword("None")
	}
}

func rightInjection(n *node) *doc {
	if n.spelled(logic.AsSum) {
		return keyword("inr")
	}
	return keyword("Some")
}
