package pure

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const introsDetails = `Without patterns, it introduces every ∀ and → that is in sight. A pattern also opens a negation or a definition.
Patterns:
  x  ?  _        this name; any name; drop it
  *              all variables
  [p q]  (p, q)  the parts of ∧, ∃ or ↔, or the fields of a constructor
  (p & q & r)    [p [q r]]
  [p | q]  []    the cases of ∨ or of a datatype; no case, for False
  ->  <-         rewrite with an equation, in that direction
  [= p q]        the equations between the fields, from one between constructors`

type introsArgs struct {
	Patterns []syntax.IntroPattern `parser:"@@*"`
}

type introArgs struct {
	Pattern *syntax.IntroPattern `parser:"@@?"`
}

func introTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "intros", Family: goal.Pure,
			Usage:   "intros\nintros x H [H1 H2] [H | H] -> _",
			Summary: "Moves the variables and premises of the goal into the context.",
			Details: introsDetails,
		}, func(c *goal.Context, g *goal.Goal, args *introsArgs) kernel.Theorem {
			if len(args.Patterns) == 0 {
				return introduceVisible(c, g, c.Defer)
			}
			return Introduce(c, g, args.Patterns, c.Defer)
		}),
		goal.Define(goal.Help{
			Name: "intro", Family: goal.Pure,
			Usage:   "intro\nintro x",
			Summary: "Introduces one variable or premise.",
		}, func(c *goal.Context, g *goal.Goal, args *introArgs) kernel.Theorem {
			return Introduce(c, g, []syntax.IntroPattern{orAnyName(args.Pattern)}, c.Defer)
		}),
	}
}

// anyName is the pattern ?.
var anyName = syntax.IntroPattern{Kind: syntax.IntroFresh}

// preferably is the pattern that takes this name if it is free, and else one like it.
func preferably(name string) syntax.IntroPattern {
	return syntax.IntroPattern{Kind: syntax.IntroFresh, Name: name}
}

func orAnyName(pattern *syntax.IntroPattern) syntax.IntroPattern {
	if pattern == nil {
		return anyName
	}
	return *pattern
}

// An introducer runs patterns. The names that it makes up avoid those that are about to be used.
type introducer struct {
	*goal.Context
	reserved []string
}

// reserving gives an introducer that also avoids the names in some patterns.
func (in introducer) reserving(patterns ...syntax.IntroPattern) introducer {
	for _, pattern := range patterns {
		if pattern.Name != "" {
			in.reserved = append(slices.Clip(in.reserved), pattern.Name)
		}
		in = in.reserving(pattern.Items...).reserving(slices.Concat(pattern.Branches...)...)
	}
	return in
}

func (in introducer) fresh(g *goal.Goal, like string) string {
	name := g.FreshName(like)
	for slices.Contains(in.reserved, name) {
		g = g.AddHyp(name, kernel.Term{})
		name = g.FreshName(like)
	}
	return name
}

// nameBy gives the name that a pattern asks for, or else a new one.
func (in introducer) nameBy(g *goal.Goal, pattern syntax.IntroPattern, like string) string {
	switch {
	case pattern.Kind == syntax.IntroName:
		requireUnused(in.Context, g, syntax.Ident{Span: pattern.Span, Name: pattern.Name})
		return pattern.Name
	case pattern.Name != "":
		return g.FreshName(pattern.Name)
	default:
		return in.fresh(g, like)
	}
}

func requireUnused(c *goal.Context, g *goal.Goal, name syntax.Ident) {
	if g.IsTaken(name.Name) {
		c.FailAt(name, "the name %s is already used", name.Name)
	}
}

// Introduce introduces one ∀ or → for each pattern, and runs next on each goal that results.
func Introduce(c *goal.Context, g *goal.Goal, patterns []syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	return introducer{Context: c}.reserving(patterns...).all(g, patterns, next)
}

// IntroduceAll introduces every ∀ and →, and sees through a goal of separation logic that is ⌜φ⌝.
func IntroduceAll(c *goal.Context, g *goal.Goal, next goal.Tactic) kernel.Theorem {
	return introduceVisible(c, g, func(g *goal.Goal) kernel.Theorem {
		if !isAssertion(g.Conclusion) || logic.Head(g.Conclusion.Arg()) != logic.Pure {
			return next(g)
		}
		return c.Then(c.Builtin("iPureIntro"), g, func(g *goal.Goal) kernel.Theorem { return IntroduceAll(c, g, next) })
	})
}

func hasBinder(p kernel.Term) bool {
	return logic.Head(p) == logic.All || logic.Head(p) == logic.Implies
}

func introduceVisible(c *goal.Context, g *goal.Goal, next goal.Tactic) kernel.Theorem {
	if !hasBinder(g.Conclusion) {
		return next(g)
	}
	return introducer{Context: c}.one(g, anyName, func(g *goal.Goal) kernel.Theorem { return introduceVisible(c, g, next) })
}

// introduceUntil makes sure that a name is in the context, if the goal quantifies over it.
func introduceUntil(c *goal.Context, g *goal.Goal, name string, next goal.Tactic) kernel.Theorem {
	if g.IsTaken(name) || !quantifiesOver(c, g.Conclusion, name) {
		return next(g)
	}
	return introducer{Context: c}.one(g, anyName, func(g *goal.Goal) kernel.Theorem { return introduceUntil(c, g, name, next) })
}

func quantifiesOver(c *goal.Context, p kernel.Term, name string) bool {
	if f, ok := logic.All.Unary(p); ok {
		_, body := c.Open(f)
		return logic.BinderName(f) == name || quantifiesOver(c, body, name)
	}
	_, rest, ok := logic.Implies.Binary(p)
	return ok && quantifiesOver(c, rest, name)
}

func (in introducer) all(g *goal.Goal, patterns []syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	if len(patterns) == 0 {
		return next(g)
	}
	return in.one(g, patterns[0], func(g *goal.Goal) kernel.Theorem { return in.all(g, patterns[1:], next) })
}

func (in introducer) one(g *goal.Goal, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	in.Tick()
	again := func(g *goal.Goal) kernel.Theorem { return in.one(g, pattern, next) }
	head, args := logic.Split(g.Conclusion)
	switch {
	case pattern.Kind == syntax.IntroAll && head == logic.All:
		return in.variable(g, anyName, again)
	case pattern.Kind == syntax.IntroAll:
		return next(g)
	case head == logic.All:
		return in.variable(g, pattern, next)
	case head == logic.Implies:
		return kernel.ImpIntro(args[0], in.fact(g.With(args[1]), kernel.Assume(args[0]), pattern, next))
	case head == logic.Not:
		return in.NotIntro(args[0], in.fact(g.With(kernel.False.Of()), kernel.Assume(args[0]), pattern, next))
	}
	refuseAssertion(in.Context, g, "iIntros")
	exposed, ok := expose(in.Context, g.Conclusion)
	if !ok {
		in.FailAt(pattern, "there is nothing left to introduce: the goal is %v", g.Conclusion)
	}
	return through(g, exposed, again)
}

// variable introduces the ∀ at the head of the conclusion.
func (in introducer) variable(g *goal.Goal, pattern syntax.IntroPattern, next goal.Tactic) kernel.Theorem {
	f := g.Conclusion.Arg()
	v := kernel.Variable(in.nameBy(g, pattern, logic.BinderName(f)), logic.Domain(f))
	body := g.With(kernel.Apply(f, v))
	switch pattern.Kind {
	case syntax.IntroCases, syntax.IntroTuple:
		return kernel.ForallIntro(in.destructTerm(body.AddVar(v), v, &pattern, nil, next), v)
	case syntax.IntroRewrite, syntax.IntroRewriteBack, syntax.IntroInjection:
		return fail(in.Context, pattern, "this pattern is for an equation, but the variable %v comes first", v)
	}
	if pattern.Kind != syntax.IntroDrop || body.Conclusion.Mentions(v) {
		body = body.AddVar(v)
	}
	return kernel.ForallIntro(next(body), v)
}
