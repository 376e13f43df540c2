package pure

import (
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type assertArgs struct {
	Proved    *binding             `parser:"( @@"`
	Name      *syntax.IntroPattern `parser:"| '(' @@ ':'"`
	Statement syntax.Term          `parser:"  @@ ')'"`
	Unnamed   syntax.Term          `parser:"| @@"`
	As        *syntax.IntroPattern `parser:"  ('as' @@)? )"`
	By        syntax.Tactic        `parser:"('by' @@)?"`
}

type factAsArgs struct {
	Fact FactArg              `parser:"@@"`
	As   *syntax.IntroPattern `parser:"('as' @@)?"`
}

type poseArgs struct {
	Proved *binding    `parser:"  'proof' ( @@"`
	Proof  *factAsArgs `parser:"| @@ )"`
	Local  *naming     `parser:"| @@"`
}

// A naming is (x := t) or t as x.
type naming struct {
	Bound *binding      `parser:"  @@"`
	Term  syntax.Term   `parser:"| @@"`
	As    *syntax.Ident `parser:"  ('as' @@)?"`
}

type setArgs struct {
	Naming naming        `parser:"@@"`
	Eqn    *syntax.Ident `parser:"( 'eqn' ':' @@"`
	In     *Location     `parser:"| @@"`
	At     []int         `parser:"| 'at' @Number+ )*"`
}

func forwardTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "assert", Family: goal.Pure,
			Usage:   "assert (H : φ)\nassert φ as pattern\nassert (H : φ) by tactic\nassert (H := lemma x)",
			Summary: "States a fact: the first goal is to prove it, and the second may use it.",
		}, func(c *goal.Context, g *goal.Goal, args *assertArgs) kernel.Theorem { return args.run(c, g, false) }),
		goal.Define(goal.Help{
			Name: "enough", Family: goal.Pure,
			Usage:   "enough (H : φ)\nenough φ as pattern\nenough (H : φ) by tactic",
			Summary: "States a fact: the first goal may use it, and the second is to prove it.",
			Details: "The tactic after by must close the first goal.",
		}, func(c *goal.Context, g *goal.Goal, args *assertArgs) kernel.Theorem { return args.run(c, g, true) }),
		goal.Define(goal.Help{
			Name: "specialize", Family: goal.Pure,
			Usage:   "specialize (H x H1)\nspecialize H with (y := t)\nspecialize (H x) as pattern",
			Summary: "Replaces a hypothesis by an instance of it.",
			Details: "A variable or a premise that is written _ stays, unless a later argument settles it. With as, the hypothesis stays too.",
		}, specialize),
		goal.Define(goal.Help{
			Name: "pose", Family: goal.Pure,
			Usage:   "pose proof (lemma x H) as pattern\npose (x := t)",
			Summary: "Adds an instance of a fact to the context, or a variable x with the hypothesis Heqx : x = t.",
		}, func(c *goal.Context, g *goal.Goal, args *poseArgs) kernel.Theorem {
			switch {
			case args.Proved != nil:
				return args.Proved.pose(c, g)
			case args.Proof != nil:
				return Destruct(c, g, args.Proof.Fact.closed(c, g), orAnyName(args.Proof.As), c.Defer)
			case args.Local.Bound != nil && c.IsFact(g, args.Local.Bound.Value):
				return args.Local.Bound.pose(c, g)
			case args.Local.Bound == nil && c.IsFact(g, args.Local.Term):
				pattern := anyName
				if name := args.Local.As; name != nil {
					pattern = syntax.IntroPattern{Span: name.Span, Name: name.Name}
				}
				return Destruct(c, g, FactArg{Term: args.Local.Term}.closed(c, g), pattern, c.Defer)
			}
			return (&setArgs{Naming: *args.Local}).run(c, g, nil)
		}),
		goal.Define(goal.Help{
			Name: "set", Family: goal.Pure,
			Usage:   "set (x := t)\nset (x := f _) in H ⊢ *\nset (x := t) at 2",
			Summary: "Gives a term of the goal a name x, with the hypothesis Heqx : x = t.",
			Details: "The first match settles each _ in the term. To get the term back, use unfold x or subst x.",
		}, func(c *goal.Context, g *goal.Goal, args *setArgs) kernel.Theorem {
			return args.run(c, g, args.In.Sites(c, g))
		}),
		goal.Define(goal.Help{
			Name: "remember", Family: goal.Pure,
			Usage:   "remember t as x\nremember t as x eqn:E",
			Summary: "Replaces a term by a variable x everywhere, with the hypothesis Heqx : x = t.",
		}, func(c *goal.Context, g *goal.Goal, args *setArgs) kernel.Theorem {
			if args.In != nil {
				return args.run(c, g, args.In.Sites(c, g))
			}
			return args.run(c, g, everywhere(g))
		}),
	}
}

func (b *binding) pose(c *goal.Context, g *goal.Goal) kernel.Theorem {
	return Destruct(c, g, FactArg{Term: b.Value}.closed(c, g), syntax.IntroPattern{Span: b.Name.Span, Name: b.Name.Name}, c.Defer)
}

func (args *assertArgs) run(c *goal.Context, g *goal.Goal, useFirst bool) kernel.Theorem {
	if args.Proved != nil {
		return args.Proved.pose(c, g)
	}
	statement, pattern := args.Statement, args.Name
	if args.Unnamed != nil {
		statement, pattern = args.Unnamed, args.As
	}
	p, first := c.Term(g, statement, kernel.Bool()), c.Defer
	if args.By != nil {
		first = Completely(c, args.By)
	}
	if useFirst {
		th := Destruct(c, g, kernel.Assume(p), orAnyName(pattern), first)
		return logic.Cut(c.Defer(g.With(p)), th)
	}
	proof := first(g.With(p))
	return logic.Cut(proof, Destruct(c, g, kernel.Assume(p), orAnyName(pattern), c.Defer))
}

func specialize(c *goal.Context, g *goal.Goal, args *factAsArgs) kernel.Theorem {
	fact, head := args.Fact.closed(c, g), args.Fact.Term
	for application, ok := head.(*syntax.App); ok; application, ok = head.(*syntax.App) {
		head = application.Fun
	}
	h, isHypothesis := hypothesisNamed(g, head)
	switch {
	case args.As != nil && args.As.Name == h.Name:
		return Destruct(c, g.RemoveHyp(h.Name), fact, *args.As, c.Defer)
	case args.As != nil:
		return Destruct(c, g, fact, *args.As, c.Defer)
	case !isHypothesis:
		return asPremises(g, []kernel.Theorem{fact}, c.Defer)
	}
	e := NewEdit(c, g)
	e.Prove(h.Name, fact)
	return e.Finish(c.Defer)
}

func (args *setArgs) run(c *goal.Context, g *goal.Goal, sites []Site) kernel.Theorem {
	name, value := syntax.Ident{Name: g.FreshName("x")}, args.Naming.Term
	if bound := args.Naming.Bound; bound != nil {
		name, value = bound.Name, bound.Value
	} else if args.Naming.As != nil {
		name = *args.Naming.As
	}
	requireUnused(c, g, name)
	u := c.NewUnifier(logic.Syntactic)
	t := c.Scope(g, u).Term(value, kernel.Type{})
	if !FindInstance(c, u, t, NewEdit(c, g).Terms(sites)) {
		c.FailAt(value, "nothing matches %v", t)
	}
	t = logic.Right(c.Normalize(u.Resolve(t)))
	return abbreviate(g, kernel.Variable(name.Name, t.Type()), t, func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem {
		equation := g.FreshName("Heq" + name.Name)
		if args.Eqn != nil {
			requireUnused(c, g, *args.Eqn)
			equation = args.Eqn.Name
		}
		e := NewEdit(c, g)
		e.Replace(sites, kernel.Sym(definition), args.At)
		return e.Finish(func(g *goal.Goal) kernel.Theorem { return c.Defer(g.AddHyp(equation, definition.Conclusion())) })
	})
}

// Define adds a variable with the hypothesis that it equals t.
func Define(c *goal.Context, g *goal.Goal, name syntax.Ident, t kernel.Term, next goal.Tactic) kernel.Theorem {
	requireUnused(c, g, name)
	return abbreviate(g, kernel.Variable(name.Name, t.Type()), t, func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem {
		return next(g.AddHyp(g.FreshName("Heq"+name.Name), definition.Conclusion()))
	})
}
