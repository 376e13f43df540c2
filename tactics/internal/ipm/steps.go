package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// Backward takes Q' ⊢ Goal, and gives the goal Q'. It does not normalize.
func (m Mode) Backward(entailment kernel.Theorem) Mode {
	next := logic.Left(entailment)
	return m.reduce(next, m.rule("tac_backward", next, m.Goal)(entailment))
}

// Rewrite takes Goal = Q', and gives the goal Q'.
func (m Mode) Rewrite(equation kernel.Theorem) Mode {
	if logic.Right(equation) == m.Goal {
		return m
	}
	lifted := kernel.Cong(kernel.Refl(m.c.App(logic.ProofModeGoal, m.boxed(), m.owned())), equation)
	m.Goal = logic.Right(equation)
	return m.after(func(th kernel.Theorem) kernel.Theorem { return logic.Back(lifted, th) })
}

// Give takes the goal P ∗ R to R, where P is exactly h. A spatial h is used up.
func (m Mode) Give(h Hyp) Mode { return m.spend(m.withdraw(h), m.law.refl(m.Goal)) }

// Exchange takes the goal P ∗ (P' -∗ R) to R, where P is exactly h, which becomes P' in its place.
func (m Mode) Exchange(h Hyp) Mode {
	returned, rest := operands(m.Goal.Arg())
	if h.Persistent {
		return m.Give(h).Assume(syntax.Ident{Name: m.FreshName(h.Name)})
	}
	without, taken := m.law.extract(m.spatial, h)
	changed := h
	changed.Assertion = returned
	spatial := m.law.replace(m.spatial, changed)
	_, put := m.law.extract(spatial, changed)
	m = m.reduce(rest, m.rule("tac_exchange", m.law.termOf(without), spatial.term, h.Assertion, returned, rest)(taken, put))
	m.spatial = spatial
	return m.notice(changed)
}

// Forward takes P ⊢ P', where P is exactly h, which becomes P' in its place.
func (m Mode) Forward(h Hyp, entailment kernel.Theorem) Mode {
	changed := h
	changed.Assertion = logic.Right(entailment)
	return m.become(h, changed, entailment)
}

// become replaces h by a hypothesis with the same place, which follows from it.
func (m Mode) become(h, changed Hyp, entailment kernel.Theorem) Mode {
	before := m.contextOf(h)
	after := m.law.replace(before, changed)
	without, taken := m.law.extract(before, h)
	_, put := m.law.extract(after, changed)
	weaker := m.law.by("tac_replace", before.term, m.law.termOf(without), after.term, h.Assertion, changed.Assertion)(taken, put, entailment)
	return m.weaken(h.Persistent, after, weaker).notice(changed)
}

// weaken replaces one of the contexts by one that it entails.
func (m Mode) weaken(persistent bool, context *tree, entailment kernel.Theorem) Mode {
	if persistent {
		m = m.reduce(m.Goal, m.rule("tac_weaken_persistent", logic.Right(entailment), m.Goal)(entailment))
		m.persistent = context
	} else {
		m = m.reduce(m.Goal, m.rule("tac_weaken_spatial", logic.Right(entailment), m.Goal)(entailment))
		m.spatial = context
	}
	return m
}

func (m Mode) rename(h Hyp, name syntax.Ident) Mode {
	changed := h
	changed.Name = m.newName(name)
	m.names.places[changed.Name] = append(m.names.places[changed.Name], h.place)
	return m.become(h, changed, m.law.refl(h.Assertion))
}

// Clear drops h.
func (m Mode) Clear(h Hyp) Mode {
	context := m.contextOf(h)
	rest, taken := m.law.extract(context, h)
	return m.weaken(h.Persistent, rest, m.law.by("tac_drop", context.term, m.law.termOf(rest), h.Assertion)(taken))
}

// Revert takes the goal R to P -∗ R, or to □ P -∗ R if h is persistent, and drops h.
func (m Mode) Revert(h Hyp) Mode {
	if h.Persistent {
		return m.offer(m.withdrawBoxed(h)).Clear(h)
	}
	return m.offer(m.withdraw(h))
}

// Assume takes the goal P -∗ R to R, with P as a spatial hypothesis. It fails if the name is taken.
// An empty name makes one up.
func (m Mode) Assume(name syntax.Ident) Mode {
	premise, rest := operands(m.Goal)
	h := m.names.enter(m.newName(name), premise, false)
	spatial := m.law.extend(m.spatial, m.law.leaf(h))
	_, put := m.law.extract(spatial, h)
	m = m.reduce(rest, m.rule("tac_assume", spatial.term, premise, rest)(put))
	m.spatial = spatial
	return m.notice(h)
}

// AssumePersistent takes the goal □ P -∗ R to R, with P as a persistent hypothesis.
func (m Mode) AssumePersistent(name syntax.Ident) Mode {
	premise, rest := operands(m.Goal)
	h := m.names.enter(m.newName(name), premise.Arg(), true)
	persistent := m.law.extend(m.persistent, m.law.leaf(h))
	_, put := m.law.extract(persistent, h)
	m = m.reduce(rest, m.rule("tac_assume_persistent", persistent.term, h.Assertion, rest)(put))
	m.persistent = persistent
	return m.notice(h)
}

// Fix takes the goal ∀ x, R to R, with a new variable. It fails if the name is taken. An empty name makes one up.
func (m Mode) Fix(name syntax.Ident) (Mode, kernel.Term) {
	predicate := m.Goal.Arg()
	v := kernel.Variable(m.newPureName(name, logic.BinderName(predicate)), logic.Domain(predicate))
	lemma := m.rule("tac_fix", predicate)
	m.g, m.Goal = m.g.AddVar(v), kernel.Apply(predicate, v)
	return m.after(func(th kernel.Theorem) kernel.Theorem { return lemma(kernel.ForallIntro(th, v)) }), v
}

// Suppose takes the goal ⌜φ⌝ -∗ R to R, with φ in the pure context. Names are as for [Mode.Fix].
func (m Mode) Suppose(name syntax.Ident) Mode {
	premise, rest := operands(m.Goal)
	fact := premise.Arg()
	lemma := m.rule("tac_suppose", fact, rest)
	m.g, m.Goal = m.g.AddHyp(m.newPureName(name, "H"), fact), rest
	return m.after(func(th kernel.Theorem) kernel.Theorem { return lemma(kernel.ImpIntro(fact, th)) })
}

func (m Mode) newPureName(name syntax.Ident, stem string) string {
	if name.Name == "" {
		return m.g.FreshName(stem)
	}
	if m.g.IsTaken(name.Name) {
		m.c.FailAt(name, "the name %s is already in use", name.Name)
	}
	return name.Name
}

// weakenPremise takes the goal P -∗ R to P' -∗ R, by P ⊢ P'.
func (m Mode) weakenPremise(entailment kernel.Theorem) Mode {
	return m.Backward(m.law.by("tac_premise", logic.Left(entailment), logic.Right(entailment), m.Goal.Arg())(entailment))
}

// rewritePremise takes the goal P -∗ R to P' -∗ R, by P = P'.
func (m Mode) rewritePremise(equation kernel.Theorem) Mode {
	if logic.Left(equation) == logic.Right(equation) {
		return m
	}
	return m.Rewrite(logic.CongArgs(m.Goal.Head(), equation, kernel.Refl(m.Goal.Arg())))
}

// dropPremise takes the goal P -∗ R to R.
func (m Mode) dropPremise() Mode {
	return m.Backward(m.law.Instance("tac_drop_premise", m.Goal.Args()...))
}

// enterBox takes the goal □ R to R. Of the spatial hypotheses, only those that are persistent stay.
func (m Mode) enterBox() Mode {
	for _, h := range m.spatial.list(nil) {
		if boxed, ok := m.persistence(h.Assertion); ok {
			m = m.Revert(h).weakenPremise(boxed).AssumePersistent(syntax.Ident{Name: h.Name})
		}
	}
	m = m.reduce(m.Goal.Arg(), m.rule("tac_box_intro", m.Goal.Arg())())
	m.spatial = nil
	return m
}

// exfalso takes any goal to False.
func (m Mode) exfalso() Mode { return m.Backward(m.law.Instance("ifalse_elim", m.Goal)) }
