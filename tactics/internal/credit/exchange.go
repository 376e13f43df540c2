package credit

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/wp"
)

func creditsOf(c *goal.Context, g *goal.Goal, names *syntax.Quoted) holdings {
	return holdingsOf(c, ipm.Enter(c, g), names, false, logic.Credit)
}

type splitArgs struct {
	Credit *syntax.Quoted `parser:"@@?"`
	Part   syntax.Term    `parser:"@@"`
	As     *syntax.Quoted `parser:"('as' @@)?"`
}

func ecSplit(c *goal.Context, g *goal.Goal, args *splitArgs) kernel.Theorem {
	h := creditsOf(c, g, args.Credit)
	m, whole, part := h.mode, h.purse(), c.Term(g, args.Part, kernel.Real())
	var patterns []ipm.Pattern
	if args.As != nil {
		if patterns = ipm.ParsePatterns(c, *args.As); len(patterns) != 1 && len(patterns) != 2 {
			c.FailAt(args.As, `there are two parts to name, as in "H1 H2"`)
		}
	}
	s, rest := sidesOf(c, m), tidy(c, g, kernel.Sub.Of(whole.amount, part))
	rule := c.Instance("tac_ec_split", whole.amount, part, logic.Right(rest), m.Goal)
	partName := syntax.Ident{Name: m.FreshName(whole.name)}
	m = m.Backward(kernel.ImpElim(rule, s.nonnegative(part), s.affordable("the part is", part, whole), rest))
	m = m.Give(held(m, whole.name))
	if len(patterns) != 1 {
		both, next, _ := logic.Wand.Binary(m.Goal)
		m = m.Backward(c.Instance("tac_curry", append(both.Args(), next)...))
	}
	if args.As == nil {
		m = m.Assume(partName)
		return m.Assume(syntax.Ident{Name: m.FreshName(whole.name)}).Defer()
	}
	return m.Intro(patterns, ipm.Mode.Defer)
}

// sum takes the goal R to ↯ total -∗ R, and uses up the credits.
func (h holdings) sum() (m ipm.Mode, first string) {
	c, credits := h.c, h.some(logic.Credit)
	m = h.mode
	m = m.Backward(c.Instance("wand_apply", credits[0].Assertion, m.Goal)).Give(credits[0])
	for _, next := range credits[1:] {
		sofar, rest, _ := logic.Wand.Binary(m.Goal)
		m = m.Backward(c.Instance("tac_ec_combine", sofar.Arg(), next.Assertion.Arg(), rest)).Give(held(m, next.Name))
	}
	total, rest, _ := logic.Wand.Binary(m.Goal)
	tidied := logic.CongArgs(total.Fun(), tidy(c, m.Sequent(), total.Arg()))
	return m.Rewrite(logic.CongArgs(m.Goal.Head(), tidied, kernel.Refl(rest))), credits[0].Name
}

type combineArgs struct {
	Credits *syntax.Quoted `parser:"@@?"`
	As      *syntax.Quoted `parser:"('as' @@)?"`
}

func ecCombine(c *goal.Context, g *goal.Goal, args *combineArgs) kernel.Theorem {
	m, first := creditsOf(c, g, args.Credits).sum()
	return introduceOne(c, m, args.As, first)
}

// introduceOne introduces the premise of the goal by the user's pattern, or else under a name like the stem.
func introduceOne(c *goal.Context, m ipm.Mode, as *syntax.Quoted, stem string) kernel.Theorem {
	if as == nil {
		return m.Assume(syntax.Ident{Name: m.FreshName(stem)}).Defer()
	}
	patterns := ipm.ParsePatterns(c, *as)
	if len(patterns) != 1 {
		c.FailAt(as, `there is one credit to name, as in "H"`)
	}
	return m.Intro(patterns, ipm.Mode.Defer)
}

type weakenArgs struct {
	Credit *syntax.Quoted `parser:"@@?"`
	Amount syntax.Term    `parser:"@@"`
}

func ecWeaken(c *goal.Context, g *goal.Goal, args *weakenArgs) kernel.Theorem {
	h := creditsOf(c, g, args.Credit)
	m, p, lower := h.mode, h.purse(), c.Term(g, args.Amount, kernel.Real())
	s := sidesOf(c, m)
	bounds := c.AndIntro(s.nonnegative(lower), s.affordable("the new amount is", lower, p))
	return m.Forward(held(m, p.name), kernel.ImpElim(c.Instance("ec_mono", p.amount, lower), bounds)).Defer()
}

type contradictArgs struct {
	Credits *syntax.Quoted `parser:"@@?"`
}

func ecContradict(c *goal.Context, g *goal.Goal, args *contradictArgs) kernel.Theorem {
	h := creditsOf(c, g, args.Credits)
	m, _ := h.sum()
	s, total := sidesOf(c, m), m.Goal.Fun().Arg().Arg()
	return absurd(c, m, s.prove(kernel.Le.Of(logic.Real(1), total), s.saying("a contradiction takes a credit of 1, but there is only %v", total)))
}

// absurd proves the goal ↯ ε -∗ R from 1 ≤ ε.
func absurd(c *goal.Context, m ipm.Mode, whole kernel.Theorem) kernel.Theorem {
	mode, _ := logic.AsProofMode(m.Sequent().Conclusion)
	rule := c.Instance("tac_ec_absurd", mode.Persistent, mode.Spatial, logic.Right(whole), m.Goal.Arg())
	return m.Close(kernel.ImpElim(rule, whole))
}

type freshArgs struct {
	Amount *syntax.Ident  `parser:"('as' @@?"`
	Credit *syntax.Quoted `parser:"@@?)?"`
}

func ecFresh(c *goal.Context, g *goal.Goal, args *freshArgs) kernel.Theorem {
	m, _ := wp.Current(c, ipm.Enter(c, g))
	mode, e, post, _ := logic.WP.Ternary(m.Goal)
	m = m.Backward(kernel.ImpElim(c.Instance("prim_fresh_credit", mode, e, post), sidesOf(c, m).notValue(e)))
	m, _ = fixPositive(m, args.Amount, "ε")
	return introduceOne(c, m, args.Credit, "H")
}
