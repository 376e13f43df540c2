// Package elab turns trees into typed terms. Its functions fail by raising a fault.
//
// It works in two passes. The first walks the tree, resolves names and gathers what is known of the
// types, and gives a builder for each subterm. Once the types of the whole tree are solved, the builders
// make the kernel's terms: only they choose coercions, overloaded symbols and embeddings.
package elab

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Scope is what the names in a term can mean.
type Scope struct {
	logic.Rules
	Types []string      // the type variables in scope
	Vars  []kernel.Term // the variables in scope; a later one shadows an earlier
	// Unifier gives the metas for _ and ?x, and for types that stay unknown, and solves the type metas in
	// an expected type. If it is nil, all of those are errors.
	Unifier *logic.Unifier
}

// A builder makes a term, once the types are solved. It may run more than once.
type builder func() kernel.Term

// An elaborator is the state of one call.
type elaborator struct {
	Scope
	solver
	names
	programs
}

func (s Scope) begin() *elaborator {
	s.Types = slices.Clip(s.Types)
	e := &elaborator{Scope: s}
	e.boolType, e.intType, e.realType = e.known(kernel.Bool()), e.known(kernel.Int()), e.known(kernel.Real())
	return e
}

func (e *elaborator) finish(build builder) kernel.Term { return logic.Right(e.Normalize(build())) }

// Type elaborates a type.
func (s Scope) Type(t syntax.Type) kernel.Type {
	e := s.begin()
	return e.resolve(e.written(t), t, "this type")
}

// Term elaborates t, in normal form. If expected is zero, the type is inferred.
func (s Scope) Term(t syntax.Term, expected kernel.Type) kernel.Term {
	e := s.begin()
	want := unknown()
	if !expected.IsZero() {
		want = e.known(expected)
	}
	build := e.term(t, want)
	e.solve()
	return e.finish(build)
}

// Program elaborates e as an expr.
func (s Scope) Program(e syntax.Expr) kernel.Term {
	state := s.begin()
	build := state.wholeProgram(e)
	state.solve()
	return state.finish(build)
}

// A Bound is a term under binders, whose types were solved together with it.
type Bound struct {
	Types  []string      // from {A}
	Params []kernel.Term // free variables of Body
	Body   kernel.Term
}

// Under elaborates body under binders, as in a lemma or a definition. The result type may be nil.
func (s Scope) Under(binders []syntax.Binder, result syntax.Type, body syntax.Term) Bound {
	return s.under(binders, func(e *elaborator) builder { return e.term(body, e.written(result)) })
}

// Signature is Under without the body, which is a variable of the result type. Every type must be written out.
func (s Scope) Signature(binders []syntax.Binder, result syntax.Type) Bound {
	return s.under(binders, func(e *elaborator) builder {
		written := e.written(result)
		return func() kernel.Term { return e.Fresh("result", e.resolve(written, result, "this type")) }
	})
}

// Statement is Under for a proposition.
func (s Scope) Statement(binders []syntax.Binder, statement syntax.Term) Bound {
	return s.under(binders, func(e *elaborator) builder { return e.term(statement, e.boolType) })
}

// ProgramDefinition elaborates the right side of a Program, as a val or an expr, under its logical parameters.
func (s Scope) ProgramDefinition(p *syntax.Program) Bound {
	return s.under(p.Binders, func(e *elaborator) builder { return e.programDefinition(p) })
}

func (s Scope) under(binders []syntax.Binder, body func(*elaborator) builder) Bound {
	e := s.begin()
	h := e.header(binders)
	e.enter(h.params...)
	build := body(e)
	e.solve()
	return e.bound(h, build)
}
