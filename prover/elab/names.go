package elab

import (
	"slices"
	"strconv"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const wildcard = "_"

// A local is a variable that the tree itself binds.
type local struct {
	name syntax.Ident
	ty   *ty
	term kernel.Term // what it stands for, while its binder is being built
}

// names finds the variables and the holes.
type names struct {
	locals      map[string][]*local // the innermost is last
	abstracted  []*local            // the variables of the enclosing functions and quantifiers
	varIndex    map[string]kernel.Term
	varSearches int
	holes       map[holeKey]*hole
}

func (e *elaborator) newLocal(name syntax.Ident, t *ty) *local {
	return &local{name: name, ty: t.mark(definite)}
}

func (e *elaborator) enter(locals ...*local) {
	if e.locals == nil {
		e.locals = map[string][]*local{}
	}
	for _, l := range locals {
		e.locals[l.name.Name] = append(e.locals[l.name.Name], l)
	}
}

func (e *elaborator) leave(locals ...*local) {
	for _, l := range locals {
		stack := e.locals[l.name.Name]
		e.locals[l.name.Name] = stack[:len(stack)-1]
	}
}

// open is for builders: it makes l stand for a new variable.
func (e *elaborator) open(l *local) kernel.Term {
	l.term = e.Fresh(l.name.Name, e.resolve(l.ty, l.name, l.name.Name))
	return l.term
}

// scopeVariable finds a variable of the scope. Most terms name too few for an index to pay.
func (e *elaborator) scopeVariable(name string) (kernel.Term, bool) {
	const worthAnIndex = 8
	if e.varSearches++; e.varSearches < worthAnIndex || len(e.Vars) == 0 {
		for _, v := range slices.Backward(e.Vars) {
			if v.Name() == name {
				return v, true
			}
		}
		return kernel.Term{}, false
	}
	if e.varIndex == nil {
		e.varIndex = make(map[string]kernel.Term, len(e.Vars))
		for _, v := range e.Vars {
			e.varIndex[v.Name()] = v
		}
	}
	v, ok := e.varIndex[name]
	return v, ok
}

// A reference is what a name means.
type reference struct {
	ty         *ty
	build      builder
	isOperator bool // min, max or abs: a cast goes through it, as through +
}

func (e *elaborator) lookup(where syntax.Node, name string) reference {
	if stack := e.locals[name]; len(stack) > 0 {
		l := stack[len(stack)-1]
		return reference{ty: l.ty, build: func() kernel.Term { return l.term }}
	}
	if v, ok := e.scopeVariable(name); ok {
		if e.Unifier == nil || !v.IsPolymorphic() {
			return reference{ty: e.known(v.Type()), build: fixed(v)}
		}
		return reference{ty: e.known(v.Type()), build: func() kernel.Term { return e.Unifier.Resolve(v) }}
	}
	entry, ok := e.Env.Lookup(env.Terms, name)
	switch {
	case !ok && name == string(logic.Cast):
		return e.constant(where, kernel.Cast.Constant())
	case !ok:
		e.unknownName(where, name)
	case entry.IsFact:
		fault.Raise(fault.Type, where, "%s is a lemma, and a lemma is not a term: use it with apply, rewrite or pose proof, or see it with Check %[1]s", name)
	}
	return e.constant(where, entry.Meaning().Constant.Constant)
}

func (e *elaborator) constant(where syntax.Node, c kernel.Constant) reference {
	t := e.generic(c.Type())
	if !c.Type().IsPolymorphic() {
		return reference{ty: t, build: c.Term}
	}
	r := reference{ty: t, build: func() kernel.Term { return c.At(e.resolve(t, where, c.Label().Name)) }}
	if symbol := logic.Symbol(c.Label().Name); c.Label().Library && (symbol == logic.Min || symbol == logic.Max || symbol == logic.Abs) {
		r.isOperator = true
		e.restrict(where, number, t.args[0])
	}
	return r
}

func fixed(t kernel.Term) builder { return func() kernel.Term { return t } }

// A holeKey is the name of ?x, or the node of a _.
type holeKey struct {
	name string
	node syntax.Node
}

type hole struct {
	ty   *ty
	meta kernel.Term
}

// hole gives the meta for _ or ?x. A _ may depend on the variables that are bound around it.
func (e *elaborator) hole(where syntax.Node, name string) reference {
	if e.Unifier == nil {
		fault.Raise(fault.Type, where, "%s cannot stand here: nothing would fill it in, so write the term out", describe(where))
	}
	key, label, context := holeKey{name: name}, name, []*local(nil)
	if name == "" {
		key.node, label, context = where, "x", slices.Clone(e.abstracted)
	}
	h, ok := e.holes[key]
	if !ok {
		if e.holes == nil {
			e.holes = map[holeKey]*hole{}
		}
		h = &hole{ty: unknown()}
		e.holes[key] = h
	}
	return reference{ty: h.ty, build: func() kernel.Term {
		args, types := make([]kernel.Term, len(context)), make([]kernel.Type, len(context))
		for i, l := range context {
			args[i], types[i] = l.term, l.term.Type()
		}
		full := kernel.Arrows(types, e.resolve(h.ty, where, describe(where)))
		if h.meta.IsZero() || !h.meta.Type().Equal(full) {
			h.meta = e.Unifier.NewMeta(label, full)
		}
		return kernel.Apply(h.meta, args...)
	}}
}

// A header is the binders of a lemma or a definition.
type header struct {
	types  []string
	params []*local
}

// header reads binders. It brings their types into scope, but not their variables.
func (e *elaborator) header(binders []syntax.Binder) header {
	var h header
	seen := map[string]bool{}
	for _, binder := range binders {
		if !binder.IsType {
			for _, l := range e.plainBinder(binder) {
				if seen[l.name.Name] && l.name.Name != wildcard {
					fault.Raise(fault.Type, l.name, "there are two parameters named %s", l.name.Name)
				}
				seen[l.name.Name], h.params = true, append(h.params, l)
			}
			continue
		}
		for _, name := range binder.Names {
			if slices.Contains(h.types, name.Name) {
				fault.Raise(fault.Type, name, "there are two type variables named %s", name.Name)
			}
			h.types, e.Types = append(h.types, name.Name), append(e.Types, name.Name)
		}
	}
	return h
}

// parameters is for builders: it makes the variables of a header, under the user's own names.
func (e *elaborator) parameters(h header) []kernel.Term {
	params, unnamed := make([]kernel.Term, len(h.params)), 0
	for i, l := range h.params {
		name := l.name.Name
		for name == wildcard {
			unnamed++
			candidate := "x" + strconv.Itoa(unnamed)
			if !slices.ContainsFunc(h.params, func(other *local) bool { return other.name.Name == candidate }) {
				name = candidate
			}
		}
		l.term = kernel.Variable(name, e.resolve(l.ty, l.name, l.name.Name))
		params[i] = l.term
	}
	return params
}

func (e *elaborator) bound(h header, body builder) Bound {
	params := e.parameters(h)
	return Bound{Types: h.types, Params: params, Body: e.finish(body)}
}
