package credit

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

const stuckSymbol logic.Symbol = "prob_stuck"

type adequacyArgs struct {
	As *syntax.Ident `parser:"('as' @@)?"`
}

func adequacy(c *goal.Context, g *goal.Goal, args *adequacyArgs) kernel.Theorem {
	return pure.IntroduceAll(c, g, func(g *goal.Goal) kernel.Theorem {
		b := bounds{sides{c, g, g}, args.As}
		for exposed := kernel.Refl(g.Conclusion); ; {
			c.Tick()
			if th, ok := b.reduce(logic.Right(exposed)); ok {
				return logic.Back(exposed, th)
			}
			unfolding, ok := exposeBound(c, logic.Right(exposed))
			if !ok {
				c.Failf("expected Pr[…] ≤ ε, Pr[…] ≥ p or Pr[…] = p, but the goal is\n  %v%s", g.Conclusion, strictAdvice(g.Conclusion))
			}
			exposed = kernel.Trans(exposed, unfolding)
		}
	})
}

// exposeBound unfolds a definition that hides the comparison, or one of its sides.
func exposeBound(c *goal.Context, p kernel.Term) (kernel.Theorem, bool) {
	head, args := logic.Split(p)
	if head != logic.Le && head != logic.Eq {
		return c.Expose(p)
	}
	if left, ok := c.Expose(args[0]); ok {
		return logic.CongArgs(p.Head(), left, kernel.Refl(args[1])), true
	}
	right, ok := c.Expose(args[1])
	if !ok {
		return right, false
	}
	return logic.CongArgs(p.Head(), kernel.Refl(args[0]), right), true
}

func strictAdvice(p kernel.Term) string {
	if logic.Head(p) == logic.Lt {
		return "\nfor a strict bound, assert one with ≤ that implies it"
	}
	return ""
}

// bounds proves bounds on a probability from triples, which it leaves to the user.
type bounds struct {
	sides
	name *syntax.Ident // of the credit for a probability of 1
}

func (b bounds) reduce(p kernel.Term) (kernel.Theorem, bool) {
	if left, right, ok := logic.Le.Binary(p); ok {
		if th, ok := b.upper(left, right); ok {
			return th, true
		}
		if logic.Head(right) == logic.Prob {
			return b.lower(right, left), true
		}
	}
	if left, right, ok := logic.Eq.Binary(p); ok {
		if th, ok := b.exact(left, right); ok {
			return th, true
		}
		if th, ok := b.exact(right, left); ok {
			return kernel.Sym(th), true
		}
	}
	return kernel.Theorem{}, false
}

// upper proves risk ≤ limit, where the risk is that of a result, of getting stuck, or their sum.
func (b bounds) upper(risk, limit kernel.Term) (kernel.Theorem, bool) {
	lemma, event := "tac_adequacy_upper", risk
	if first, second, ok := logic.Add.Binary(risk); ok {
		if lemma = "tac_adequacy_sum"; logic.Head(first) == stuckSymbol {
			lemma, first, second = "tac_adequacy_sum_flipped", second, first
		}
		if e, state, _, ok := logic.Prob.Ternary(first); !ok || !second.Equal(b.App(stuckSymbol, e, state)) {
			return kernel.Theorem{}, false
		}
		event = first
	}
	var rule kernel.Theorem
	switch head, args := logic.Split(event); head {
	case stuckSymbol:
		rule = b.Instance("prob_stuck_le", limit, args[0], args[1])
	case logic.Prob:
		v, wrong := b.Open(args[2])
		right := b.negation(wrong)
		rule = b.Instance(lemma, limit, args[0], args[1], args[2], kernel.Lambda(v, logic.Right(right)))
		rule = kernel.ImpElim(rule, kernel.ForallIntro(right, v))
	default:
		return rule, false
	}
	rule = b.discharge(rule, b.saying("no probability is below 0, and the bound is %v", b.worth(limit)))
	return kernel.ImpElim(rule, b.Defer(b.stated.With(logic.Left(rule)))), true
}

// negation gives ⊢ (¬ p) = the same without a double negation.
func (b bounds) negation(p kernel.Term) kernel.Theorem {
	switch head, args := logic.Split(p); head {
	case logic.Not:
		return b.Instance("not_not", args[0])
	case logic.True:
		return b.Lemma("not_true")
	case logic.False:
		return b.Lemma("not_false")
	default:
		return kernel.Refl(b.App(logic.Not, p))
	}
}

// lower proves limit ≤ chance.
func (b bounds) lower(chance, limit kernel.Term) kernel.Theorem {
	credit := tidy(b.Context, b.stated, kernel.Sub.Of(logic.Real(1), limit))
	rule := kernel.ImpElim(b.Instance("tac_adequacy_lower", append(chance.Args(), limit, logic.Right(credit))...), credit)
	rule = b.discharge(rule, b.saying("no probability is above 1, and the bound is %v", b.worth(limit)))
	return kernel.ImpElim(rule, b.Defer(b.stated.With(logic.Left(rule))))
}

// exact proves chance = value.
func (b bounds) exact(chance, value kernel.Term) (kernel.Theorem, bool) {
	head, args := logic.Split(chance)
	var below, above kernel.Theorem
	switch {
	case head == logic.Prob && value.Equal(logic.Real(1)):
		return b.almostSure(args), true
	case head == logic.Prob && value.Equal(logic.Real(0)):
		below, _ = b.upper(chance, value)
		above = b.Instance("prob_nonneg", args...)
	case head == stuckSymbol && value.Equal(logic.Real(0)):
		below, _ = b.upper(chance, value)
		above = b.Instance("prob_stuck_nonneg", args...)
	case head == logic.Prob:
		below, _ = b.upper(chance, value)
		above = b.lower(chance, value)
	default:
		return below, false
	}
	return kernel.ImpElim(b.Instance("real_le_antisym", chance, value), below, above), true
}

// almostSure proves that the probability with these arguments is 1.
func (b bounds) almostSure(event []kernel.Term) kernel.Theorem {
	rule := b.Instance("almost_sure_adequacy", event...)
	if b.name == nil {
		return kernel.ImpElim(rule, b.Defer(b.stated.With(logic.Left(rule))))
	}
	amount := *b.name
	patterns := []syntax.IntroPattern{{Span: amount.Span, Name: amount.Name}, {Name: b.stated.FreshName("H" + amount.Name)}}
	return kernel.ImpElim(rule, pure.Introduce(b.Context, b.stated.With(logic.Left(rule)), patterns, b.Defer))
}
