// Package elab turns trees into typed terms. Its functions fail by raising a fault.
package elab

import (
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

// Type elaborates a type.
func (s Scope) Type(t syntax.Type) kernel.Type { panic("pending") }

// Term elaborates t, in normal form. If expected is zero, the type is inferred.
func (s Scope) Term(t syntax.Term, expected kernel.Type) kernel.Term { panic("pending") }

// Program elaborates e as an expr.
func (s Scope) Program(e syntax.Expr) kernel.Term { panic("pending") }

// A Bound is a term under binders, whose types were solved together with it.
type Bound struct {
	Types  []string      // from {A}
	Params []kernel.Term // free variables of Body
	Body   kernel.Term
}

// Under elaborates body under binders, as in a lemma or a definition. The result type may be nil.
func (s Scope) Under(binders []syntax.Binder, result syntax.Type, body syntax.Term) Bound {
	panic("pending")
}

// Statement is Under for a proposition.
func (s Scope) Statement(binders []syntax.Binder, statement syntax.Term) Bound { panic("pending") }

// ProgramDefinition elaborates the right side of a Program, as a val or an expr, under its logical parameters.
func (s Scope) ProgramDefinition(p *syntax.Program) Bound { panic("pending") }
