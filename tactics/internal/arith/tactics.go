package arith

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

const linearDetails = `One goal may mix integers and reals. Hypotheses and goal may use ∧ ∨ → ↔ ¬ ≠, if, min, max, abs,
div, mod, and division by a quantity whose sign follows from them. A product of unknowns, or any other term, is one
more unknown. Hypotheses that are not arithmetic are passed over. Lemmas in brackets are further facts; give them
their arguments. If the goal is false, the message has values that show it.
Register arith lemma. makes a lemma such as 0 ≤ length xs known for every term that matches it.`

const nonlinearDetails = `It does all that lia does. Then it clears denominators, puts equations into products, multiplies hypotheses with
each other and with the denied goal, and completes squares. It knows the signs of powers, and that q ^ (n + 1) is
q * q ^ n if 0 ≤ n. It may miss a true goal: then assert a step in between, or give a lemma in brackets.`

// Tactics gives the arithmetic tactics.
func Tactics() []goal.Builtin {
	return []goal.Builtin{
		decision("lia", Linear, "Proves a goal of linear arithmetic, or shows values for which it is false.", linearDetails),
		decision("lra", Linear, "The same as lia, under the name that is usual for reals.", ""),
		decision("nia", Nonlinear, "Proves a goal of arithmetic that has products, quotients or powers of unknowns.", nonlinearDetails),
		decision("nra", Nonlinear, "The same as nia, under the name that is usual for reals.", ""),
		goal.DefineBare(goal.Help{
			Name: "ring", Family: goal.Automation, Usage: "ring",
			Summary: "Proves an equation between numbers by multiplying out both sides.",
			Details: "It uses no hypothesis. It reads x / y as x * (1 / y), and so does not cancel y: field does.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem { return proveEquation(c, g, false) }),
		goal.DefineBare(goal.Help{
			Name: "field", Eager: true, Family: goal.Automation, Usage: "field",
			Summary: "Proves an equation between reals by clearing denominators and multiplying out.",
			Details: "A denominator that it cancels must not be 0. What arithmetic cannot show of that is left as goals.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem { return proveEquation(c, g, true) }),
	}
}

type extraFacts struct {
	Facts []syntax.Term `parser:"('[' (@@ (',' @@)*)? ']')?"`
}

func decision(name string, method Method, summary, details string) goal.Builtin {
	help := goal.Help{Name: name, Family: goal.Automation, Usage: name + "\n" + name + " [lemma x, H]", Summary: summary, Details: details}
	return goal.Define(help, func(c *goal.Context, g *goal.Goal, args *extraFacts) kernel.Theorem {
		return pure.IntroduceAll(c, g, func(g *goal.Goal) kernel.Theorem {
			facts := g.Facts()
			for _, t := range args.Facts {
				facts = append(facts, extraFact(c, g, t))
			}
			th, ok := Prove(c, facts, g.Conclusion, method)
			if !ok {
				c.Failf("%v", func() string { return whyNot(c, facts, g.Conclusion, method) })
			}
			return th
		})
	})
}

func whyNot(c *goal.Context, facts []kernel.Theorem, p kernel.Term, method Method) string {
	text, isFalse := explain(c, facts, p, method)
	if isFalse {
		return "the goal is " + text
	}
	return c.Sprintf("cannot prove %v: %s", p, text)
}

func extraFact(c *goal.Context, g *goal.Goal, t syntax.Term) kernel.Theorem {
	u := c.NewUnifier(logic.Algebraic)
	th := c.Fact(g, t, u)
	if _, isGeneral := logic.All.Unary(th.Conclusion()); isGeneral || !u.IsSolved(th.Conclusion()) {
		c.FailAt(t, "arithmetic does not choose values for variables; give this fact all its arguments: %v", th)
	}
	return th
}

func proveEquation(c *goal.Context, g *goal.Goal, cancels bool) kernel.Theorem {
	return pure.IntroduceAll(c, g, func(g *goal.Goal) (th kernel.Theorem) {
		a, b, ok := logic.Eq.Binary(g.Conclusion)
		if !ok || !logic.IsNumber(a.Type()) {
			c.Failf("the goal must be an equation between numbers, but it is %v", g.Conclusion)
		}
		p := newProblem(c, Linear)
		if !withinBudget(func() { th = p.proveEquation(g, a, b, cancels) }) {
			c.Failf("the two sides are too large to multiply out")
		}
		return th
	})
}

func (p *problem) proveEquation(g *goal.Goal, a, b kernel.Term, cancels bool) kernel.Theorem {
	if p.areEqual(a, b) {
		return p.proveEqual(a, b)
	}
	difference, parts := p.aliasMultiples(p.expand(b).minus(p.expand(a)))
	if vanishes, ok := p.clearDenominators(g, difference); ok && cancels {
		return p.equate(a, b, append(parts, vanishes.times(one)))
	} else if ok {
		p.c.Failf("the two sides are equal only if a denominator is not 0; field cancels denominators")
	}
	p.c.Failf("the two sides differ by %v%v", writer{p, a.Type()}.shortest(difference.scaled(minusOne)), func() string {
		if text, isFalse := explain(p.c, g.Facts(), g.Conclusion, Nonlinear); isFalse {
			return "; the goal is " + text
		}
		return ""
	})
	return kernel.Theorem{}
}

// clearDenominators derives 0 = f, if that holds wherever no denominator in f is 0.
func (p *problem) clearDenominators(g *goal.Goal, f polynomial) (*row, bool) {
	if len(f) == 0 {
		return p.identity(f), true
	}
	inverses := slices.DeleteFunc(slices.Collect(p.atomsOf(f)), func(x column) bool { return !p.isInverse(x) })
	if len(inverses) == 0 {
		return nil, false
	}
	x := slices.Max(inverses)
	d, inverse := p.atom(x).term.Arg(), single(x, one)
	equation := p.comparison(kernel.Eq.Of(kernel.Mul.Of(d, inverseOf(d)), realOne), true, func() kernel.Theorem {
		nonzero := g.With(p.c.App(logic.Not, kernel.Eq.Of(d, realZero)))
		th, ok := Prove(p.c, g.Facts(), nonzero.Conclusion, Nonlinear)
		if !ok {
			th = p.c.Defer(nonzero)
		}
		return kernel.ImpElim(p.c.Instance("real_mul_inverse", d), th)
	})
	// With e for 1 - d * x and f = h * x + r, one round gives h + d * r, and f = x * that + r * e.
	var remainders []polynomial
	for range p.degreeIn(f, x) {
		h := p.cofactor(f, x)
		r := f.minus(p.multiply(h, inverse))
		f, remainders = h.plus(one, p.multiply(p.atom(x).arguments[1], r)), append(remainders, r)
	}
	vanishes, ok := p.clearDenominators(g, f)
	if !ok {
		return nil, false
	}
	for _, r := range slices.Backward(remainders) {
		vanishes = p.sum(multiple{vanishes, inverse}, multiple{equation, r})
	}
	return vanishes, true
}
