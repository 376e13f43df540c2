package pure

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type existsArgs struct {
	Witnesses []syntax.Term `parser:"@@ (',' @@)*"`
}

type constructorArgs struct {
	Number *int `parser:"@Number?"`
}

func connectiveTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.DefineBare(goal.Help{
			Name: "split", Family: goal.Pure,
			Usage:   "split",
			Summary: "Proves ∧ by its two sides, ↔ by two implications, and ⊣⊢ by two entailments.",
			Details: "It also closes True, and an equation whose sides are the same.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			return uncover(c, g, "a conjunction or an equivalence", "iSplit, iSplitL or iSplitR", func(g *goal.Goal) (kernel.Theorem, bool) {
				if info, ok := predicateOf(c, g.Conclusion); ok && len(info.Predicate.RuleNames) == 1 {
					return applyRule(c, g, nil), true
				}
				return split(c, g)
			})
		}),
		goal.DefineBare(goal.Help{
			Name: "left", Family: goal.Pure,
			Usage:   "left",
			Summary: "Proves p ∨ q by proving p.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			return uncover(c, g, "a disjunction", "iLeft", func(g *goal.Goal) (kernel.Theorem, bool) { return choose(c, g, true) })
		}),
		goal.DefineBare(goal.Help{
			Name: "right", Family: goal.Pure,
			Usage:   "right",
			Summary: "Proves p ∨ q by proving q.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			return uncover(c, g, "a disjunction", "iRight", func(g *goal.Goal) (kernel.Theorem, bool) { return choose(c, g, false) })
		}),
		goal.Define(goal.Help{
			Name: "exists", Family: goal.Pure,
			Usage:   "exists t\nexists t, u",
			Summary: "Proves ∃ by giving witnesses.",
		}, func(c *goal.Context, g *goal.Goal, args *existsArgs) kernel.Theorem {
			return witness(c, g, args.Witnesses)
		}),
		goal.Define(goal.Help{
			Name: "constructor", Aliases: []string{"econstructor"}, Family: goal.Pure,
			Usage:   "constructor\nconstructor 2",
			Summary: "Applies the first rule of an inductive predicate that fits the goal, or the rule with this number.",
			Details: "On ∧, ↔ and True it is split, and on ∨ it is left or right.",
		}, func(c *goal.Context, g *goal.Goal, args *constructorArgs) kernel.Theorem {
			return uncover(c, g, "an inductive predicate", "iSplit, iLeft, iRight or iExists", func(g *goal.Goal) (kernel.Theorem, bool) {
				if isInductive(c, g.Conclusion) {
					return applyRule(c, g, args.Number), true
				}
				if th, ok := choose(c, g, args.Number == nil || *args.Number == 1); ok {
					return th, true
				}
				return split(c, g)
			})
		}),
	}
}

// uncover introduces and opens definitions until step recognises the goal as what it wants.
func uncover(c *goal.Context, start *goal.Goal, wanted, instead string, step func(*goal.Goal) (kernel.Theorem, bool)) kernel.Theorem {
	var attempt goal.Tactic
	attempt = func(g *goal.Goal) kernel.Theorem {
		if th, ok := step(g); ok {
			return th
		}
		if hasBinder(g.Conclusion) {
			return introduceVisible(c, g, attempt)
		}
		if exposed, ok := expose(c, g.Conclusion); ok {
			return through(g, exposed, attempt)
		}
		refuseAssertion(c, g, instead)
		return fail(c, nil, "the goal is not %s: it is %v", wanted, start.Conclusion)
	}
	return attempt(start)
}

func split(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) {
	leave := func(p kernel.Term) kernel.Theorem { return c.Defer(g.With(p)) }
	switch head, sides := logic.Split(g.Conclusion); {
	case head == logic.True:
		return c.TrueIntro(), true
	case head == logic.And:
		return c.AndIntro(leave(sides[0]), leave(sides[1])), true
	case head != logic.Eq:
		return kernel.Theorem{}, false
	case logic.IsBool(sides[0].Type()):
		return kernel.EqIntro(leave(kernel.Implies.Of(sides[0], sides[1])), leave(kernel.Implies.Of(sides[1], sides[0]))), true
	case logic.IPropType.Is(sides[0].Type()):
		return kernel.ImpElim(c.Instance("entails_antisym", sides...),
			leave(c.App(logic.Entails, sides[0], sides[1])), leave(c.App(logic.Entails, sides[1], sides[0]))), true
	default:
		return c.Convert(sides[0], sides[1], logic.Syntactic, nil)
	}
}

func choose(c *goal.Context, g *goal.Goal, first bool) (kernel.Theorem, bool) {
	p, q, ok := logic.Or.Binary(g.Conclusion)
	switch {
	case !ok:
		return kernel.Theorem{}, false
	case first:
		return c.OrLeft(c.Defer(g.With(p)), q), true
	default:
		return c.OrRight(p, c.Defer(g.With(q))), true
	}
}

func witness(c *goal.Context, g *goal.Goal, witnesses []syntax.Term) kernel.Theorem {
	if len(witnesses) == 0 {
		return normally(c, g, c.Defer)
	}
	return uncover(c, g, "of the form ∃ x, …", "iExists", func(g *goal.Goal) (kernel.Theorem, bool) {
		predicate, ok := logic.Exists.Unary(g.Conclusion)
		if !ok {
			return kernel.Theorem{}, false
		}
		t := c.Term(g, witnesses[0], logic.Domain(predicate))
		return c.ExistsIntro(predicate, t, witness(c, g.With(kernel.Apply(predicate, t)), witnesses[1:])), true
	})
}

// applyRule applies a rule of the inductive predicate in the conclusion: the one with a number, or the first that fits.
func applyRule(c *goal.Context, g *goal.Goal, number *int) kernel.Theorem {
	info, _ := predicateOf(c, g.Conclusion)
	rules := info.Predicate.Rules()
	if number != nil {
		if *number < 1 || *number > len(rules) {
			c.Failf("there is no rule %d: %v has %s", *number, g.Conclusion.Head(), goal.Count(len(rules), "rule"))
		}
		rules = rules[*number-1 : *number]
	}
	unsettled := false
	for _, rule := range rules {
		th, failure := c.Attempt(func() kernel.Theorem {
			u := c.NewUnifier(logic.Computational)
			matched, ok := matchConclusion(c, g, u, u.FreshTypes(rule), nil)
			if !ok {
				return kernel.Theorem{}
			}
			return provePremises(c, g, u, matched.Premises, matched.Theorem, leaving(c))
		})
		if !th.IsZero() {
			return th
		}
		unsettled = unsettled || failure != nil
	}
	if unsettled {
		c.Failf("a rule fits %v, but the goal does not settle all its variables; use: apply rule with (x := …)", g.Conclusion)
	}
	return fail(c, nil, "no rule fits %v", g.Conclusion)
}
