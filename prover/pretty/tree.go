package pretty

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A node is one occurrence of a term: a function, or a head with its arguments. Unlike a term it is not
// shared, its variables are identities, and whatever a notation binds with is a function.
type node struct {
	// The head is one of these.
	atom     kernel.Term // a constant or a numeral
	variable *variable
	fun      *node // a notation, with more arguments than it takes
	args     []*node

	binder *variable
	body   *node

	ty        kernel.Type
	hint      string
	symbol    logic.Symbol  // of a library constant that has all its arguments
	cases     *env.Datatype // of a match
	reading   *node         // t, if this value is #t
	isCall    bool          // a Program with its logical parameters
	defaulted bool          // None or [] in a reading, where any type of element would do
	elided    bool          // the rest of a long program, or of a huge term

	expected bool // the reader knows the type from the context
	ascribed bool // print (t : type)
	explicit bool // a cast that must be written
	redex    bool
}

type variable struct {
	hint, name string
	ty         kernel.Type
	uses       int
	free       bool
	typed      bool // print the type at the binder
}

func (n *node) isFunction() bool { return n.binder != nil }
func (n *node) isNumeral() bool  { return !n.atom.IsZero() && n.atom.Kind() == kernel.KindNumeral }
func (n *node) isConstant() bool { return !n.atom.IsZero() && n.atom.Kind() == kernel.KindConstant }
func (n *node) isVariable() bool { return n.variable != nil && len(n.args) == 0 }
func (n *node) isTruth() bool    { return n.symbol == logic.True || n.symbol == logic.False }

func (n *node) spelled(s logic.Spelling) bool { return n.hint == string(s) }

// is reports whether n has this symbol, and may be merged into the notation of the node above it.
func (n *node) is(s logic.Symbol) bool { return n.symbol == s && !n.ascribed }

// maxNodes bounds a tree. A term that shares its parts can be exponentially larger as one.
const maxNodes = 500_000

// A copier makes the tree of a term.
type copier struct {
	*writer
	bound, free []*variable
	freeTerms   []kernel.Term
	freeIndex   logic.TermMap[*variable]
	nodes       int
	statements  int // how many lets of a program are open
}

func (w *writer) copyTerm(t kernel.Term) *node {
	c := &copier{writer: w}
	root := c.copy(t)
	w.nameFree(c.freeTerms, c.free)
	return root
}

func (c *copier) freeVariable(t kernel.Term) *variable {
	v, ok := c.freeIndex.Get(t)
	if !ok {
		v = &variable{ty: t.Type(), free: true}
		c.free, c.freeTerms = append(c.free, v), append(c.freeTerms, t)
		c.freeIndex.Set(t, v)
	}
	return v
}

func (c *copier) copy(t kernel.Term) *node {
	if c.nodes++; c.nodes > maxNodes {
		return &node{ty: t.Type(), elided: true}
	}
	if t.Kind() == kernel.KindLambda {
		v := &variable{hint: logic.BinderName(t), ty: logic.Domain(t)}
		c.bound = append(c.bound, v)
		body := c.copy(t.Body())
		c.bound = c.bound[:len(c.bound)-1]
		return &node{binder: v, body: body, ty: t.Type()}
	}
	n := &node{ty: t.Type(), hint: t.Hint()}
	switch head := t.Head(); head.Kind() {
	case kernel.KindVariable:
		n.variable = c.freeVariable(head)
	case kernel.KindBound:
		if n.variable = (&variable{name: "_", ty: head.Type(), free: true}); head.Index() < len(c.bound) {
			n.variable = c.bound[len(c.bound)-1-head.Index()]
		}
	default:
		n.atom = head
	}
	if n.variable != nil {
		n.variable.uses++
	}
	if c.MaxProgramLines > 0 && logic.Head(t) == logic.ELet && logic.ExprType.Is(n.ty) {
		if c.statements > c.MaxProgramLines {
			return &node{ty: n.ty, elided: true}
		}
		c.statements++
		defer func() { c.statements-- }()
	}
	for _, arg := range t.Args() {
		n.args = append(n.args, c.copy(arg))
	}
	return c.recognise(n)
}

// recognise finds the notation of an application.
func (c *copier) recognise(n *node) *node {
	if !n.isConstant() {
		return n
	}
	constant := n.atom.Constant()
	c.constants[constant.Label().Name] = true
	info, _ := c.describe(constant)
	isMatch := info != nil && info.Role == env.DataCase && !logic.UnitType.Is(domains(constant.Type())[0]) // the pattern () tests nothing
	switch arity := len(domains(constant.Type())); {
	case len(n.args) < arity:
		_, isInfix := operators[logic.Head(n.atom)]
		if isMatch || isInfix || constant.Builtin() != kernel.NotBuiltin && constant.Builtin() != kernel.Cast {
			return c.function(n, arity-len(n.args))
		}
		return n
	case len(n.args) > arity:
		inner := &node{atom: n.atom, args: n.args[:arity:arity], ty: n.atom.Type()}
		for range arity {
			_, inner.ty, _ = inner.ty.AsArrow()
		}
		return &node{fun: c.recognise(inner), args: n.args[arity:], ty: n.ty}
	}
	n.isCall = info != nil && info.Role == env.Program && !constant.Type().IsPolymorphic()
	if isMatch {
		n.cases = info.Data
		for i, constructor := range n.cases.Constructors {
			c.constants[constructor.Constant.Label().Name] = true
			n.args[i+1] = c.function(n.args[i+1], len(domains(constructor.Constant.Type())))
		}
		return n
	}
	switch n.symbol = logic.Head(n.atom); n.symbol {
	case logic.All, logic.Exists, logic.IAll, logic.IExists, logic.LetIn, logic.SumOver, logic.Prob:
		c.bindLast(n, 1)
	case logic.BigSep:
		c.bindLast(n, 2)
	case logic.WP:
		if n.isWP() {
			c.bindLast(n, 1)
		}
	}
	if c.Env != nil {
		n.reading = c.read(n)
	}
	return n
}

func (c *copier) bindLast(n *node, variables int) {
	last := len(n.args) - 1
	n.args[last] = c.function(n.args[last], variables)
}

// function gives f with this many binders in front, by η-expansion.
func (c *copier) function(f *node, variables int) *node {
	if variables == 0 {
		return f
	}
	if !f.isFunction() {
		from, to, _ := f.ty.AsArrow()
		v := &variable{hint: logic.PlainName(f.hint), ty: from, uses: 1}
		if v.hint == "" && logic.ValType.Is(from) {
			v.hint = "v"
		}
		applied := &node{fun: f, args: []*node{{variable: v, ty: from}}, ty: to}
		if f.symbol == "" && f.cases == nil && !f.elided {
			applied.atom, applied.variable, applied.fun = f.atom, f.variable, f.fun
			applied.args = slices.Concat(f.args, applied.args)
		}
		applied.hint = string(logic.BodySpelling(f.hint))
		f = &node{binder: v, body: c.recognise(applied), ty: f.ty}
	}
	f.body = c.function(f.body, variables-1)
	return f
}

func (w *writer) describe(c kernel.Constant) (*env.Constant, bool) {
	if w.Env == nil {
		return nil, false
	}
	return w.Env.Describe(c)
}

func domains(ty kernel.Type) []kernel.Type {
	var types []kernel.Type
	for from, to, ok := ty.AsArrow(); ok; from, to, ok = to.AsArrow() {
		types = append(types, from)
	}
	return types
}

// same reports whether a and b are one term, and print alike.
func same(a, b *node) bool { return sameUnder(a, b, map[*variable]*variable{}) }

func sameUnder(a, b *node, renamed map[*variable]*variable) bool {
	switch {
	case a == nil || b == nil:
		return a == b
	case a.elided || b.elided || a.ascribed != b.ascribed || a.explicit != b.explicit || !a.ty.Equal(b.ty):
		return false
	case a.isFunction() || b.isFunction():
		renamed[a.binder] = b.binder
		return sameUnder(a.body, b.body, renamed) && a.binder.typed == b.binder.typed
	case a.atom.IsZero() != b.atom.IsZero() || !a.atom.IsZero() && !a.atom.Equal(b.atom):
		return false
	case a.variable != b.variable && (a.variable == nil || b.variable == nil || renamed[a.variable] != b.variable):
		return false
	}
	return sameUnder(a.fun, b.fun, renamed) &&
		slices.EqualFunc(a.args, b.args, func(x, y *node) bool { return sameUnder(x, y, renamed) })
}
