package pure

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A FactArg is the grammar of a hypothesis or a lemma with its arguments, and with values for its variables.
type FactArg struct {
	Term   syntax.Term   `parser:"@@"`
	Named  []binding     `parser:"('with' ( @@+"`
	Values []syntax.Atom `parser:"| @@+ ))?"`
}

type binding struct {
	Name  syntax.Ident `parser:"'(' @@ ':='"`
	Value syntax.Term  `parser:"@@ ')'"`
}

// Elaborate gives the fact. The variables that it leaves open may have become metas of u.
func (f FactArg) Elaborate(c *goal.Context, g *goal.Goal, u *logic.Unifier) kernel.Theorem {
	fact := c.Fact(g, f.Term, u)
	if len(f.Named) == 0 && len(f.Values) == 0 {
		return fact
	}
	opened := Open(u, fact)
	assign := func(meta kernel.Term, value syntax.Term) {
		if t := c.Scope(g, u).Term(value, u.ResolveType(meta.Type())); !u.Unify(meta, t) {
			c.FailAt(value, "%s already has another value", logic.PlainName(meta.Name()))
		}
	}
	var names []string
	for _, meta := range opened.Metas {
		names = append(names, logic.PlainName(meta.Name()))
	}
	for _, b := range f.Named {
		i := slices.Index(names, b.Name.Name)
		if i < 0 {
			c.FailAt(b.Name, "%v has no variable %s%s", fact, b.Name.Name, fault.DidYouMean(b.Name.Name, names))
		}
		assign(opened.Metas[i], b.Value)
	}
	// Values without names are for the variables that the conclusion cannot settle, if there are enough.
	open := slices.DeleteFunc(slices.Clone(opened.Metas), opened.Theorem.Conclusion().Mentions)
	if len(open) < len(f.Values) {
		open = opened.Metas
	}
	for i, value := range f.Values {
		if i == len(open) {
			c.FailAt(value, "this value is one too many for %v", fact)
		}
		assign(open[i], value)
	}
	return c.NormalizeTheorem(u.ResolveTheorem(opened.discharged()))
}

// closed gives the fact, quantified over the variables that it leaves open.
func (f FactArg) closed(c *goal.Context, g *goal.Goal) kernel.Theorem {
	u := c.NewUnifier(logic.Computational)
	return quantify(c, u, f.Elaborate(c, g, u), f.Term)
}

// quantify binds the metas that are left in a fact.
func quantify(c *goal.Context, u *logic.Unifier, fact kernel.Theorem, where syntax.Node) kernel.Theorem {
	fact = u.ResolveTheorem(fact)
	fact = kernel.ForallIntro(fact, u.Unsolved(fact.Conclusion())...)
	if !u.IsSolved(fact.Conclusion()) {
		c.FailAt(where, "the types in %v are not known; give an argument that settles them", fact)
	}
	return c.NormalizeTheorem(fact)
}

// An Opened fact has metas for its variables, and has its premises as hypotheses.
type Opened struct {
	Theorem  kernel.Theorem
	Metas    []kernel.Term
	Premises []kernel.Term
}

// Open opens every ∀ and → at the head of a fact.
func Open(u *logic.Unifier, fact kernel.Theorem) Opened { return Opened{Theorem: fact}.Fully(u) }

// Fully opens the ∀ and → that are left.
func (o Opened) Fully(u *logic.Unifier) Opened {
	for hasBinder(o.Theorem.Conclusion()) {
		o = o.once(u)
	}
	return o
}

// With gives o with a theorem that follows from its own.
func (o Opened) With(th kernel.Theorem) Opened {
	o.Theorem = th
	return o
}

func (o Opened) once(u *logic.Unifier) Opened {
	p := o.Theorem.Conclusion()
	if premise, _, ok := logic.Implies.Binary(p); ok {
		return Opened{kernel.ImpElim(o.Theorem, kernel.Assume(premise)), o.Metas, append(slices.Clip(o.Premises), premise)}
	}
	meta := u.NewMeta(logic.BinderName(p.Arg()), logic.Domain(p.Arg()))
	return Opened{kernel.ForallElim(o.Theorem, meta), append(slices.Clip(o.Metas), meta), o.Premises}
}

func (o Opened) discharged() kernel.Theorem {
	th := o.Theorem
	for _, premise := range slices.Backward(o.Premises) {
		th = kernel.ImpIntro(premise, th)
	}
	return th
}

// Consequences gives what follows from a fact that starts with no ∀ or →: the halves of ∧ or ↔, ¬ p as an
// implication, or the body of a definition.
func Consequences(c *goal.Context, fact kernel.Theorem) []kernel.Theorem {
	if left, right, ok := halves(c, fact); ok {
		return []kernel.Theorem{left, right}
	}
	if p, ok := logic.Not.Unary(fact.Conclusion()); ok {
		return []kernel.Theorem{kernel.ImpElim(c.Instance("not_elim", p), fact)}
	}
	if exposed, ok := expose(c, fact.Conclusion()); ok {
		return []kernel.Theorem{kernel.EqElim(exposed, fact)}
	}
	return nil
}

// Seek solves the metas in some premises by matching as many of them as it can against hypotheses.
func Seek(g *goal.Goal, u *logic.Unifier, premises []kernel.Term) bool {
	open := slices.DeleteFunc(slices.Clone(premises), u.IsSolved)
	defer func(leniency logic.Leniency) { u.Leniency = leniency }(u.Leniency)
	u.Leniency = logic.Syntactic
	var search func(rest []kernel.Term, skips int) bool
	search = func(rest []kernel.Term, skips int) bool {
		if len(rest) == 0 {
			return !slices.ContainsFunc(open, func(p kernel.Term) bool { return !u.IsSolved(p) })
		}
		for _, h := range slices.Backward(g.Hyps) {
			before := u.Solution
			if u.Unify(rest[0], h.Prop) && search(rest[1:], skips) {
				return true
			}
			u.Solution = before
		}
		return skips > 0 && search(rest[1:], skips-1)
	}
	for skips := range len(open) {
		if search(open, skips) {
			return true
		}
	}
	return len(open) == 0
}

// FailUnsettled tells the user to give a value for the first meta that is left in some terms.
func FailUnsettled(c *goal.Context, u *logic.Unifier, where syntax.Node, terms []kernel.Term) {
	for _, t := range terms {
		if metas := u.Unsolved(t); len(metas) > 0 {
			name := logic.PlainName(metas[0].Name())
			c.FailAt(where, "cannot find a value for %s, in %v; give it by adding: with (%s := …)", name, u.Resolve(t), name)
		}
	}
	c.FailAt(where, "the types of this fact are not known; give an argument that settles them")
}

// provePremises removes the resolved premises from the hypotheses of th. Each becomes a goal for next, in order.
func provePremises(c *goal.Context, g *goal.Goal, u *logic.Unifier, premises []kernel.Term, th kernel.Theorem, next func(i int) goal.Tactic) kernel.Theorem {
	for i, premise := range premises {
		th = logic.Cut(normally(c, g.With(u.Resolve(premise)), next(i)), th)
	}
	return th
}

func leaving(c *goal.Context) func(int) goal.Tactic { return func(int) goal.Tactic { return c.Defer } }
