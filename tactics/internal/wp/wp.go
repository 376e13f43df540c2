// Package wp runs programs symbolically under a weakest precondition of either kind.
//
// A step splits the program into an evaluation context and a redex ([Split]), and instantiates one lemma of the
// library at the two. It never visits the rest of the program, except to substitute into it. Other packages add
// steps of their own in the same way:
//
//	m, f := wp.Advance(c, ipm.Enter(c, g), "a sample", logic.ORand)
//	n := f.Operand(c, 0, logic.VInt, "an integer")
//	m = f.Take(c, m, rule) // rule: after_step mode P ⊢ WP f.Redex f.Continuation(c)
//	return wp.Finish(c, m).Defer()
package wp

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
)

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return []goal.Builtin{
		goal.DefineBare(pureHelp, wpPure),
		goal.DefineBare(puresHelp, wpPures),
		goal.DefineBare(recHelp, wpRec),
		goal.Define(ifHelp, wpIf),
		goal.Define(matchHelp, wpMatch),
		goal.DefineBare(valueHelp, wpValue),
		goal.Define(bindHelp, wpBind),
		goal.Define(applyHelp, wpApply),
		goal.Define(wandHelp, wpWand),
		goal.Define(allocHelp, allocating("an allocation", logic.OAlloc)),
		goal.DefineBare(loadHelp, accessing("a load", logic.OLoad, heapStep.load)),
		goal.DefineBare(storeHelp, accessing("a store", logic.OStore, heapStep.store)),
		goal.Define(allocTapeHelp, allocating("alloc_tape", logic.OAllocTape)),
		goal.DefineBare(stepsHelp, wpSteps),
	}
}

func wpPure(c *goal.Context, g *goal.Goal) kernel.Theorem {
	m, f := Current(c, ipm.Enter(c, g))
	if f.IsValue() {
		return Finish(c, m).Defer()
	}
	m, f, _ = puresUntil(c, m, func(f Focus) bool {
		_, unfolds := f.unfolding(c)
		return !unfolds
	})
	r := f.reducer(c, m)
	r.assume = func(g *goal.Goal) kernel.Theorem { return m.Side(g.Conclusion) }
	step, obstacle := r.reduce()
	if obstacle != nil {
		c.Failf("%v", obstacle.Why)
	}
	return Finish(c, Step(c, m, f.pureRule(c, step))).Defer()
}

func wpPures(c *goal.Context, g *goal.Goal) kernel.Theorem { return running(c, g, Pures) }
func wpSteps(c *goal.Context, g *goal.Goal) kernel.Theorem { return running(c, g, Steps) }

// running takes as many steps as it can, even none. It remarks on an obstacle that no tactic will pass.
func running(c *goal.Context, g *goal.Goal, steps func(*goal.Context, ipm.Mode) (ipm.Mode, *Obstacle)) kernel.Theorem {
	m, _, isProgram := current(c, ipm.Enter(c, g))
	if !isProgram {
		return m.Defer()
	}
	before := m.Goal
	m, obstacle := steps(c, m)
	if obstacle.Kind == Stuck || obstacle.Kind == Endless || obstacle.Kind == Unproved && m.Goal == before {
		c.Say("Stopped: " + obstacle.Why() + ".")
	}
	return m.Defer()
}

func wpRec(c *goal.Context, g *goal.Goal) kernel.Theorem {
	m, f, obstacle := puresUntil(c, ipm.Enter(c, g), func(f Focus) bool { return f.Operator() == logic.OApp })
	if obstacle == nil {
		if _, obstacle = f.reducer(c, m).callee(); obstacle == nil {
			return Finish(c, f.Enter(c, m)).Defer()
		}
	}
	c.Failf("expected a call, but %v", obstacle.Why)
	return kernel.Theorem{}
}

func wpValue(c *goal.Context, g *goal.Goal) kernel.Theorem {
	m, _, obstacle := puresUntil(c, ipm.Enter(c, g), Focus.IsValue)
	if obstacle != nil {
		c.Failf("expected a value, but %v", obstacle.Why)
	}
	return Finish(c, m).Defer()
}

func accessing(what string, op logic.Symbol, access func(heapStep) ipm.Mode) func(*goal.Context, *goal.Goal) kernel.Theorem {
	return func(c *goal.Context, g *goal.Goal) kernel.Theorem {
		m, f := Advance(c, ipm.Enter(c, g), what, op)
		return Finish(c, access(heapStep{Context: c, Focus: f, mode: m})).Defer()
	}
}

type allocArgs struct {
	Name *syntax.Ident  `parser:"@@?"`
	As   *syntax.Quoted `parser:"('as' @@)?"`
}

func allocating(what string, op logic.Symbol) func(*goal.Context, *goal.Goal, *allocArgs) kernel.Theorem {
	return func(c *goal.Context, g *goal.Goal, args *allocArgs) kernel.Theorem {
		m, f := Advance(c, ipm.Enter(c, g), what, op)
		name := f.BoundName(m.Sequent())
		if args.Name != nil {
			name = *args.Name
		}
		m = heapStep{Context: c, Focus: f, mode: m}.allocate()
		if args.As == nil {
			return Finish(c, nameAllocated(m, name)).Defer()
		}
		m, _ = m.Fix(name)
		return m.Intro(ipm.ParsePatterns(c, *args.As), func(m ipm.Mode) kernel.Theorem { return Finish(c, m).Defer() })
	}
}

// BoundName is a free name like the one that the program gives the result of the redex. If it gives none, the
// name is empty.
func (f Focus) BoundName(g *goal.Goal) syntax.Ident {
	if len(f.layers) > 0 {
		if pattern, _, _, ok := logic.ELet.Ternary(f.layers[len(f.layers)-1].expr); ok && logic.Head(pattern) == logic.PVar {
			name, _ := logic.DecodeName(pattern.Arg())
			return syntax.Ident{Name: g.FreshName(name)}
		}
	}
	return syntax.Ident{}
}
