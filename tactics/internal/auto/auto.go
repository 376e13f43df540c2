// Package auto combines simplification, case splits, instantiation and arithmetic.
package auto

import (
	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
)

// Set holds the lemmas that are always instantiated.
const Set env.Set = "auto"

// RuleSet lets Register add to [Set].
func RuleSet() goal.RuleSet {
	return goal.RuleSet{Name: Set, Check: func(*goal.Context, *env.Entry) {}}
}

// A Finisher proves a goal about assertions, given a tactic for the pure facts that it comes down to.
type Finisher func(c *goal.Context, g *goal.Goal, solvePure goal.Tactic) kernel.Theorem

// Tactics lists the tactics of this package.
func Tactics(finish Finisher) []goal.Builtin { return nil }

// Quick tries a pure goal with the effort of done.
func Quick(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) { return Prove(c, g) }

// Prove tries a pure goal with the effort of auto.
func Prove(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) {
	return kernel.Theorem{}, false
}

// Side proves a side condition, or else leaves it to the user.
func Side(c *goal.Context, g *goal.Goal) kernel.Theorem {
	if th, ok := Prove(c, g); ok {
		return th
	}
	return c.DeferSide(g)
}
