package credit

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/ipm"
	"eris-prove/tactics/internal/simp"
)

// A draw is a random choice in 0..bound: a sample by the program, or a new letter on a tape.
type draw struct {
	sides
	bound kernel.Term
	valid kernel.Theorem // 0 ≤ bound
	tape  *tape          // the one that the rule takes and gives back, if any
	stem  string         // of the outcome's name
	// apply takes covers ε bound E, and gives the goal
	// [tape ∗] ↯ ε ∗ ∀ n, ⌜0 ≤ n ≤ bound⌝ -∗ [tape -∗] ↯ (E n) -∗ R.
	apply func(amount, shares kernel.Term, covered kernel.Theorem) ipm.Mode
}

// A budget is how a draw is paid for.
type budget struct {
	covered kernel.Theorem                           // covers ε bound E
	pay     func(m ipm.Mode) ipm.Mode                // takes the goal ↯ ε ∗ R to R
	collect func(m ipm.Mode, names outcome) ipm.Mode // takes the goal ↯ (E n) -∗ R to R
}

// An outcome has the names after as: that of the number drawn, and then those of the facts about it.
type outcome []syntax.IntroPattern

// name is the i-th name, or else a free one like the stem.
func (o outcome) name(i int, m ipm.Mode, stem string) syntax.Ident {
	if i < len(o) && o[i].Kind == syntax.IntroName {
		return syntax.Ident{Span: o[i].Span, Name: o[i].Name}
	}
	return nameOr(nil, m.Sequent(), stem)
}

func (o outcome) check(c *goal.Context, most int) {
	for i, p := range o {
		if i >= most {
			c.FailAt(p, "there is nothing left to name: it gives a number and %s", goal.Count(most-1, "fact"))
		}
		if p.Kind != syntax.IntroName && p.Kind != syntax.IntroFresh && p.Kind != syntax.IntroDrop {
			c.FailAt(p, "expected a name")
		}
	}
}

func (d draw) run(b budget, names outcome) ipm.Mode {
	covers := b.covered.Conclusion().Args()
	m := d.apply(covers[0], covers[2], b.covered)
	if d.tape != nil {
		m = m.Give(held(m, d.tape.name))
	}
	m = b.pay(m)
	m, n := m.Fix(names.name(0, m, d.stem))
	m = m.Suppose(names.name(1, m, "H"+n.Name()))
	if d.tape != nil {
		m = receiveTape(d.Context, m, d.tape.name)
	}
	return b.collect(m, names)
}

func receiveTape(c *goal.Context, m ipm.Mode, name string) ipm.Mode {
	return receive(m, name, func(letters kernel.Term) kernel.Theorem {
		return andThen(c.Normalize(letters), func(t kernel.Term) kernel.Theorem { return simp.Simplify(c, nil, t) })
	})
}

// free is the budget of a draw whose outcomes get no credit.
func (d draw) free() budget {
	return budget{
		covered: d.Instance("covers_zero", d.bound),
		pay:     func(m ipm.Mode) ipm.Mode { return m.Backward(d.Instance("tac_ec_free", m.Goal.Arg())) },
		collect: func(m ipm.Mode, _ outcome) ipm.Mode { return dropPremise(d.Context, m) },
	}
}

func dropPremise(c *goal.Context, m ipm.Mode) ipm.Mode {
	return m.Backward(c.Instance("tac_drop_premise", m.Goal.Args()...))
}

// sharing is the budget that turns the credit p into ↯ (shares n).
func (d draw) sharing(p purse, written syntax.Term) budget {
	shares := d.Term(d.stated, written, kernel.Arrow(kernel.Int(), kernel.Real()))
	count := d.outcomes()
	rule := kernel.ImpElim(d.Instance("tac_covers", p.amount, d.bound, shares, logic.Right(count)), count)
	rule = d.discharge(rule, d.saying("the credit function is negative somewhere in 0..%v", d.bound))
	mean := logic.Left(rule).Fun().Arg()
	return budget{
		covered: kernel.ImpElim(rule, d.affordable("the mean of the credit function is", mean, p)),
		pay:     func(m ipm.Mode) ipm.Mode { return m.Give(held(m, p.name)) },
		collect: func(m ipm.Mode, _ outcome) ipm.Mode {
			return receive(m, p.name, func(share kernel.Term) kernel.Theorem { return tidy(d.Context, m.Sequent(), share) })
		},
	}
}

// outcomes gives ⊢ bound + 1 = the number of outcomes, as a real.
func (d draw) outcomes() kernel.Theorem {
	return tidy(d.Context, d.stated, kernel.Add.Of(kernel.Cast.Of(d.bound), logic.Real(1)))
}

// avoiding is the budget that pays, out of p, for an outcome that is not in a list.
func (d draw) avoiding(p purse, written syntax.Term) budget {
	list := d.Term(d.stated, written, d.Type(logic.ListType, kernel.Int()))
	count := kernel.Add.Of(kernel.Cast.Of(d.bound), logic.Real(1))
	cost := evaluate(d.Context, d.stated, kernel.Divide.Of(kernel.Cast.Of(d.App(logic.Length, list)), count))
	price := logic.Right(cost)
	nonnegative, covered := d.AndElim(kernel.ImpElim(d.Instance("tac_covers_avoid", d.bound, list, price), d.valid, cost))
	enough := d.affordable(d.Sprintf("avoiding %v costs", list), price, p)
	change := tidy(d.Context, d.stated, kernel.Sub.Of(p.amount, price))
	return budget{
		covered: covered,
		pay: func(m ipm.Mode) ipm.Mode {
			rule := d.Instance("tac_ec_take", p.amount, price, logic.Right(change), m.Goal.Arg())
			return m.Backward(kernel.ImpElim(rule, nonnegative, enough, change)).Exchange(held(m, p.name))
		},
		collect: func(m ipm.Mode, names outcome) ipm.Mode {
			share, rest, _ := logic.Wand.Binary(m.Goal)
			member, _, _, _ := logic.Ite.Ternary(share.Arg())
			n := member.Fun().Arg()
			return m.Backward(d.Instance("tac_ec_avoided", member, rest)).Suppose(names.name(2, m, "H"+n.Name()+"_avoids"))
		},
	}
}
