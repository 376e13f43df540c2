package rewrite

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
	"eris-prove/tactics/internal/pure"
)

type unfoldArgs struct {
	Items []unfolding    `parser:"@@ (','? @@)*"`
	In    *pure.Location `parser:"@@?"`
}

type unfolding struct {
	Name syntax.Ident `parser:"@@"`
	At   []int        `parser:"('at' @Number+)?"`
}

type foldArgs struct {
	Terms []syntax.Atom  `parser:"@@ (','? @@)*"`
	In    *pure.Location `parser:"@@?"`
}

func unfoldTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "unfold", Family: goal.Pure,
			Usage:   "unfold f, g\nunfold f at 2\nunfold f in H\nunfold f in \"H\"\nunfold f in *",
			Summary: "Replaces a defined name by its body.",
			Details: "A recursive function is unfolded once, and a match on a constructor is resolved. A variable from set or pose gives its term back.",
		}, func(c *goal.Context, g *goal.Goal, args *unfoldArgs) kernel.Theorem {
			e := pure.NewEdit(c, g)
			for _, item := range args.Items {
				item.run(c, e, args.In.Sites(c, g))
			}
			return e.Finish(c.Defer)
		}),
		goal.Define(goal.Help{
			Name: "fold", Family: goal.Pure,
			Usage:   "fold f\nfold (f x) in H",
			Summary: "Replaces the body of a definition by its name.",
		}, func(c *goal.Context, g *goal.Goal, args *foldArgs) kernel.Theorem {
			e := pure.NewEdit(c, g)
			for _, t := range args.Terms {
				fold(c, e, t, args.In)
			}
			return e.Finish(c.Defer)
		}),
	}
}

// definitionOf gives the equation that defines a constant, or the hypothesis x = t of a variable.
func definitionOf(c *goal.Context, g *goal.Goal, u *logic.Unifier, name syntax.Ident) kernel.Theorem {
	if v, ok := g.Var(name.Name); ok {
		for _, h := range g.Hyps {
			if x, _, ok := logic.Eq.Binary(h.Prop); ok && x.Equal(v) && pure.Defines(h.Theorem()) {
				return h.Theorem()
			}
		}
		c.FailAt(name, "%s is a variable, and no hypothesis defines it", name.Name)
	}
	entry, ok := c.Env.Lookup(env.Terms, name.Name)
	if g.IsTaken(name.Name) || ok && entry.IsFact {
		c.FailAt(name, "%s is a fact, not a definition; use rewrite", name.Name)
	}
	if !ok {
		c.FailAt(name, "there is no definition %s%v", name.Name, func() string { return fault.DidYouMean(name.Name, c.Env.Names(env.Terms)) })
	}
	constant := entry.Meaning().Constant.Constant
	th, ok := c.Env.Unfolding(constant)
	if c.Env.IsSealed(constant) {
		c.FailAt(name, "the definition of %s is sealed; use its lemmas, which this lists: Search %s", name.Name, name.Name)
	} else if !ok {
		c.FailAt(name, "%s has no body to unfold", name.Name)
	}
	return u.FreshTypes(th)
}

func (item unfolding) run(c *goal.Context, e *pure.Edit, sites []pure.Site) {
	u := c.NewUnifier(logic.Syntactic)
	definition := pure.Open(u, definitionOf(c, e.Goal, u, item.Name)).Theorem
	head := logic.Left(definition).Head()
	for _, site := range sites {
		t := e.At(site)
		if head.Kind() == kernel.KindVariable {
			if !t.Equal(definition.Conclusion()) {
				e.Replace([]pure.Site{site}, definition, item.At)
			}
			continue
		}
		for _, instance := range instancesOf(head.Constant(), t) {
			body, _ := c.UnfoldHead(instance)
			if e.Replace([]pure.Site{site}, body, item.At) {
				e.Rewrite(site, pure.Settle(c, e.At(site)))
			}
		}
	}
}

// instancesOf lists the types at which t uses a constant.
func instancesOf(constant kernel.Constant, t kernel.Term) []kernel.Term {
	var found []kernel.Term
	logic.Visit(t, func(sub kernel.Term) bool {
		if sub.Kind() == kernel.KindConstant && sub.Constant() == constant && !slices.ContainsFunc(found, sub.Equal) {
			found = append(found, sub)
		}
		return true
	})
	return found
}

func fold(c *goal.Context, e *pure.Edit, folded syntax.Term, in *pure.Location) {
	if _, isName := folded.(*syntax.Var); isName {
		r := rewriter{Context: c, edit: e, clauses: clauses{In: in}}
		r.run(item{Back: true, Optional: true, Fact: pure.FactArg{Term: folded}})
		return
	}
	t := c.Term(e.Goal, folded, kernel.Type{})
	body, ok := c.UnfoldHead(t)
	if !ok {
		c.FailAt(folded, "%v does not start with a definition that can be unfolded", t)
	}
	e.Replace(in.Sites(c, e.Goal), kernel.Sym(kernel.Trans(body, pure.Settle(c, logic.Right(body)))), nil)
}
