package pure

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type optionalFactArgs struct {
	Fact *FactArg `parser:"@@?"`
}

type injectionArgs struct {
	Fact     *FactArg              `parser:"@@?"`
	As       bool                  `parser:"( @'as'"`
	Patterns []syntax.IntroPattern `parser:"  @@* )?"`
}

type inversionArgs struct {
	Target syntax.Term          `parser:"@@"`
	As     *syntax.IntroPattern `parser:"('as' @@)?"`
}

func constructorTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "discriminate", Family: goal.Pure,
			Usage:   "discriminate\ndiscriminate H",
			Summary: "Closes the goal by an equation between different constructors or numerals.",
			Details: "Without an argument it introduces what it can, also from ≠, and tries every hypothesis.",
		}, discriminate),
		goal.Define(goal.Help{
			Name: "injection", Family: goal.Pure,
			Usage:   "injection H\ninjection H as H1 H2",
			Summary: "From an equation between uses of one constructor, derives the equations between their fields.",
			Details: "They become premises of the goal. With as, they are introduced, and H goes.",
		}, injection),
		goal.Define(goal.Help{
			Name: "inversion", Family: goal.Pure,
			Usage:   "inversion H\ninversion H as [| n Hn]",
			Summary: "Gives a goal for each rule that could have proved a hypothesis about an inductive predicate.",
			Details: "The equations between a rule and the hypothesis are solved: a clash of constructors removes the case, and a variable is " +
				"substituted, the rule's own first. Those that are left stay as hypotheses. On an equation it solves just that, " +
				"and on another fact it is destruct.",
		}, func(c *goal.Context, g *goal.Goal, args *inversionArgs) kernel.Theorem {
			return reach(c, g, args.Target, func(g *goal.Goal, target syntax.Term) kernel.Theorem {
				return introducer{Context: c}.reserving(orAnyCases(args.As)).invert(g, FactArg{Term: target}.closed(c, g), args.As)
			})
		}),
	}
}

// ConstructorEquality gives the general law for an equation between two constructors with all their fields.
func ConstructorEquality(c *goal.Context, a, b kernel.Term) (kernel.Theorem, bool) {
	this, isKnown := c.Describe(a)
	that, isAlsoKnown := c.Describe(b)
	_, _, isFunction := a.Type().AsArrow()
	if !isKnown || !isAlsoKnown || isFunction || this.Role != env.DataConstructor || that.Role != env.DataConstructor {
		return kernel.Theorem{}, false
	}
	return this.Data.Equality(this.Index, that.Index), true
}

// computed gives ⊢ t = t computed so far that a constructor shows, or t itself if none does.
func computed(c *goal.Context, t kernel.Term) kernel.Theorem {
	shows := func(t kernel.Term) bool {
		info, ok := c.Describe(t)
		return ok && info.Role == env.DataConstructor || t.Kind() == kernel.KindNumeral || logic.True.Is(t) || logic.False.Is(t)
	}
	if shows(t) {
		return kernel.Refl(t)
	}
	th := c.Reduce(t)
	for !shows(logic.Right(th)) {
		exposed, ok := expose(c, logic.Right(th))
		if !ok {
			return kernel.Refl(t)
		}
		th = logic.Chain(th, exposed, c.Reduce(logic.Right(exposed)))
	}
	return th
}

// decompose gives the equations between the fields of an equation between constructors, at any depth.
// If two constructors clash, it gives just ⊢ False. It reports false if there is nothing to take apart.
func decompose(c *goal.Context, equation kernel.Theorem) ([]kernel.Theorem, bool) {
	left, right := computed(c, logic.Left(equation)), computed(c, logic.Right(equation))
	a, b := logic.Right(left), logic.Right(right)
	shown := logic.Chain(kernel.Sym(left), equation, right)
	switch {
	case a.Kind() == kernel.KindNumeral && b.Kind() == kernel.KindNumeral && !a.Equal(b):
		return []kernel.Theorem{kernel.EqElim(kernel.Calculate(shown.Conclusion()), shown)}, true
	case logic.True.Is(a) && logic.False.Is(b):
		return []kernel.Theorem{c.FromEqTrue(kernel.Sym(shown))}, true
	case logic.False.Is(a) && logic.True.Is(b):
		return []kernel.Theorem{c.FromEqTrue(shown)}, true
	}
	law, ok := ConstructorEquality(c, a, b)
	if !ok {
		return []kernel.Theorem{equation}, false
	}
	u := c.NewUnifier(logic.Syntactic)
	law, _ = u.OpenTheorem(u.FreshTypes(law))
	u.Unify(logic.Left(law), shown.Conclusion())
	var parts []kernel.Theorem
	for rest := kernel.EqElim(u.ResolveTheorem(law), shown); !logic.True.Is(rest.Conclusion()); {
		field := rest
		switch logic.Head(rest.Conclusion()) {
		case logic.False:
			return []kernel.Theorem{rest}, true
		case logic.And:
			field, rest = c.AndElim(rest)
		default:
			rest = c.TrueIntro()
		}
		if !logic.Left(field).Equal(logic.Right(field)) {
			deeper, _ := decompose(c, field)
			if isAbsurd(deeper) {
				return deeper, true
			}
			parts = append(parts, deeper...)
		}
	}
	return parts, true
}

func isAbsurd(facts []kernel.Theorem) bool {
	return len(facts) == 1 && logic.False.Is(facts[0].Conclusion())
}

// clash gives ⊢ False from a fact that equates different constructors, or that has been simplified to False.
func clash(c *goal.Context, fact kernel.Theorem) (kernel.Theorem, bool) {
	facts := []kernel.Theorem{fact}
	if logic.Head(fact.Conclusion()) == logic.Eq {
		facts, _ = decompose(c, fact)
	}
	if !isAbsurd(facts) {
		return fact, false
	}
	return facts[0], true
}

func discriminate(c *goal.Context, g *goal.Goal, args *optionalFactArgs) kernel.Theorem {
	if args.Fact != nil {
		fact := args.Fact.closed(c, g)
		absurd, ok := clash(c, fact)
		if !ok {
			c.FailAt(args.Fact.Term, "%v is not an equation between different constructors", fact)
		}
		return c.FalseElim(absurd, g.Conclusion)
	}
	return refute(c, g, "no hypothesis is an equation between different constructors", func(_ *goal.Goal, fact kernel.Theorem) (kernel.Theorem, bool) {
		return clash(c, fact)
	})
}

func injection(c *goal.Context, g *goal.Goal, args *injectionArgs) kernel.Theorem {
	if args.Fact == nil {
		return Introduce(c, g, []syntax.IntroPattern{{Kind: syntax.IntroInjection, Items: args.Patterns}}, c.Defer)
	}
	in, fact := introducer{Context: c}.reserving(args.Patterns...), args.Fact.closed(c, g)
	if !args.As {
		return asPremises(g, in.fields(fact, args.Fact.Term), c.Defer)
	}
	if h, ok := hypothesisNamed(g, args.Fact.Term); ok {
		g = g.RemoveHyp(h.Name)
	}
	patterns := args.Patterns
	if len(patterns) == 1 && patterns[0].Kind == syntax.IntroInjection {
		patterns = patterns[0].Items
	}
	return in.inject(g, fact, args.Fact.Term, patterns, c.Defer)
}

func (in introducer) fields(fact kernel.Theorem, where syntax.Node) []kernel.Theorem {
	parts, ok := decompose(in.Context, in.asEquation(fact, where))
	if !ok {
		in.FailAt(where, "%v is not an equation between constructors", fact)
	}
	return parts
}

// inject introduces the equations between the fields of an equation, or closes g if its constructors clash.
func (in introducer) inject(g *goal.Goal, fact kernel.Theorem, where syntax.Node, patterns []syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	parts := in.fields(fact, where)
	if isAbsurd(parts) {
		return in.FalseElim(parts[0], g.Conclusion)
	}
	if len(patterns) > len(parts) {
		in.FailAt(patterns[len(parts)], "%v gives %s, so this is one too many", fact, goal.Count(len(parts), "equation"))
	}
	return asPremises(g, parts, func(g *goal.Goal) kernel.Theorem { return in.all(g, padded(patterns, len(parts)), next) })
}

func (in introducer) invert(g *goal.Goal, fact kernel.Theorem, pattern *syntax.IntroPattern) kernel.Theorem {
	p := fact.Conclusion()
	if isInductive(in.Context, p) {
		return in.eliminateFact(g, fact, elimination{pattern: pattern, inverting: true}, ignoringHypotheses(in.Defer))
	}
	if logic.Head(p) == logic.Eq {
		parts, _ := decompose(in.Context, fact)
		if pattern != nil && len(pattern.Branches) == 1 {
			return in.inject(g, fact, pattern, pattern.Branches[0], in.Defer)
		}
		return in.addEquations(g, parts, nil, g.Vars, in.Defer)
	}
	if exposed, ok := expose(in.Context, p); ok {
		return in.invert(g, kernel.EqElim(exposed, fact), pattern)
	}
	return in.takeApart(g, fact, orAnyCases(pattern), in.Defer)
}

// addEquations adds some equations to the context, and solves them before those that are waiting.
func (in introducer) addEquations(g *goal.Goal, equations []kernel.Theorem, waiting []string, known []kernel.Term, next goal.Tactic) kernel.Theorem {
	if isAbsurd(equations) {
		return in.FalseElim(equations[0], g.Conclusion)
	}
	var names []string
	for _, equation := range equations {
		names = append(names, in.fresh(g, "Heq"))
		g = g.AddHyp(names[len(names)-1], equation.Conclusion())
	}
	th := in.solveEquations(g, append(names, waiting...), known, next)
	for _, equation := range equations {
		th = logic.Cut(equation, th)
	}
	return th
}

// solveEquations takes the named equations apart and substitutes by them. It spares the known variables if it can.
func (in introducer) solveEquations(g *goal.Goal, names []string, known []kernel.Term, next goal.Tactic) kernel.Theorem {
	if len(names) == 0 {
		return next(g)
	}
	rest := func(g *goal.Goal) kernel.Theorem { return in.solveEquations(g, names[1:], known, next) }
	h, ok := g.Hyp(names[0])
	if !ok || logic.Head(h.Prop) != logic.Eq {
		return rest(g)
	}
	equation, mirrored := h.Theorem(), kernel.Sym(h.Theorem())
	switch left := logic.Left(equation); {
	case left.Equal(logic.Right(equation)):
		return rest(g.RemoveHyp(h.Name))
	case Defines(mirrored) && slices.ContainsFunc(known, left.Equal):
		return Substitute(in.Context, g, mirrored, rest)
	case Defines(equation) || Defines(mirrored):
		return Substitute(in.Context, g, equation, rest)
	}
	if parts, ok := decompose(in.Context, equation); ok {
		return in.addEquations(g.RemoveHyp(h.Name), parts, names[1:], known, next)
	}
	return rest(g)
}
