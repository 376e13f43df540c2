package goal

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// FindHyp gives the hypothesis that the user named, or fails and says what became of it.
func (c *Context) FindHyp(g *Goal, name syntax.Ident) Hypothesis {
	h, ok := g.Hyp(name.Name)
	if !ok {
		c.FailAt(name, "there is no hypothesis %s%v", name.Name, func() string { return c.whereIs(g, name.Name, g.Names()) })
	}
	return h
}

func (c *Context) whereIs(g *Goal, name string, known []string) string {
	if quoted := `"` + name + `"`; g.knows(quoted) {
		return "; " + quoted + " is in the proof mode, where the tactics that start with i reach it"
	}
	if fate := g.Fate(name); fate != "" {
		return fate
	}
	return fault.DidYouMean(name, known)
}

// IsFact reports whether t starts with the name of a hypothesis or a lemma.
func (c *Context) IsFact(g *Goal, t syntax.Term) bool {
	switch t := t.(type) {
	case *syntax.App:
		return c.IsFact(g, t.Fun)
	case *syntax.Var:
		if _, isHyp := g.Hyp(t.Name); isHyp || g.IsTaken(t.Name) {
			return isHyp
		}
		entry, ok := c.Env.Lookup(env.Terms, t.Name)
		return ok && entry.IsFact
	default:
		return false
	}
}

// Fact elaborates a hypothesis or a lemma with its arguments, as in (lemma x _ H). A term instantiates a ∀
// and a fact discharges a premise; variables before a fact may be left out. A hole for a variable becomes
// a meta of u, and a hole for a premise keeps it, in front. The result is resolved, and in normal form.
func (c *Context) Fact(g *Goal, t syntax.Term, u *logic.Unifier) kernel.Theorem {
	application, ok := t.(*syntax.App)
	if !ok {
		return c.namedFact(g, t, u)
	}
	th := c.Fact(g, application.Fun, u)
	var kept []kernel.Term
	for _, arg := range application.Args {
		th, kept = c.supply(g, u.ResolveTheorem(th), arg, u, kept)
	}
	th = u.ResolveTheorem(th)
	for _, premise := range slices.Backward(kept) {
		th = kernel.ImpIntro(u.Resolve(premise), th)
	}
	return c.NormalizeTheorem(th)
}

func (c *Context) namedFact(g *Goal, t syntax.Term, u *logic.Unifier) kernel.Theorem {
	name, ok := t.(*syntax.Var)
	if !ok {
		c.FailAt(t, "expected a hypothesis or a lemma, perhaps with arguments")
	}
	if h, ok := g.Hyp(name.Name); ok {
		return h.Theorem()
	}
	entry, ok := c.Env.Lookup(env.Terms, name.Name)
	if ok && entry.IsFact {
		return u.FreshTypes(entry.Meaning().Theorem)
	}
	if ok || g.IsTaken(name.Name) {
		c.FailAt(t, "%s is a term, not a hypothesis or a lemma", name.Name)
	}
	c.FailAt(t, "there is no hypothesis or lemma %s%v", name.Name, func() string {
		return c.whereIs(g, name.Name, append(g.Names(), c.Env.Names(env.Terms)...))
	})
	return kernel.Theorem{}
}

func (c *Context) supply(g *Goal, th kernel.Theorem, arg syntax.Term, u *logic.Unifier, kept []kernel.Term) (kernel.Theorem, []kernel.Term) {
	p := th.Conclusion()
	if f, ok := logic.All.Unary(p); ok {
		if c.IsFact(g, arg) {
			opened, _ := u.OpenTheorem(th)
			return c.supply(g, opened, arg, u, kept)
		}
		if hole, ok := arg.(*syntax.Hole); ok && hole.Name == "" {
			return kernel.ForallElim(th, u.NewMeta(logic.BinderName(f), logic.Domain(f))), kept
		}
		value := c.Scope(g, u).Term(arg, logic.Domain(f))
		return kernel.ForallElim(u.ResolveTheorem(th), u.Resolve(value)), kept
	}
	if negated, ok := logic.Not.Unary(p); ok {
		return c.supply(g, kernel.ImpElim(c.Instance("not_elim", negated), th), arg, u, kept)
	}
	premise, _, ok := logic.Implies.Binary(p)
	if !ok {
		exposed, ok := c.Expose(p)
		if !ok {
			c.FailAt(arg, "this argument is one too many: the fact is already %v", th)
		}
		return c.supply(g, kernel.EqElim(exposed, th), arg, u, kept)
	}
	if _, isHole := arg.(*syntax.Hole); isHole {
		return kernel.ImpElim(th, kernel.Assume(premise)), append(kept, premise)
	}
	proof := c.Fact(g, arg, u)
	// A lemma given for a premise may be more general than it.
	if before := u.Solution; !u.Unify(proof.Conclusion(), premise) {
		u.Solution = before
		if opened, _ := u.OpenTheorem(proof); u.Unify(opened.Conclusion(), premise) {
			proof = opened
		}
	}
	conformed, ok := u.Conform(proof, premise)
	if !ok {
		c.FailAt(arg, "this does not prove the premise%v", c.Mismatch(u.Resolve(proof.Conclusion()), u.Resolve(premise)))
	}
	return kernel.ImpElim(u.ResolveTheorem(th), conformed), kept
}
