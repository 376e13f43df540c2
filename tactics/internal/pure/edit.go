package pure

import (
	"slices"
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Location is the grammar of in H, in "H", in * and in H1, H2 ⊢ *. A nil one means the conclusion.
type Location struct {
	Places []place `parser:"'in' @@ (','? @@)*"`
}

type place struct {
	Star       bool           `parser:"  @'*'"`
	Turnstile  bool           `parser:"| @'|-'"`
	Hypothesis *syntax.Ident  `parser:"| @@"`
	Resources  *syntax.Quoted `parser:"| @@"`
}

// A Site is a hypothesis, or one of the proof mode. The zero value is the conclusion.
type Site struct{ Hypothesis, Resource string }

func (s Site) String() string {
	switch {
	case s.Hypothesis != "":
		return s.Hypothesis
	case s.Resource != "":
		return `"` + s.Resource + `"`
	default:
		return "the goal"
	}
}

// IsEverywhere reports whether l has a * for all hypotheses.
func (l *Location) IsEverywhere() bool { return l != nil && l.Places[0].Star }

// Sites lists the parts of g that l names.
func (l *Location) Sites(c *goal.Context, g *goal.Goal) []Site {
	if l == nil {
		return []Site{{}}
	}
	var sites []Site
	for i, p := range l.Places {
		switch {
		case p.Star && i > 0:
			sites = append(sites, Site{})
		case p.Star && len(l.Places) > 1:
			sites = append(sites, everywhere(g)[:len(g.Hyps)]...)
		case p.Star:
			sites = everywhere(g)
		case p.Hypothesis != nil:
			if name := p.Hypothesis.Name; !g.IsTaken(name) && slices.ContainsFunc(resources(g), func(r logic.Resource) bool { return r.Name == name }) {
				c.FailAt(p.Hypothesis, "%s is a hypothesis of the proof mode, so write it in quotes: %q", name, name)
			}
			sites = append(sites, Site{Hypothesis: c.FindHyp(g, *p.Hypothesis).Name})
		case p.Resources != nil:
			for _, name := range strings.Fields(p.Resources.Text) {
				requireResource(c, g, name, p.Resources)
				sites = append(sites, Site{Resource: name})
			}
		}
	}
	return sites
}

func everywhere(g *goal.Goal) []Site {
	var sites []Site
	for _, h := range g.Hyps {
		sites = append(sites, Site{Hypothesis: h.Name})
	}
	return append(sites, Site{})
}

func resources(g *goal.Goal) []logic.Resource {
	mode, ok := logic.AsProofMode(g.Conclusion)
	if !ok {
		return nil
	}
	return append(logic.Resources(mode.Persistent), logic.Resources(mode.Spatial)...)
}

func requireResource(c *goal.Context, g *goal.Goal, name string, where syntax.Node) {
	var known []string
	for _, r := range resources(g) {
		known = append(known, r.Name)
	}
	if slices.Contains(known, name) {
		return
	}
	why := g.Fate(`"` + name + `"`)
	if _, isPure := g.Hyp(name); isPure {
		why = "; " + name + " is a pure hypothesis, so write it without quotes"
	} else if why == "" {
		why = fault.DidYouMean(name, known)
	}
	c.FailAt(where, "there is no hypothesis %q%s", name, why)
}

// An Edit changes a goal step by step, and remembers how to get a proof of the first from one of the last.
type Edit struct {
	Goal *goal.Goal

	c    *goal.Context
	undo []func(kernel.Theorem) kernel.Theorem
}

// NewEdit starts to change g.
func NewEdit(c *goal.Context, g *goal.Goal) *Edit { return &Edit{Goal: g, c: c} }

// At gives what stands at a site now.
func (e *Edit) At(site Site) kernel.Term {
	if h, ok := e.Goal.Hyp(site.Hypothesis); ok {
		return h.Prop
	}
	if site.Resource != "" {
		all := resources(e.Goal)
		return all[slices.IndexFunc(all, func(r logic.Resource) bool { return r.Name == site.Resource })].Assertion
	}
	return e.Goal.Conclusion
}

// Terms gives what stands at several sites.
func (e *Edit) Terms(sites []Site) []kernel.Term {
	terms := make([]kernel.Term, len(sites))
	for i, site := range sites {
		terms[i] = e.At(site)
	}
	return terms
}

// Rewrite puts the right side of an equation at a site, where its left side stands.
func (e *Edit) Rewrite(site Site, equation kernel.Theorem) {
	if h, ok := e.Goal.Hyp(site.Hypothesis); ok {
		e.Prove(h.Name, kernel.EqElim(equation, h.Theorem()))
		return
	}
	if site.Resource != "" {
		code, hole := logic.EncodeName(site.Resource), e.c.Fresh("P", logic.Left(equation).Type())
		context := Transform(e.c, e.Goal.Conclusion, func(sub kernel.Term, _ []kernel.Term) (kernel.Term, bool) {
			name, _, isNamed := logic.Named.Binary(sub)
			if isNamed && name.Equal(code) {
				return kernel.Apply(sub.Fun(), hole).WithHint(sub.Hint()), true
			}
			return sub, isNamed || sub == e.Goal.Conclusion.Arg()
		})
		equation = Fill(context, hole, equation)
	}
	e.Goal = e.Goal.With(logic.Right(equation))
	e.undo = append(e.undo, func(th kernel.Theorem) kernel.Theorem { return logic.Back(equation, th) })
}

// Replace rewrites all that matches the left side of an equation at some sites, and reports whether anything did.
func (e *Edit) Replace(sites []Site, equation kernel.Theorem, at []int) bool {
	found := false
	for _, site := range sites {
		if th, ok := Replace(e.c, e.At(site), equation, at); ok {
			e.Rewrite(site, th)
			found = true
		}
	}
	return found
}

// Prove puts a fact in the place of a hypothesis.
func (e *Edit) Prove(name string, fact kernel.Theorem) {
	hyps := slices.Clone(e.Goal.Hyps)
	hyps[slices.IndexFunc(hyps, func(h goal.Hypothesis) bool { return h.Name == name })].Prop = fact.Conclusion()
	e.Goal = e.Goal.WithContext(e.Goal.Vars, hyps)
	e.undo = append(e.undo, func(th kernel.Theorem) kernel.Theorem { return logic.Cut(fact, th) })
}

// Owe lets the next changes assume p. Once the main goal is done with, prove gets p in the present context.
func (e *Edit) Owe(p kernel.Term, prove goal.Tactic) {
	owed := e.Goal.With(p)
	e.undo = append(e.undo, func(th kernel.Theorem) kernel.Theorem { return logic.Cut(prove(owed), th) })
}

// Finish proves the first goal, by running next on the last.
func (e *Edit) Finish(next goal.Tactic) kernel.Theorem {
	th := next(e.Goal)
	for _, undo := range slices.Backward(e.undo) {
		th = undo(th)
	}
	return th
}

// Defines reports whether an equation is x = t, for a variable x that t does not mention.
func Defines(equation kernel.Theorem) bool {
	x := logic.Left(equation)
	return x.Kind() == kernel.KindVariable && !logic.Right(equation).Mentions(x)
}

// Substitute eliminates a variable x by x = t, or else by t = x. A hypothesis that is this equation goes too.
func Substitute(c *goal.Context, g *goal.Goal, equation kernel.Theorem, next goal.Tactic) kernel.Theorem {
	if !Defines(equation) {
		if equation = kernel.Sym(equation); !Defines(equation) {
			c.Failf("neither side of %v is a variable that the other does not mention", kernel.Sym(equation))
		}
	}
	x, mirrored := logic.Left(equation), kernel.Sym(equation).Conclusion()
	others := slices.DeleteFunc(slices.Clone(g.Hyps), func(h goal.Hypothesis) bool {
		return h.Prop.Equal(equation.Conclusion()) || h.Prop.Equal(mirrored)
	})
	e := NewEdit(c, withoutVariables(g.WithContext(g.Vars, others), x))
	for _, site := range everywhere(e.Goal) {
		if t := e.At(site); t.Mentions(x) {
			th := Fill(t, x, equation)
			e.Rewrite(site, kernel.Trans(th, Settle(c, logic.Right(th))))
		}
	}
	return e.Finish(next)
}

func withoutVariables(g *goal.Goal, gone ...kernel.Term) *goal.Goal {
	vars := slices.DeleteFunc(slices.Clone(g.Vars), func(v kernel.Term) bool { return slices.ContainsFunc(gone, v.Equal) })
	return g.WithContext(vars, g.Hyps)
}

// abbreviate proves g by next, in a context with the new variable v. Next gets ⊢ v = t, to use as it likes.
func abbreviate(g *goal.Goal, v, t kernel.Term, next func(g *goal.Goal, definition kernel.Theorem) kernel.Theorem) kernel.Theorem {
	th := next(g.AddVar(v), kernel.Assume(kernel.Eq.Of(v, t)))
	return logic.Cut(kernel.Refl(t), kernel.Inst(th, []kernel.Term{v}, []kernel.Term{t}))
}
