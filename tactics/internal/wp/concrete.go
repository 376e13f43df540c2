package wp

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// Reduce gives ⊢ pure_step redex = Some result, or says why there is no such step. It enters every function
// whose code is known.
func Reduce(c *goal.Context, g *goal.Goal, redex kernel.Term) (kernel.Theorem, *Obstacle) {
	r := reducer{Context: c, g: g, redex: redex}
	if operator(redex) == logic.OApp {
		return r.call()
	}
	return r.reduce()
}

// View gives ⊢ v = v with its constructor showing, or else ⊢ v = v.
func View(c *goal.Context, g *goal.Goal, v kernel.Term) kernel.Theorem { return view(c, g, v) }

// Unfold gives ⊢ e = its body, for an expression that has a name.
func Unfold(c *goal.Context, e kernel.Term) (kernel.Theorem, bool) { return unfoldExpr(c, e) }

// Call is the redex, which is an application, with the curried arguments that follow it.
func (f Focus) Call() kernel.Term { return f.call().Redex }
