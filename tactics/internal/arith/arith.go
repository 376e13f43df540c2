// Package arith decides linear arithmetic, and searches for proofs of nonlinear facts.
package arith

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
)

// A Method says how hard to search.
type Method uint8

// The methods.
const (
	// Linear takes products of unknowns as further unknowns.
	Linear Method = iota
	// Nonlinear also clears denominators, multiplies facts and completes squares.
	Nonlinear
)

// Tactics gives the arithmetic tactics.
func Tactics() []goal.Builtin { return nil }

// Prove proves p, which may be False, from those of the facts that are arithmetic.
func Prove(c *goal.Context, facts []kernel.Theorem, p kernel.Term, method Method) (kernel.Theorem, bool) {
	return kernel.Theorem{}, false
}

// Tidy gives ⊢ t = a short, readable equal number.
func Tidy(c *goal.Context, t kernel.Term) kernel.Theorem { return kernel.Refl(t) }

// Explain says why p was not proved: "false for N = 0, M = 1", or what was ignored.
func Explain(c *goal.Context, facts []kernel.Theorem, p kernel.Term) string { return "" }
