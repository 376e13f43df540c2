package credit

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/auto"
	"eris-prove/tactics/internal/pure"
	"eris-prove/tactics/internal/simp"
)

// andThen extends ⊢ a = b by an equation that starts from b.
func andThen(equation kernel.Theorem, step func(kernel.Term) kernel.Theorem) kernel.Theorem {
	return kernel.Trans(equation, step(logic.Right(equation)))
}

// tidy gives ⊢ amount = the same number as the user should read it in the pure context of g.
func tidy(c *goal.Context, g *goal.Goal, amount kernel.Term) kernel.Theorem {
	decided := andThen(c.Normalize(amount), func(t kernel.Term) kernel.Theorem { return decide(c, g, t) })
	return andThen(decided, func(t kernel.Term) kernel.Theorem { return arith.Tidy(c, t) })
}

// evaluate is tidy for a number that has a sum or a length to work out.
func evaluate(c *goal.Context, g *goal.Goal, amount kernel.Term) kernel.Theorem {
	simplified := andThen(c.Normalize(amount), func(t kernel.Term) kernel.Theorem { return simp.Simplify(c, g.Facts(), t) })
	return andThen(simplified, func(t kernel.Term) kernel.Theorem { return arith.Tidy(c, t) })
}

// decide gives ⊢ t = t without each if that the pure context decides. What the credits imply is kept out of it:
// ↯ (if c then 1 else 0) implies ¬ c, and would lose that by becoming ↯ 0.
func decide(c *goal.Context, g *goal.Goal, t kernel.Term) kernel.Theorem {
	th := kernel.Refl(t)
	var tried logic.TermMap[bool]
	for {
		c.Tick()
		condition, ok := untriedCondition(logic.Right(th), &tried)
		if !ok {
			return th
		}
		tried.Set(condition, true)
		if verdict, ok := truthValue(c, g, condition); ok {
			if replaced, ok := pure.Replace(c, logic.Right(th), verdict, nil); ok {
				th = kernel.Trans(th, replaced)
			}
			th = andThen(th, func(t kernel.Term) kernel.Theorem { return pure.Settle(c, t) })
		}
	}
}

func untriedCondition(t kernel.Term, tried *logic.TermMap[bool]) (found kernel.Term, ok bool) {
	logic.Visit(t, func(sub kernel.Term) bool {
		if condition, _, _, isIf := logic.Ite.Ternary(sub); isIf && !ok && !condition.IsLoose() {
			if _, seen := tried.Get(condition); !seen {
				found, ok = condition, true
			}
		}
		return !ok
	})
	return found, ok
}

// truthValue gives ⊢ p = True or ⊢ p = False.
func truthValue(c *goal.Context, g *goal.Goal, p kernel.Term) (kernel.Theorem, bool) {
	if th, ok := auto.Quick(c, g.With(p)); ok {
		return c.EqTrue(th), true
	}
	if th, ok := auto.Quick(c, g.With(c.App(logic.Not, p))); ok {
		return c.EqFalse(th), true
	}
	return kernel.Theorem{}, false
}

func ecSimpl(c *goal.Context, g *goal.Goal) kernel.Theorem {
	mode, ok := logic.AsProofMode(g.Conclusion)
	if !ok {
		return c.Defer(g)
	}
	edit := pure.NewEdit(c, g)
	for _, r := range logic.Resources(mode.Spatial) {
		amount, isCredit := logic.Credit.Unary(r.Assertion)
		if !isCredit || r.Name == "" {
			continue
		}
		if decided := decide(c, g, amount); !logic.Right(decided).Equal(amount) {
			tidied := andThen(decided, func(t kernel.Term) kernel.Theorem { return arith.Tidy(c, t) })
			edit.Rewrite(pure.Site{Resource: r.Name}, logic.CongArgs(c.App(logic.Credit), tidied))
		}
	}
	return edit.Finish(c.Defer)
}
