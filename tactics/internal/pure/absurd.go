package pure

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type messageArgs struct {
	Message *syntax.Quoted `parser:"@@?"`
}

type byContradictionArgs struct {
	Pattern *syntax.IntroPattern `parser:"'as'? @@?"`
}

func absurdTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.DefineBare(goal.Help{
			Name: "exfalso", Family: goal.Pure,
			Usage:   "exfalso",
			Summary: "Replaces the goal by False.",
			Details: "It leaves the proof mode, and keeps only the pure context; iExFalso keeps all.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			return c.FalseElim(c.Defer(g.With(kernel.False.Of())), g.Conclusion)
		}),
		goal.Define(goal.Help{
			Name: "contradiction", Family: goal.Pure,
			Usage:   "contradiction\ncontradiction H",
			Summary: "Closes the goal by a hypothesis that computes to False, or by two that are p and ¬ p.",
			Details: "Given H : ¬ p, it leaves p to prove, unless that is a hypothesis.",
		}, contradiction),
		goal.Define(goal.Help{
			Name: "by_contradiction", Family: goal.Pure,
			Usage:   "by_contradiction\nby_contradiction H",
			Summary: "Assumes that the goal is false, and leaves False to prove.",
		}, func(c *goal.Context, g *goal.Goal, args *byContradictionArgs) kernel.Theorem {
			pattern := orAnyName(args.Pattern)
			if logic.Head(g.Conclusion) == logic.Not {
				return Introduce(c, g, []syntax.IntroPattern{pattern}, c.Defer)
			}
			if logic.Head(g.Conclusion) == logic.ProofModeGoal {
				refuseAssertion(c, g, "iPureIntro first, or cases")
			}
			denial := kernel.Assume(c.App(logic.Not, g.Conclusion))
			return c.ByContradiction(g.Conclusion, Destruct(c, g.With(kernel.False.Of()), denial, pattern, c.Defer))
		}),
		goal.Define(goal.Help{
			Name: "idtac", Family: goal.Pure,
			Usage:   "idtac\nidtac \"message\"",
			Summary: "Does nothing, but prints its message.",
		}, func(c *goal.Context, g *goal.Goal, args *messageArgs) kernel.Theorem {
			if args.Message != nil {
				c.Say(args.Message.Text)
			}
			return c.Defer(g)
		}),
		goal.Define(goal.Help{
			Name: "fail", Family: goal.Pure,
			Usage:   "fail\nfail \"message\"",
			Summary: "Always fails.",
		}, func(c *goal.Context, _ *goal.Goal, args *messageArgs) kernel.Theorem {
			if args.Message != nil {
				c.Failf("%s", args.Message.Text)
			}
			return fail(c, nil, "this tactic always fails")
		}),
	}
}

// refute introduces all that it can, and closes g by the latest hypothesis from which absurd derives False.
func refute(c *goal.Context, g *goal.Goal, otherwise string, absurd func(*goal.Goal, kernel.Theorem) (kernel.Theorem, bool)) kernel.Theorem {
	if hasBinder(g.Conclusion) || logic.Head(g.Conclusion) == logic.Not {
		return introducer{Context: c}.one(g, anyName, func(g *goal.Goal) kernel.Theorem { return refute(c, g, otherwise, absurd) })
	}
	for _, h := range slices.Backward(g.Hyps) {
		if th, ok := absurd(g, h.Theorem()); ok {
			return c.FalseElim(th, g.Conclusion)
		}
	}
	return fail(c, nil, "%s", otherwise)
}

func contradiction(c *goal.Context, g *goal.Goal, args *optionalFactArgs) kernel.Theorem {
	if args.Fact == nil {
		return refute(c, g, "no hypothesis is False, and no two are p and ¬ p", func(g *goal.Goal, fact kernel.Theorem) (kernel.Theorem, bool) {
			return contradict(c, g, fact)
		})
	}
	fact := args.Fact.closed(c, g)
	if th, ok := contradict(c, g, fact); ok {
		return c.FalseElim(th, g.Conclusion)
	}
	if p, ok := logic.Not.Unary(fact.Conclusion()); ok {
		return c.FalseElim(c.NotElim(fact, c.Defer(g.With(p))), g.Conclusion)
	}
	denial, ok := Assumption(c, g, c.App(logic.Not, fact.Conclusion()), logic.Computational)
	if !ok {
		c.FailAt(args.Fact.Term, "no hypothesis contradicts %v", fact)
	}
	return c.FalseElim(c.NotElim(denial, fact), g.Conclusion)
}

// contradict gives ⊢ False from a fact that computes to it, or that denies a hypothesis or a triviality.
func contradict(c *goal.Context, g *goal.Goal, fact kernel.Theorem) (kernel.Theorem, bool) {
	if premise, rest, ok := logic.Implies.Binary(fact.Conclusion()); ok && logic.False.Is(rest) {
		fact = kernel.ImpElim(c.Instance("not_intro", premise), fact)
	}
	p, isDenial := logic.Not.Unary(fact.Conclusion())
	if !isDenial {
		return clash(c, kernel.EqElim(computed(c, fact.Conclusion()), fact))
	}
	proof, ok := Assumption(c, g, p, logic.Algebraic)
	if a, b, isEquation := logic.Eq.Binary(p); !ok && isEquation {
		if proof, ok = Assumption(c, g, kernel.Eq.Of(b, a), logic.Syntactic); ok {
			proof = kernel.Sym(proof)
		}
	}
	if !ok {
		proof, ok = reflexive(c, p)
	}
	if !ok {
		return fact, false
	}
	return c.NotElim(fact, proof), true
}
