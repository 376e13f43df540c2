// Package simp simplifies by conditional rewriting, with rules that the library and its users register.
package simp

import (
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
)

// Set holds the rules that are always in use.
const Set env.Set = "simp"

// RuleSet lets Register add to [Set].
func RuleSet() goal.RuleSet {
	return goal.RuleSet{Name: Set, Check: func(*goal.Context, *env.Entry) {}}
}

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin { return nil }

// Simplify gives ⊢ t = a simpler term, given the facts.
func Simplify(c *goal.Context, facts []kernel.Theorem, t kernel.Term) kernel.Theorem {
	return c.Reduce(t)
}
