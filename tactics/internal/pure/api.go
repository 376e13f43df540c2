package pure

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// Introduce introduces one ∀ or → for each pattern, and runs next on each goal that results.
func Introduce(c *goal.Context, g *goal.Goal, patterns []syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	panic("pending")
}

// IntroduceAll introduces every ∀ and →, and sees through a goal ⌜φ⌝.
func IntroduceAll(c *goal.Context, g *goal.Goal, next goal.Tactic) kernel.Theorem { panic("pending") }

// Destruct adds a proved fact to the context by a pattern.
func Destruct(c *goal.Context, g *goal.Goal, fact kernel.Theorem, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	panic("pending")
}

// Revert moves variables and hypotheses into the conclusion.
func Revert(c *goal.Context, g *goal.Goal, names []syntax.Ident, next goal.Tactic) kernel.Theorem {
	panic("pending")
}

// Induct does induction on a variable or a hypothesis, and runs next on each case.
func Induct(c *goal.Context, g *goal.Goal, target syntax.Ident, pattern *syntax.IntroPattern, generalizing []syntax.Ident,
	next func(g *goal.Goal, inductionHypotheses []string) kernel.Theorem) kernel.Theorem {
	panic("pending")
}

// Substitute eliminates a variable x by x = t or t = x.
func Substitute(c *goal.Context, g *goal.Goal, equation kernel.Theorem, next goal.Tactic) kernel.Theorem {
	panic("pending")
}
