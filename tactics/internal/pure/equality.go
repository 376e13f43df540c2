package pure

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type locationArgs struct {
	In *Location `parser:"@@?"`
}

type extensionalityArgs struct {
	Names []syntax.Ident `parser:"@@*"`
}

func equalityTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.DefineBare(goal.Help{
			Name: "reflexivity", Family: goal.Pure,
			Usage:   "reflexivity",
			Summary: "Proves =, ↔, ⊣⊢, ≤ or ⊢ between two sides that are the same.",
			Details: "They may differ by computation, by definitions, and by the laws of + and *.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem { return reflexivity(c, g) }),
		goal.Define(goal.Help{
			Name: "symmetry", Family: goal.Pure,
			Usage:   "symmetry\nsymmetry in H",
			Summary: "Swaps the sides of =, ≠, ↔ or ⊣⊢.",
		}, func(c *goal.Context, g *goal.Goal, args *locationArgs) kernel.Theorem {
			e := NewEdit(c, g)
			for _, site := range args.In.Sites(c, g) {
				if th, ok := mirror(c, e.At(site)); ok {
					e.Rewrite(site, th)
				} else if !args.In.IsEverywhere() {
					c.Failf("%v is not an equation: it is %v", site, e.At(site))
				}
			}
			return e.Finish(c.Defer)
		}),
		goal.Define(goal.Help{
			Name: "transitivity", Family: goal.Pure,
			Usage:   "transitivity t",
			Summary: "Proves =, ↔, ⊣⊢, ≤, < or ⊢ in two steps, through t.",
		}, func(c *goal.Context, g *goal.Goal, args *termArgs) kernel.Theorem {
			return uncover(c, g, "an equation, an inequality or an entailment", "iAssert", func(g *goal.Goal) (kernel.Theorem, bool) {
				return transitivity(c, g, args.Term)
			})
		}),
		goal.DefineBare(goal.Help{
			Name: "f_equal", Family: goal.Pure,
			Usage:   "f_equal",
			Summary: "Proves f a b = f c d by a = c and b = d.",
			Details: "It closes the equations that reflexivity proves.",
		}, func(c *goal.Context, g *goal.Goal) kernel.Theorem {
			return uncover(c, g, "an equation", "iPureIntro first", func(g *goal.Goal) (kernel.Theorem, bool) { return congruence(c, g) })
		}),
		goal.Define(goal.Help{
			Name: "extensionality", Family: goal.Pure,
			Usage:   "extensionality x\nextensionality x y",
			Summary: "Proves that two functions are equal by comparing them at a new variable.",
		}, func(c *goal.Context, g *goal.Goal, args *extensionalityArgs) kernel.Theorem {
			var patterns []syntax.IntroPattern
			for _, name := range args.Names {
				patterns = append(patterns, syntax.IntroPattern{Span: name.Span, Name: name.Name})
			}
			return extensionality(c, g, padded(patterns, 1))
		}),
	}
}

func reflexivity(c *goal.Context, g *goal.Goal) kernel.Theorem {
	if th, ok := reflexive(c, g.Conclusion); ok {
		return th
	}
	return IntroduceAll(c, g, func(introduced *goal.Goal) kernel.Theorem {
		if introduced != g {
			return reflexivity(c, introduced)
		}
		if head, sides := logic.Split(g.Conclusion); head == logic.Eq || head == logic.Le || head == logic.Entails {
			c.Failf("the two sides differ%v", func() string {
				text := c.Sprintf("\n  left:  %v\n  right: %v", sides[0], sides[1])
				if x, y, differ := c.FirstDifference(sides[0], sides[1]); differ && !x.Equal(sides[0]) {
					text += c.Sprintf("\n  they first differ at %v against %v", x, y)
				}
				return text
			})
		}
		refuseAssertion(c, g, "iExact or iFrame")
		exposed, ok := expose(c, g.Conclusion)
		if !ok {
			c.Failf("the goal is not an equation: it is %v", g.Conclusion)
		}
		return through(g, exposed, func(g *goal.Goal) kernel.Theorem { return reflexivity(c, g) })
	})
}

// reflexive proves True, or a reflexive relation between two sides that count as the same.
func reflexive(c *goal.Context, p kernel.Term) (kernel.Theorem, bool) {
	head, sides := logic.Split(p)
	if head == logic.True {
		return c.TrueIntro(), true
	}
	if head != logic.Eq && head != logic.Entails && (head != logic.Le || !logic.IsNumber(sides[0].Type())) {
		return kernel.Theorem{}, false
	}
	same, ok := c.Convert(sides[0], sides[1], logic.Computational, nil)
	switch {
	case !ok || head == logic.Eq:
		return same, ok
	case head == logic.Entails:
		return kernel.EqElim(logic.CongArgs(p.Fun(), same), c.Instance("entails_refl", sides[0])), true
	}
	x := asReal(sides[0])
	either := kernel.Assume(kernel.Le.Of(x, x))
	order := logic.Back(inReals(c, kernel.Le.Of(sides[0], sides[0])), c.OrElim(c.Instance("real_le_total", x, x), either, either))
	return kernel.EqElim(logic.CongArgs(p.Fun(), same), order), true
}

func asReal(t kernel.Term) kernel.Term {
	if t.Type().Equal(kernel.Int()) {
		return kernel.Cast.Of(t)
	}
	return t
}

// inReals gives ⊢ p = the same comparison between reals.
func inReals(c *goal.Context, p kernel.Term) kernel.Theorem {
	switch head, sides := logic.Split(p); {
	case !sides[0].Type().Equal(kernel.Int()):
		return kernel.Refl(p)
	case head == logic.Le:
		return kernel.Sym(c.Instance("cast_le", sides...))
	default:
		return kernel.Sym(c.Instance("cast_lt", sides...))
	}
}

// mirror gives ⊢ p = p with the sides of its final equation swapped.
func mirror(c *goal.Context, p kernel.Term) (kernel.Theorem, bool) {
	switch head, args := logic.Split(p); head {
	case logic.Eq:
		swap := func(p kernel.Term) kernel.Theorem { return kernel.ImpIntro(p, kernel.Sym(kernel.Assume(p))) }
		return kernel.EqIntro(swap(p), swap(kernel.Eq.Of(args[1], args[0]))), true
	case logic.All:
		v, body := c.Open(args[0])
		if th, ok := mirror(c, body); ok {
			return logic.CongArgs(p.Fun(), kernel.Abstract(v, th)), true
		}
	case logic.Not, logic.Implies, logic.Pure, logic.ProofModeGoal:
		if th, ok := mirror(c, p.Arg()); ok {
			return logic.CongArgs(p.Fun(), th), true
		}
	default:
		if exposed, ok := expose(c, p); ok {
			if th, ok := mirror(c, logic.Right(exposed)); ok {
				return kernel.Trans(exposed, th), true
			}
		}
	}
	return kernel.Theorem{}, false
}

func transitivity(c *goal.Context, g *goal.Goal, middle syntax.Term) (kernel.Theorem, bool) {
	p := g.Conclusion
	head, sides := logic.Split(p)
	isOrder := (head == logic.Le || head == logic.Lt) && logic.IsNumber(sides[0].Type())
	if head != logic.Eq && head != logic.Entails && !isOrder {
		return kernel.Theorem{}, false
	}
	m := c.Term(g, middle, sides[0].Type())
	step := func(a, b kernel.Term) kernel.Theorem {
		return c.Defer(g.With(kernel.Apply(p.Head(), a, b).WithHint(p.Hint())))
	}
	var first, second kernel.Theorem
	if logic.SpellingOf(p) == logic.Flipped {
		second, first = step(m, sides[1]), step(sides[0], m)
	} else {
		first, second = step(sides[0], m), step(m, sides[1])
	}
	switch head {
	case logic.Eq:
		return kernel.Trans(first, second), true
	case logic.Entails:
		return kernel.ImpElim(c.Instance("entails_trans", sides[0], m, sides[1]), first, second), true
	}
	lemma := "real_le_trans"
	if head == logic.Lt {
		lemma = "tac_lt_trans"
	}
	cast := func(th kernel.Theorem) kernel.Theorem { return kernel.EqElim(inReals(c, th.Conclusion()), th) }
	return logic.Back(inReals(c, p), kernel.ImpElim(c.Instance(lemma, asReal(sides[0]), asReal(m), asReal(sides[1])), cast(first), cast(second))), true
}

func congruence(c *goal.Context, g *goal.Goal) (kernel.Theorem, bool) {
	a, b, ok := logic.Eq.Binary(g.Conclusion)
	if !ok {
		return kernel.Theorem{}, false
	}
	if !a.Head().Equal(b.Head()) {
		if reduced := logic.CongArgs(g.Conclusion.Head(), c.Reduce(a), c.Reduce(b)); !logic.Right(reduced).Equal(g.Conclusion) {
			return through(g, reduced, func(g *goal.Goal) kernel.Theorem { th, _ := congruence(c, g); return th }), true
		}
	}
	alike := func(a, b kernel.Term) bool {
		return a.Kind() == kernel.KindApply && b.Kind() == kernel.KindApply && a.Fun().Type().Equal(b.Fun().Type())
	}
	if !a.Equal(b) && (!alike(a, b) || a.Head().Kind() == kernel.KindConstant && b.Head().Kind() == kernel.KindConstant && !a.Head().Equal(b.Head())) {
		c.Failf("the two sides do not apply the same function\n  left:  %v\n  right: %v", a, b)
	}
	leave := func(a, b kernel.Term) kernel.Theorem {
		p := kernel.Eq.Of(a, b)
		if th, ok := reflexive(c, p); ok {
			return th
		}
		return c.Defer(g.With(p))
	}
	var spine func(a, b kernel.Term) kernel.Theorem
	spine = func(a, b kernel.Term) kernel.Theorem {
		if !alike(a, b) {
			return leave(a, b)
		}
		return kernel.Cong(spine(a.Fun(), b.Fun()), leave(a.Arg(), b.Arg()))
	}
	return spine(a, b), true
}

func extensionality(c *goal.Context, g *goal.Goal, names []syntax.IntroPattern) kernel.Theorem {
	if len(names) == 0 {
		return c.Defer(g)
	}
	return uncover(c, g, "an equation between functions", "iPureIntro first", func(g *goal.Goal) (kernel.Theorem, bool) {
		f, h, ok := logic.Eq.Binary(g.Conclusion)
		if !ok || logic.Domain(f).IsZero() {
			return kernel.Theorem{}, false
		}
		v := kernel.Variable(introducer{Context: c}.nameBy(g, names[0], logic.BinderName(f)), logic.Domain(f))
		return kernel.Abstract(v, extensionality(c, g.AddVar(v).With(kernel.Eq.Of(kernel.Apply(f, v), kernel.Apply(h, v))), names[1:])), true
	})
}
