package pure

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type destructArgs struct {
	Items []destruction `parser:"@@ (',' @@)*"`
}

type destruction struct {
	Target FactArg              `parser:"@@"`
	As     *syntax.IntroPattern `parser:"( 'as' @@"`
	Eqn    *syntax.IntroPattern `parser:"| 'eqn' ':' @@ )*"`
}

type casesArgs struct {
	Condition syntax.Term          `parser:"@@"`
	As        *syntax.IntroPattern `parser:"(('as' | 'eqn' ':') @@)?"`
}

func destructTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "destruct", Aliases: []string{"edestruct"}, Family: goal.Pure,
			Usage:   "destruct H as [H1 H2]\ndestruct (lemma x) as [H | H]\ndestruct xs as [| x r]\ndestruct (f x) as [| y] eqn:E\ndestruct x, y",
			Summary: "Takes a fact apart, or splits the goal by the constructors of a term.",
			Details: "The patterns are those of intros. The premises of a lemma become the first goals. A term is replaced everywhere, and a match on " +
				"it is resolved; eqn keeps the equation. A bool has the cases True and False, and its eqn is b or ¬ b. An integer that is ≥ 0 has " +
				"the cases 0 and n + 1. An option has None first, unless the pattern is [x |]. destruct (decide φ) is cases φ.",
		}, func(c *goal.Context, g *goal.Goal, args *destructArgs) kernel.Theorem {
			in := introducer{Context: c}
			for _, item := range args.Items {
				in = in.reserving(orAnyCases(item.As), orAnyName(item.Eqn))
			}
			return in.destruct(g, args.Items)
		}),
		goal.Define(goal.Help{
			Name: "cases", Family: goal.Pure,
			Usage:   "cases φ\ncases φ as H\ncases φ as [Hyes | Hno]",
			Summary: "Splits the goal in two: one that assumes φ, and then one that assumes ¬ φ.",
			Details: "Each if whose condition is φ is resolved, in the goal and in the hypotheses, and so is each in a credit that the case decides.",
		}, func(c *goal.Context, g *goal.Goal, args *casesArgs) kernel.Theorem {
			return introducer{Context: c}.cases(g, args.Condition, args.As, c.Builtin("ec_simpl"))
		}),
	}
}

func (in introducer) cases(g *goal.Goal, condition syntax.Term, as *syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	p, yes, no := in.Term(g, condition, kernel.Bool()), orAnyName(as), orAnyName(as)
	if in = in.reserving(yes); len(yes.Branches) > 1 {
		yes, no = in.twoAlternatives(yes, in.App(logic.Or, p, in.App(logic.Not, p)))
	}
	return byTruth(in.Context, g, p, func(e *Edit, fact kernel.Theorem, holds bool) kernel.Theorem {
		pattern := no
		if holds {
			pattern = yes
		}
		return e.Finish(func(g *goal.Goal) kernel.Theorem { return in.fact(g, fact, pattern, next) })
	})
}

// decided gives φ of Coq's (decide φ), unless the user has a decide of their own.
func decided(c *goal.Context, g *goal.Goal, t syntax.Term) (syntax.Term, bool) {
	call, ok := t.(*syntax.App)
	if !ok || len(call.Args) != 1 {
		return nil, false
	}
	name, ok := call.Fun.(*syntax.Var)
	if !ok || name.Name != "decide" || g.IsTaken(name.Name) {
		return nil, false
	}
	_, isDeclared := c.Env.Lookup(env.Terms, name.Name)
	return call.Args[0], !isDeclared
}

func (in introducer) destruct(g *goal.Goal, items []destruction) kernel.Theorem {
	if len(items) == 0 {
		return in.Defer(g)
	}
	item := items[0]
	next := func(g *goal.Goal) kernel.Theorem { return in.destruct(g, items[1:]) }
	if condition, ok := decided(in.Context, g, item.Target.Term); ok {
		return in.cases(g, condition, item.As, func(g *goal.Goal) kernel.Theorem { return in.Then(in.Builtin("ec_simpl"), g, next) })
	}
	return reach(in.Context, g, item.Target.Term, func(g *goal.Goal, target syntax.Term) kernel.Theorem {
		if item.Target.Term = target; in.IsFact(g, target) {
			return in.destructFact(g, item.Target, orAnyCases(item.As), next)
		}
		if name, ok := target.(*syntax.Var); ok && !g.IsTaken(name.Name) && g.Fate(name.Name)+g.Fate(`"`+name.Name+`"`) != "" {
			in.FindHyp(g, syntax.Ident{Span: name.Span, Name: name.Name})
		}
		return in.destructTerm(g, in.Term(g, target, kernel.Type{}), item.As, item.Eqn, next)
	})
}

func (in introducer) destructFact(g *goal.Goal, arg FactArg, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	u := in.NewUnifier(logic.Computational)
	opened := Open(u, arg.Elaborate(in.Context, g, u))
	if !Seek(g, u, opened.Premises) || !u.IsSolved(opened.Theorem.Conclusion()) {
		FailUnsettled(in.Context, u, arg.Term, append(opened.Premises, opened.Theorem.Conclusion()))
	}
	fact := in.NormalizeTheorem(provePremises(in.Context, g, u, opened.Premises, u.ResolveTheorem(opened.Theorem), leaving(in.Context)))
	if h, ok := hypothesisNamed(g, arg.Term); ok && len(opened.Metas) == 0 {
		g = g.RemoveHyp(h.Name)
	}
	return in.fact(g, fact, pattern, next)
}

func (in introducer) destructTerm(g *goal.Goal, t kernel.Term, pattern, eqn *syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	if !logic.IsBool(t.Type()) {
		return in.eliminateTerm(g, t, elimination{pattern: pattern}, eqn, ignoringHypotheses(next))
	}
	for _, branch := range in.alternatives(orAnyCases(pattern), 2, t) {
		if len(branch) > 0 {
			in.FailAt(branch[0], "True and False have no fields to name; to name the fact of each case, use cases or eqn:")
		}
	}
	return byTruth(in.Context, g, t, func(e *Edit, fact kernel.Theorem, holds bool) kernel.Theorem {
		e.Replace(everywhere(e.Goal), truthValue(in.Context, fact, holds), nil)
		return e.Finish(func(g *goal.Goal) kernel.Theorem {
			if eqn == nil {
				return next(withoutVariables(g, t))
			}
			return in.fact(g, fact, *eqn, next)
		})
	})
}

func truthValue(c *goal.Context, fact kernel.Theorem, holds bool) kernel.Theorem {
	if holds {
		return c.EqTrue(fact)
	}
	return c.EqFalse(fact)
}

// byTruth proves g by next, first with the fact p and then with ¬ p, once the ifs on p are resolved.
func byTruth(c *goal.Context, g *goal.Goal, p kernel.Term, next func(e *Edit, fact kernel.Theorem, holds bool) kernel.Theorem) kernel.Theorem {
	side := func(statement kernel.Term, holds bool) kernel.Theorem {
		fact := kernel.Assume(statement)
		return next(ResolveIfs(c, g, p, fact), fact, holds)
	}
	yes := side(p, true)
	return c.Cases(p, yes, side(c.App(logic.Not, p), false))
}

// ResolveIfs takes a proof of p or of ¬ p, and resolves each if on p in the goal and its hypotheses.
func ResolveIfs(c *goal.Context, g *goal.Goal, p kernel.Term, fact kernel.Theorem) *Edit {
	e, value := NewEdit(c, g), truthValue(c, fact, fact.Conclusion().Equal(p))
	for _, site := range everywhere(g) {
		if th, ok := resolveIfs(c, e.At(site), value); ok {
			e.Rewrite(site, th)
		}
	}
	return e
}

// resolveIfs rewrites the conditions in t by ⊢ p = True or ⊢ p = False, and resolves those that this decides.
func resolveIfs(c *goal.Context, t kernel.Term, value kernel.Theorem) (kernel.Theorem, bool) {
	var tests []kernel.Term // each is if applied to just its condition
	logic.Visit(t, func(sub kernel.Term) bool {
		if _, ok := logic.Ite.Unary(sub); ok && !sub.IsLoose() && !slices.ContainsFunc(tests, sub.Equal) {
			tests = append(tests, sub)
		}
		return true
	})
	th, changed := kernel.Refl(t), false
	for _, test := range tests {
		if condition, ok := replaceExactly(c, test.Arg(), value, nil); ok {
			computed := c.Evaluate(logic.Right(condition), func(k kernel.Constant) kernel.Plan { return kernel.Plan{Equations: TruthTable(c, k)} })
			step, _ := replaceExactly(c, logic.Right(th), logic.CongArgs(test.Fun(), kernel.Trans(condition, computed)), nil)
			th, changed = kernel.Trans(th, step), true
		}
	}
	if !changed {
		return th, false
	}
	return kernel.Trans(th, Settle(c, logic.Right(th))), true
}
