package wp

import (
	"slices"
	"sync"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

const freeNamesSymbol logic.Symbol = "tac_free_names"

const (
	// maxFreeNames bounds the work for each let. A part with more free variables is walked.
	maxFreeNames = 32
	// minLetsPassedOver keeps a proof about free variables from costing more than the walks that it saves.
	minLetsPassedOver = 16
)

// A scope says which variables are free in a part of a program.
type scope struct {
	names   []kernel.Term
	unknown bool // there are too many, or a piece of the code is not known
	lets    int
	// parts are the outermost lets and named expressions inside, each of which has a scope on record.
	parts []kernel.Term
}

// scopeRecord keeps the scopes of lets and named expressions, and the proofs of them, from one step to the next.
// A step leaves the rest of the program shared, so the keys are compared as pointers.
type scopeRecord struct{ scopes, proofs sync.Map }

// scopes finds the free variables of programs. Each let of a chain is visited once in a proof, and not once for
// every let before it.
type scopes struct {
	c      *goal.Context
	record *scopeRecord
}

func scopesOf(c *goal.Context) scopes {
	return scopes{c, env.Memo(c.ProofCache(), func() *scopeRecord { return &scopeRecord{} })}
}

// forget drops a part that the program no longer has.
func (s scopes) forget(part kernel.Term) {
	s.record.scopes.Delete(part)
	s.record.proofs.Delete(part)
}

// unchanged gives ⊢ substitute name value let = let, if the let is long and name is not free in it.
func (s scopes) unchanged(name, value, let kernel.Term) (kernel.Theorem, bool) {
	if found := s.of(let); found.unknown || found.lets < minLetsPassedOver || slices.ContainsFunc(found.names, name.Equal) {
		return kernel.Theorem{}, false
	}
	free := s.prove(let)
	absent := s.evaluate(s.c.App(bindsSymbol, logic.Right(free), name), nil)
	return kernel.ImpElim(s.c.Instance("tac_substitute_unused", name, value, let, logic.Right(free)), free, absent), true
}

// of gives the scope of a let or a named expression.
func (s scopes) of(part kernel.Term) *scope {
	if known, ok := s.record.scopes.Load(part); ok {
		return known.(*scope)
	}
	found := &scope{}
	if logic.Head(part) == logic.ELet {
		args := part.Args()
		found.lets = 1
		s.gather(found, args[1], nil)
		s.gather(found, args[2], args[:1])
	} else if unfolding, ok := s.unfolding(part); ok {
		s.gather(found, logic.Right(unfolding), nil)
	} else {
		found.unknown = true
	}
	s.record.scopes.Store(part, found)
	return found
}

func (s scopes) unfolding(named kernel.Term) (kernel.Theorem, bool) {
	if logic.Head(named) == logic.Substitute {
		return kernel.Theorem{}, false
	}
	return s.c.Expose(named)
}

// gather adds to a scope what is free in e and not bound by the patterns around it.
func (s scopes) gather(into *scope, e kernel.Term, around []kernel.Term) {
	if into.unknown = into.unknown || slices.ContainsFunc(around, isUnknownPattern); into.unknown {
		return
	}
	under := func(patterns ...kernel.Term) []kernel.Term { return slices.Concat(around, patterns) }
	switch head, args := logic.Split(e); head {
	case logic.EVal:
	case logic.EVar:
		into.add(args[0], around)
	case logic.ERec:
		s.gather(into, args[2], under(args[0], args[1]))
	case logic.EUn, logic.EBin:
		for _, operand := range args[1:] {
			s.gather(into, operand, around)
		}
	case logic.EIf:
		for _, operand := range args {
			s.gather(into, operand, around)
		}
	case logic.ECase:
		s.gather(into, args[0], around)
		s.gather(into, args[2], under(args[1]))
		s.gather(into, args[4], under(args[3]))
	default:
		inner := s.of(e)
		into.parts, into.lets, into.unknown = append(into.parts, e), into.lets+inner.lets, inner.unknown
		for _, name := range inner.names {
			into.add(name, around)
		}
	}
}

func (s *scope) add(name kernel.Term, around []kernel.Term) {
	isBinder := func(pattern kernel.Term) bool { return binds(pattern, name) }
	if s.unknown || slices.ContainsFunc(around, isBinder) || slices.ContainsFunc(s.names, name.Equal) {
		return
	}
	if s.names = append(s.names, name); name.Kind() != kernel.KindNumeral || len(s.names) > maxFreeNames {
		s.names, s.unknown = nil, true
	}
}

func binds(pattern, name kernel.Term) bool {
	if p, q, ok := logic.PPair.Binary(pattern); ok {
		return binds(p, name) || binds(q, name)
	}
	bound, ok := logic.PVar.Unary(pattern)
	return ok && bound.Equal(name)
}

func isUnknownPattern(pattern kernel.Term) bool {
	switch head, args := logic.Split(pattern); head {
	case logic.PAny, logic.PUnit:
		return false
	case logic.PVar:
		return args[0].Kind() != kernel.KindNumeral
	case logic.PPair:
		return slices.ContainsFunc(args, isUnknownPattern)
	default:
		return true
	}
}

// prove gives ⊢ tac_free_names part = a pattern, for a part whose scope is known.
func (s scopes) prove(part kernel.Term) kernel.Theorem {
	if known, ok := s.record.proofs.Load(part); ok {
		return known.(kernel.Theorem)
	}
	var inner []kernel.Equation
	for _, p := range s.of(part).parts {
		inner = append(inner, kernel.NewEquation(s.prove(p)))
	}
	th := kernel.Refl(s.c.App(freeNamesSymbol, part))
	if logic.Head(part) != logic.ELet {
		unfolding, _ := s.unfolding(part)
		th = logic.CongArgs(s.c.App(freeNamesSymbol), unfolding)
	}
	th = kernel.Trans(th, s.evaluate(logic.Right(th), inner))
	s.record.proofs.Store(part, th)
	return th
}

type scopePlans plans

// evaluate computes with sets of names. It takes those of some parts from the given equations.
func (s scopes) evaluate(t kernel.Term, parts []kernel.Equation) kernel.Theorem {
	known := plans(remembered(s.c, "tac_substitute_unused", func() scopePlans { return newScopePlans(s.c) }))
	freeNames := s.c.Constant(freeNamesSymbol)
	withParts := kernel.Plan{Equations: append(parts, known[freeNames].Equations...), Inert: true}
	return kernel.Evaluate(t, func(constant kernel.Constant) kernel.Plan {
		if constant == freeNames {
			return withParts
		}
		return known.of(constant)
	}, logic.MaxRewrites)
}

func newScopePlans(c *goal.Context) scopePlans {
	known := scopePlans{c.Constant(logic.Ite): {Equations: equations(c, "if_true", "if_false"), Lazy: true}}
	for _, symbol := range []logic.Symbol{freeNamesSymbol, "tac_names_onto", bindsSymbol, logic.Eq} {
		known[c.Constant(symbol)] = c.ReducePlan(c.Constant(symbol))
	}
	known[c.Constant("tac_names_minus")] = kernel.Plan{Equations: equations(c, "tac_names_minus_eq")}
	known[c.Constant("tac_names_union")] = kernel.Plan{Equations: equations(c, "tac_names_union_eq")}
	return known
}
