// Package pure has the tactics of pure logic, which behave as their namesakes in Coq do.
package pure

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// Tactics lists the tactics of this package.
func Tactics() []goal.Builtin {
	return slices.Concat(introTactics(), contextTactics(), applyTactics(), connectiveTactics(), destructTactics(),
		inductionTactics(), constructorTactics(), forwardTactics(), equalityTactics(), absurdTactics())
}

// fail is FailAt for a return statement.
func fail(c *goal.Context, where syntax.Node, format string, args ...any) kernel.Theorem {
	c.FailAt(where, format, args...)
	return kernel.Theorem{}
}

// through proves g by next, on the right side of an equation whose left side is g's conclusion.
func through(g *goal.Goal, equation kernel.Theorem, next goal.Tactic) kernel.Theorem {
	return logic.Back(equation, next(g.With(logic.Right(equation))))
}

// normally proves g by next, on its normal form.
func normally(c *goal.Context, g *goal.Goal, next goal.Tactic) kernel.Theorem {
	return through(g, c.Normalize(g.Conclusion), next)
}

// isAssertion reports whether p is a goal of separation logic, in the proof mode or not yet.
func isAssertion(p kernel.Term) bool {
	head := logic.Head(p)
	return head == logic.ProofModeGoal || head == logic.Entails
}

// expose is Rules.Expose, except that it leaves the proof mode closed.
func expose(c *goal.Context, p kernel.Term) (kernel.Theorem, bool) {
	if isAssertion(p) {
		return kernel.Theorem{}, false
	}
	c.Tick()
	return c.Expose(p)
}

// refuseAssertion points to the tactic of the proof mode that the user probably means.
func refuseAssertion(c *goal.Context, g *goal.Goal, instead string) {
	if isAssertion(g.Conclusion) {
		c.Failf("the goal is one of separation logic; use %s", instead)
	}
}

// Completely gives the tactic after by, which must leave nothing of its goal.
func Completely(c *goal.Context, by syntax.Tactic) goal.Tactic {
	return func(g *goal.Goal) kernel.Theorem {
		th, left := c.Collect(c.Interpret(by), g)
		if len(left) > 0 {
			c.FailAt(by, "this does not finish the proof of %v\n  it leaves: %v", g.Conclusion, left[0].Conclusion)
		}
		return th
	}
}
