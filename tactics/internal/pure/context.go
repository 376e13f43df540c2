package pure

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

type revertArgs struct {
	Names []syntax.Ident `parser:"'dependent'? @@+"`
}

type generalizeArgs struct {
	Dependent bool             `parser:"@'dependent'?"`
	Items     []generalization `parser:"@@ (',' @@)*"`
}

type generalization struct {
	Term syntax.Term   `parser:"@@"`
	At   []int         `parser:"('at' @Number+)?"`
	As   *syntax.Ident `parser:"('as' @@)?"`
}

type clearArgs struct {
	Except    bool           `parser:"( @'-'"`
	Dependent bool           `parser:"| @'dependent' )?"`
	Names     []syntax.Ident `parser:"@@*"`
}

type renameArgs struct {
	Items []renaming `parser:"@@ (',' @@)*"`
}

type renaming struct {
	Old syntax.Ident `parser:"@@"`
	New syntax.Ident `parser:"'into' @@"`
}

func contextTactics() []goal.Builtin {
	return []goal.Builtin{
		goal.Define(goal.Help{
			Name: "revert", Family: goal.Pure,
			Usage:   "revert x H",
			Summary: "Moves variables and hypotheses back into the goal.",
			Details: "A variable takes along the hypotheses that mention it.",
		}, func(c *goal.Context, g *goal.Goal, args *revertArgs) kernel.Theorem {
			return Revert(c, g, args.Names, c.Defer)
		}),
		goal.Define(goal.Help{
			Name: "generalize", Family: goal.Pure,
			Usage:   "generalize t\ngeneralize t at 1 as x\ngeneralize dependent x\ngeneralize (lemma a b)",
			Summary: "Replaces a term of the goal by a quantified variable.",
			Details: "With dependent, the hypotheses that mention the term move into the goal first. A fact becomes a premise.",
		}, func(c *goal.Context, g *goal.Goal, args *generalizeArgs) kernel.Theorem {
			return generalize(c, g, args.Items, args.Dependent)
		}),
		goal.Define(goal.Help{
			Name: "clear", Family: goal.Pure,
			Usage:   "clear H x\nclear dependent x\nclear - H1 H2",
			Summary: "Removes hypotheses and variables from the context.",
			Details: "With dependent, the hypotheses that mention a variable go too. After -, all go but those named and what they need.",
		}, clearNames),
		goal.Define(goal.Help{
			Name: "rename", Family: goal.Pure,
			Usage:   "rename old into new",
			Summary: "Gives a variable or a hypothesis another name.",
		}, func(c *goal.Context, g *goal.Goal, args *renameArgs) kernel.Theorem { return rename(c, g, args.Items) }),
	}
}

// requireNames makes sure that each is a variable or a hypothesis.
func requireNames(c *goal.Context, g *goal.Goal, idents ...syntax.Ident) []string {
	var names []string
	for _, ident := range idents {
		if !g.IsTaken(ident.Name) {
			c.FailAt(ident, "there is no variable or hypothesis %s%v", ident.Name, func() string {
				if fate := g.Fate(ident.Name); fate != "" {
					return fate
				}
				return fault.DidYouMean(ident.Name, g.Names())
			})
		}
		names = append(names, ident.Name)
	}
	return names
}

func variablesNamed(g *goal.Goal, names []string) []kernel.Term {
	var vars []kernel.Term
	for _, name := range names {
		if v, ok := g.Var(name); ok {
			vars = append(vars, v)
		}
	}
	return vars
}

// mentioning lists the hypotheses that mention any of vars.
func mentioning(g *goal.Goal, vars []kernel.Term) []string {
	var names []string
	for _, h := range g.Hyps {
		if slices.ContainsFunc(vars, h.Prop.Mentions) {
			names = append(names, h.Name)
		}
	}
	return names
}

// withDependents adds the hypotheses that mention a named variable, and puts each variable before its uses.
func withDependents(g *goal.Goal, names []string) []string {
	vars := variablesNamed(g, names)
	var ordered []string
	add := func(name string) {
		if !slices.Contains(ordered, name) {
			ordered = append(ordered, name)
		}
	}
	for _, name := range slices.Concat(names, mentioning(g, vars)) {
		if h, ok := g.Hyp(name); ok {
			for _, v := range vars {
				if h.Prop.Mentions(v) {
					add(v.Name())
				}
			}
		}
		add(name)
	}
	return ordered
}

// Revert moves variables and hypotheses into the conclusion, the first outermost. A variable takes along
// the hypotheses that mention it.
func Revert(c *goal.Context, g *goal.Goal, names []syntax.Ident, next goal.Tactic) kernel.Theorem {
	return revert(g, withDependents(g, requireNames(c, g, names...)), next)
}

func revert(g *goal.Goal, names []string, next goal.Tactic) kernel.Theorem {
	if len(names) == 0 {
		return next(g)
	}
	rest, last := names[:len(names)-1], names[len(names)-1]
	if h, ok := g.Hyp(last); ok {
		return kernel.ImpElim(revert(g.RemoveHyp(last).With(kernel.Implies.Of(h.Prop, g.Conclusion)), rest, next), h.Theorem())
	}
	v, _ := g.Var(last)
	return kernel.ForallElim(revert(withoutVariables(g, v).With(kernel.Forall([]kernel.Term{v}, g.Conclusion)), rest, next), v)
}

func generalize(c *goal.Context, g *goal.Goal, items []generalization, dependent bool) kernel.Theorem {
	if len(items) == 0 {
		return c.Defer(g)
	}
	item := items[len(items)-1]
	next := func(g *goal.Goal) kernel.Theorem { return generalize(c, g, items[:len(items)-1], dependent) }
	if name, ok := item.Term.(*syntax.Var); ok && dependent && g.IsTaken(name.Name) && item.As == nil {
		return revert(g, withDependents(g, []string{name.Name}), next)
	}
	if c.IsFact(g, item.Term) {
		return asPremises(g, []kernel.Theorem{FactArg{Term: item.Term}.closed(c, g)}, next)
	}
	t, name := c.Term(g, item.Term, kernel.Type{}), "x"
	if item.As != nil {
		name = item.As.Name
	} else if t.Kind() == kernel.KindVariable {
		name = t.Name()
	}
	v := c.Fresh(name, t.Type())
	return abbreviate(g, v, t, func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem {
		e, sites := NewEdit(c, g), []Site{{}}
		if dependent {
			sites = everywhere(g)
		}
		if !e.Replace(sites, kernel.Sym(definition), item.At) {
			c.FailAt(item.Term, "the goal has no %v", t)
		}
		return e.Finish(func(g *goal.Goal) kernel.Theorem { return revert(g, withDependents(g, []string{v.Name()}), next) })
	})
}

func clearNames(c *goal.Context, g *goal.Goal, args *clearArgs) kernel.Theorem {
	names := requireNames(c, g, args.Names...)
	if args.Except || len(names) == 0 {
		return c.Defer(keepOnly(g, names))
	}
	if args.Dependent {
		names = withDependents(g, names)
	}
	vars := variablesNamed(g, names)
	for _, name := range names {
		g = g.RemoveHyp(name)
	}
	for _, v := range vars {
		if users := mentioning(g, []kernel.Term{v}); len(users) > 0 {
			c.Failf("%v is used in %s", v, users[0])
		}
		if g.Conclusion.Mentions(v) {
			c.Failf("%v is used in the goal", v)
		}
	}
	return c.Defer(withoutVariables(g, vars...))
}

func keepOnly(g *goal.Goal, names []string) *goal.Goal {
	g = g.WithContext(g.Vars, slices.DeleteFunc(slices.Clone(g.Hyps), func(h goal.Hypothesis) bool { return !slices.Contains(names, h.Name) }))
	return g.WithContext(slices.DeleteFunc(slices.Clone(g.Vars), func(v kernel.Term) bool {
		return !slices.Contains(names, v.Name()) && !g.Conclusion.Mentions(v) && len(mentioning(g, []kernel.Term{v})) == 0
	}), g.Hyps)
}

func rename(c *goal.Context, g *goal.Goal, items []renaming) kernel.Theorem {
	if len(items) == 0 {
		return c.Defer(g)
	}
	item := items[0]
	requireNames(c, g, item.Old)
	requireUnused(c, g, item.New)
	return Rename(g, item.Old.Name, item.New.Name, func(g *goal.Goal) kernel.Theorem { return rename(c, g, items[1:]) })
}

// Rename gives a variable or a hypothesis of g a name that is not in use.
func Rename(g *goal.Goal, from, to string, next goal.Tactic) kernel.Theorem {
	vars, hyps := slices.Clone(g.Vars), slices.Clone(g.Hyps)
	v, isVariable := g.Var(from)
	if !isVariable {
		hyps[slices.IndexFunc(hyps, func(h goal.Hypothesis) bool { return h.Name == from })].Name = to
		return next(g.WithContext(vars, hyps))
	}
	old, renamed := []kernel.Term{v}, []kernel.Term{kernel.Variable(to, v.Type())}
	vars[slices.IndexFunc(vars, v.Equal)] = renamed[0]
	for i := range hyps {
		hyps[i].Prop = hyps[i].Prop.Substitute(old, renamed)
	}
	return kernel.Inst(next(g.WithContext(vars, hyps).With(g.Conclusion.Substitute(old, renamed))), renamed, old)
}

// hypothesisNamed gives the hypothesis that t is just the name of.
func hypothesisNamed(g *goal.Goal, t syntax.Term) (goal.Hypothesis, bool) {
	if name, ok := t.(*syntax.Var); ok {
		return g.Hyp(name.Name)
	}
	return goal.Hypothesis{}, false
}

// Assumption proves p by a hypothesis of g, the latest first.
func Assumption(c *goal.Context, g *goal.Goal, p kernel.Term, leniency logic.Leniency) (kernel.Theorem, bool) {
	for _, h := range g.Hyps {
		if h.Prop.Equal(p) {
			return h.Theorem(), true
		}
	}
	if leniency == logic.Syntactic {
		return kernel.Theorem{}, false
	}
	for _, h := range slices.Backward(g.Hyps) {
		if logic.Head(p) != logic.ProofModeGoal || logic.Head(h.Prop) == logic.ProofModeGoal {
			if th, ok := c.Conform(h.Theorem(), p, leniency, nil); ok {
				return th, true
			}
		}
	}
	return kernel.Theorem{}, false
}
