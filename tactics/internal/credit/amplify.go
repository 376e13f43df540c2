package credit

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/pure"
)

type amplifyArgs struct {
	Factor     syntax.Term    `parser:"@@"`
	With       *syntax.Quoted `parser:"('with' @@)?"`
	Amount     *syntax.Ident  `parser:"('as' ((?! 'forall') @@)?"`
	Hypothesis *syntax.Quoted `parser:"@@?)?"`
	Forall     []syntax.Ident `parser:"('forall' '(' @@+ ')')?"`
}

func amplify(c *goal.Context, g *goal.Goal, args *amplifyArgs) kernel.Theorem {
	h := creditsOf(c, g, args.With)
	p, factor := h.purse(), c.Term(g, args.Factor, kernel.Real())
	for _, name := range args.Forall {
		if v, ok := g.Var(name.Name); ok && factor.Mentions(v) {
			c.FailAt(name, "the factor %v must be the same in every round, so it cannot mention %s", factor, name.Name)
		}
	}
	s := sidesOf(c, h.mode)
	grows := s.prove(kernel.Lt.Of(logic.Real(1), factor), s.saying("the factor must be above 1, but it is %v", s.worth(factor)))
	name, finish := args.Amount, c.Defer
	if name != nil && p.amount.Equal(kernel.Variable(name.Name, kernel.Real())) {
		name = nil
	}
	m, amount, credit := anyPositiveAmount(c, h.mode, p, s.positive(p), name)
	if name != args.Amount {
		finish = func(g *goal.Goal) kernel.Theorem { return takeOverName(c, g, amount.Name(), args.Amount.Name) }
	}
	hypothesis := args.hypothesisName(c, m)
	general, restore := m.Generalize(args.Forall)
	return general.Then(func(g *goal.Goal) kernel.Theorem {
		mode, _ := logic.AsProofMode(g.Conclusion)
		claim := kernel.Lambda(amount, mode.Goal)
		positive, whole := kernel.Lt.Of(logic.Real(0), amount), kernel.Le.Of(logic.Real(1), amount)

		rich := restore(ipm.Enter(c, g))
		base := absurd(c, rich.Revert(held(rich, credit)), kernel.Assume(whole))

		amplified := c.App(logic.Box, kernel.Apply(claim, kernel.Mul.Of(factor, amount)))
		round := c.App(logic.ProofModeGoal, mode.Persistent, mode.Spatial, c.App(logic.Wand, amplified, mode.Goal))
		step := restore(ipm.Enter(c, g.With(round)).AssumePersistent(hypothesis)).Then(finish)

		return kernel.ImpElim(c.Instance("tac_amplify", mode.Persistent, claim, factor, amount), grows, kernel.Assume(positive),
			kernel.ForallIntro(kernel.ImpIntro(whole, base), amount), kernel.ForallIntro(kernel.ImpIntro(positive, step), amount))
	})
}

// takeOverName gives the new amount and its hypothesis the names of the old ones, which get others.
func takeOverName(c *goal.Context, g *goal.Goal, amount, name string) kernel.Theorem {
	move := func(from, to string, next goal.Tactic) goal.Tactic {
		return func(g *goal.Goal) kernel.Theorem {
			if !g.IsTaken(from) {
				return next(g)
			}
			return pure.Rename(g, from, g.FreshName(to), next)
		}
	}
	return move(name, name, move(amount, name, move("H"+name, "H"+name, move("H"+amount, "H"+name, c.Defer))))(g)
}

// anyPositiveAmount replaces the amount of p by a new positive variable, and puts p first in the spatial context.
func anyPositiveAmount(c *goal.Context, m ipm.Mode, p purse, positive kernel.Theorem, name *syntax.Ident) (_ ipm.Mode, amount kernel.Term, credit string) {
	others := slices.DeleteFunc(m.Hyps(), func(h ipm.Hyp) bool { return h.Persistent || h.Name == p.name })
	for _, h := range slices.Backward(others) {
		m = m.Revert(h)
	}
	m = m.Backward(kernel.ImpElim(c.Instance("tac_ec_any_amount", p.amount, m.Goal), positive)).Give(held(m, p.name))
	m, amount = fixPositive(m, name, "δ")
	credit = m.FreshName(p.name)
	m = m.Assume(syntax.Ident{Name: credit})
	for _, h := range others {
		m = m.Assume(syntax.Ident{Name: m.FreshName(h.Name)})
	}
	return m, amount, credit
}

func (args *amplifyArgs) hypothesisName(c *goal.Context, m ipm.Mode) syntax.Ident {
	if args.Hypothesis == nil {
		return syntax.Ident{Name: m.FreshName("IH")}
	}
	names := ipm.ParseNames(c, *args.Hypothesis)
	if len(names) != 1 {
		c.FailAt(args.Hypothesis, `there is one induction hypothesis to name, as in "IH"`)
	}
	if _, taken := m.Lookup(names[0].Name); taken {
		c.FailAt(names[0], `the name "%s" is already in use`, names[0].Name)
	}
	return names[0]
}
