package ipm

import (
	"slices"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// Generalize moves these variables, what mentions them, and the whole spatial context into the goal, as iLöb
// does: ∀ x y, ⌜φ x⌝ -∗ H1 -∗ H2 -∗ Goal. On a goal of that shape, restore brings them back under their names.
func (m Mode) Generalize(vars []syntax.Ident) (general Mode, restore func(Mode) Mode) {
	return m.generalize(vars, m.spatial.list(nil))
}

// generalize moves pure names, hypotheses, and whatever mentions a variable among the names, into the goal.
func (m Mode) generalize(names []syntax.Ident, hyps []Hyp) (general Mode, restore func(Mode) Mode) {
	vars, facts := m.pureNames(names)
	mentions := func(p kernel.Term) bool { return slices.ContainsFunc(vars, p.Mentions) }
	var dependent []Hyp
	if len(vars) > 0 {
		dependent = slices.DeleteFunc(m.Hyps(), func(h Hyp) bool {
			return !mentions(h.Assertion) || slices.ContainsFunc(hyps, func(other Hyp) bool { return other.place == h.place })
		})
	}
	hyps = append(dependent, hyps...)
	for _, h := range slices.Backward(hyps) {
		m = m.Revert(h)
	}
	facts = slices.DeleteFunc(slices.Clone(m.g.Hyps), func(h goal.Hypothesis) bool {
		return !mentions(h.Prop) && !slices.ContainsFunc(facts, func(named goal.Hypothesis) bool { return named.Name == h.Name })
	})
	for _, h := range slices.Backward(facts) {
		m = m.Backward(m.law.by("pure_wand_elim", h.Prop, m.Goal)(h.Theorem()))
		m.g = m.g.RemoveHyp(h.Name)
	}
	for _, v := range slices.Backward(vars) {
		m = m.Backward(m.law.Instance("iforall_elim", kernel.Lambda(v, m.Goal), v))
		m.g = m.g.WithContext(slices.DeleteFunc(slices.Clone(m.g.Vars), v.Equal), m.g.Hyps)
	}
	m.known = slices.DeleteFunc(slices.Clone(m.known), func(known implication) bool { return mentions(known.fact) })
	return m, func(m Mode) Mode {
		for _, v := range vars {
			m, _ = m.Fix(syntax.Ident{Name: m.g.FreshName(v.Name())})
		}
		for _, h := range facts {
			m = m.Suppose(syntax.Ident{Name: m.g.FreshName(h.Name)})
		}
		for _, h := range hyps {
			if name := (syntax.Ident{Name: h.Name}); h.Persistent {
				m = m.AssumePersistent(name)
			} else {
				m = m.Assume(name)
			}
		}
		return m
	}
}

// pureNames finds variables and hypotheses of the pure context.
func (m Mode) pureNames(names []syntax.Ident) (vars []kernel.Term, facts []goal.Hypothesis) {
	for _, name := range names {
		v, isVariable := m.g.Var(name.Name)
		switch {
		case !isVariable && !m.g.IsTaken(name.Name):
			m.c.FailAt(name, "there is no variable %s%s", name.Name, fault.DidYouMean(name.Name, m.g.Names()))
		case !isVariable:
			facts = append(facts, m.c.FindHyp(m.g, name))
		case slices.ContainsFunc(vars, v.Equal):
			m.c.FailAt(name, "%s is named twice", name.Name)
		default:
			vars = append(vars, v)
		}
	}
	return vars, facts
}

// internalize takes an induction hypothesis ∀ xs, φ → sequent, whose sequent has the persistent context of m and
// no spatial one, to the sequent of ∀ xs, ⌜φ⌝ -∗ its goal.
func (m Mode) internalize(th kernel.Theorem) (kernel.Theorem, bool) {
	bare := m.branch(nil, m.Goal)
	switch p := th.Conclusion(); logic.Head(p) {
	case logic.All:
		v, _ := m.c.Open(p.Arg())
		inner, ok := m.internalize(kernel.ForallElim(th, v))
		if !ok {
			return inner, false
		}
		return bare.rule("tac_fix", kernel.Lambda(v, logic.Right(inner)))(kernel.ForallIntro(inner, v)), true
	case logic.Implies:
		fact := logic.Left(th)
		inner, ok := m.internalize(kernel.ImpElim(th, kernel.Assume(fact)))
		if !ok {
			return inner, false
		}
		return bare.rule("tac_suppose", fact, logic.Right(inner))(kernel.ImpIntro(fact, inner)), true
	default:
		parts, ok := logic.AsProofMode(p)
		return th, ok && parts.Persistent.Equal(m.boxed()) && logic.ContextNil.Is(parts.Spatial)
	}
}
