// Package arith decides linear arithmetic, and searches for proofs of nonlinear facts.
//
// The facts and the denied goal are read as formulas over rows, which compare a polynomial with 0. The
// search solves the rows (simplex, then branching, then the Omega test), splits on a disjunction only
// when the solution violates it, and multiplies rows if products remain. Each step remembers how to
// prove itself, and only those that the refutation uses are run through the kernel.
package arith

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A Method says how hard to search.
type Method uint8

// The methods.
const (
	// Linear clears denominators, and takes the products that remain as unknowns.
	Linear Method = iota
	// Nonlinear also multiplies facts and completes squares.
	Nonlinear
)

// Prove proves p, which may be False, from those of the facts that are arithmetic.
func Prove(c *goal.Context, facts []kernel.Theorem, p kernel.Term, method Method) (kernel.Theorem, bool) {
	if !isReady(c) {
		return kernel.Theorem{}, false
	}
	problem := newProblem(c, method)
	var refuted *refutation
	withinBudget(func() { refuted = problem.refute(problem.formulas(facts, p)) })
	if refuted == nil {
		return kernel.Theorem{}, false
	}
	problem.work = -maxWork // replaying the certificate must not run out
	return c.ByContradiction(p, refuted.proof()), true
}

// formulas reads the facts, and last the denial of the goal.
func (p *problem) formulas(facts []kernel.Theorem, target kernel.Term) []*formula {
	store, formulas := make([]formula, len(facts)+1), make([]*formula, 0, len(facts)+1)
	for i, fact := range facts {
		// A fact that is too large to multiply out is passed over.
		if p.withinShare(func() { p.addTheorem(&store[i], fact) }) && !store[i].isEmpty() {
			formulas = append(formulas, &store[i])
		}
	}
	denial := &store[len(facts)]
	p.add(denial, target, false, func() kernel.Theorem { return kernel.Assume(p.c.App(logic.Not, target)) })
	return append(formulas, denial)
}

func (p *problem) refute(formulas []*formula) *refutation {
	for _, group := range p.groups(formulas) {
		if result := p.searchGroup(formulas, group); result.refuted != nil {
			return result.refuted
		}
	}
	return nil
}

// isReady reports whether the library has come to the last lemma that every certificate needs.
func isReady(c *goal.Context) bool { return c.Has("tac_add_zero") }
