package rewrite

import (
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

type substArgs struct {
	Names []syntax.Ident `parser:"@@*"`
}

type replaceArgs struct {
	Old     syntax.Term `parser:"@@"`
	New     syntax.Term `parser:"'with' @@"`
	Clauses clauses     `parser:"@@?"`
}

type changeArgs struct {
	Term syntax.Term    `parser:"@@"`
	At   []int          `parser:"('at' @Number+)?"`
	New  syntax.Term    `parser:"('with' @@)?"`
	In   *pure.Location `parser:"@@?"`
}

func replaceTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "subst", Family: goal.Pure,
			Usage:   "subst\nsubst x y",
			Summary: "Eliminates a variable x by a hypothesis x = t or t = x.",
			Details: "Without names, it eliminates every variable that it can.",
		}, func(c *goal.Context, g *goal.Goal, args *substArgs) kernel.Theorem {
			if len(args.Names) == 0 {
				return substituteAll(c, g)
			}
			return substitute(c, g, args.Names)
		}),
		goal.Define(goal.Help{
			Name: "replace", Family: goal.Pure,
			Usage:   "replace a with b\nreplace a with b in H by tactic\nreplace a with b at 2",
			Summary: "Replaces a by b, and leaves b = a to prove after the main goal.",
			Details: "The first match settles each _ in a. The equation is not left if it is a hypothesis.",
		}, replace),
		goal.Define(goal.Help{
			Name: "change", Family: goal.Pure,
			Usage:   "change φ\nchange φ in H\nchange a with b",
			Summary: "Restates the goal, or a part of it, as something that is the same.",
			Details: "The two may differ by computation, by definitions, and by the laws of + and *.",
		}, change),
	}
}

// findDefinition finds a hypothesis x = t or t = x for a wanted variable, and gives it as x = t.
func findDefinition(g *goal.Goal, wanted func(x kernel.Term) bool) (kernel.Theorem, bool) {
	for _, h := range g.Hyps {
		if logic.Head(h.Prop) != logic.Eq {
			continue
		}
		for _, equation := range []kernel.Theorem{h.Theorem(), kernel.Sym(h.Theorem())} {
			if pure.Defines(equation) && wanted(logic.Left(equation)) {
				return equation, true
			}
		}
	}
	return kernel.Theorem{}, false
}

func substituteAll(c *goal.Context, g *goal.Goal) kernel.Theorem {
	equation, ok := findDefinition(g, func(kernel.Term) bool { return true })
	if !ok {
		return c.Defer(g)
	}
	return pure.Substitute(c, g, equation, func(g *goal.Goal) kernel.Theorem { return substituteAll(c, g) })
}

func substitute(c *goal.Context, g *goal.Goal, names []syntax.Ident) kernel.Theorem {
	if len(names) == 0 {
		return c.Defer(g)
	}
	name := names[0].Name
	x, ok := g.Var(name)
	if g.IsTaken(name) && !ok {
		c.FailAt(names[0], "%s is a hypothesis; name the variable to eliminate", name)
	} else if !ok {
		c.FailAt(names[0], "there is no variable %s%s", name, fault.DidYouMean(name, g.Names()))
	}
	equation, ok := findDefinition(g, x.Equal)
	if !ok {
		c.FailAt(names[0], "no hypothesis is %s = t or t = %s, with a t that does not mention %s", name, name, name)
	}
	return pure.Substitute(c, g, equation, func(g *goal.Goal) kernel.Theorem { return substitute(c, g, names[1:]) })
}

// sides elaborates two terms at one type. The first match at some sites settles their holes.
func sides(c *goal.Context, e *pure.Edit, old, replacement syntax.Term, sites []pure.Site) (a, b kernel.Term) {
	u := c.NewUnifier(logic.Syntactic)
	both := &syntax.Binary{Span: syntax.Span{Start: old.Where().Start, End: replacement.Where().End}, Op: syntax.OpEq, Left: old, Right: replacement}
	equation := c.Scope(e.Goal, u).Term(both, kernel.Bool())
	if pattern := equation.Fun().Arg(); !pure.FindInstance(c, u, pattern, e.Terms(sites)) {
		c.FailAt(old, "nothing matches %v", pattern)
	}
	if !u.IsSolved(equation) {
		c.FailAt(replacement, "this has a _ that nothing settles")
	}
	equation = u.Resolve(equation)
	return logic.Right(c.Normalize(equation.Fun().Arg())), logic.Right(c.Normalize(equation.Arg()))
}

func requireReplaced(c *goal.Context, e *pure.Edit, sites []pure.Site, equation kernel.Theorem, at []int, where syntax.Node) {
	if e.Replace(sites, equation, at) {
		return
	}
	if len(sites) == 1 {
		c.FailAt(where, "%v has no %v", sites[0], logic.Left(equation))
	}
	c.FailAt(where, "there is no %v to replace", logic.Left(equation))
}

func replace(c *goal.Context, g *goal.Goal, args *replaceArgs) kernel.Theorem {
	r, sites := rewriter{Context: c, edit: pure.NewEdit(c, g), clauses: args.Clauses}, args.Clauses.In.Sites(c, g)
	a, b := sides(c, r.edit, args.Old, args.New, sites)
	equation, known := pure.Assumption(c, g, kernel.Eq.Of(a, b), logic.Syntactic)
	if !known {
		r.edit.Owe(kernel.Eq.Of(b, a), r.proveCondition)
		equation = kernel.Sym(kernel.Assume(kernel.Eq.Of(b, a)))
	}
	requireReplaced(c, r.edit, sites, equation, r.At, args.Old)
	return r.edit.Finish(c.Defer)
}

func change(c *goal.Context, g *goal.Goal, args *changeArgs) kernel.Theorem {
	e, sites := pure.NewEdit(c, g), args.In.Sites(c, g)
	convert := func(a, b kernel.Term) kernel.Theorem {
		th, ok := c.Convert(a, b, logic.Computational, nil)
		if !ok {
			c.Failf("these are not the same by computation; to prove them equal, use replace%v", c.Mismatch(a, b))
		}
		return kernel.Trans(th, kernel.Refl(b))
	}
	if args.New != nil {
		requireReplaced(c, e, sites, convert(sides(c, e, args.Term, args.New, sites)), args.At, args.Term)
		return e.Finish(c.Defer)
	}
	for _, site := range sites {
		t := e.At(site)
		if mode, ok := logic.AsProofMode(t); ok {
			e.Rewrite(site, logic.CongArgs(t.Fun(), convert(mode.Goal, c.Term(g, args.Term, mode.Goal.Type()))))
		} else {
			e.Rewrite(site, convert(t, c.Term(g, args.Term, t.Type())))
		}
	}
	return e.Finish(c.Defer)
}
