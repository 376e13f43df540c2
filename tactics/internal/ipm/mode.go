package ipm

import (
	"strconv"
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

// A Mode is a goal of the proof mode, with the way back to the goal that was entered. It is a value: each
// step gives a new one, so to backtrack, keep the old one. A tactic is a chain of steps:
//
//	m := ipm.Enter(c, g)
//	m = m.Backward(rule) // rule: ▷ (l ↦ v ∗ (l ↦ w -∗ R)) ⊢ m.Goal
//	return m.Later().Exchange(cell).Defer()
type Mode struct {
	Goal kernel.Term // the assertion to prove; only the steps change it

	*session
	g                   *goal.Goal // for its pure context
	persistent, spatial *tree
	known               []implication
	back                *step
}

// A session is what the modes that follow from one goal share.
type session struct {
	c     *goal.Context
	law   laws
	names directory
}

// A step takes a proof of the goal after it to a proof of the goal before it.
type step struct {
	justify func(kernel.Theorem) kernel.Theorem
	before  *step
}

// Next goes on from a step that may branch. It ends in [Mode.Close], [Mode.Then] or [Mode.Defer].
type Next func(m Mode) kernel.Theorem

// Enter gives g in the proof mode, which it starts if g is an entailment or a triple. Otherwise it fails.
func Enter(c *goal.Context, g *goal.Goal) Mode {
	m := Mode{session: &session{c, laws{c.Rules}, directory{places: map[string][]int{}}}, g: g}
	p := g.Conclusion
	if exposed := exposeStatement(c, p); !logic.Right(exposed).Equal(p) {
		p = logic.Right(exposed)
		m = m.after(func(th kernel.Theorem) kernel.Theorem { return logic.Back(exposed, th) })
	}
	if parts, ok := logic.AsProofMode(p); ok {
		return m.read(parts)
	}
	premise, conclusion, ok := logic.Entails.Binary(p)
	switch {
	case isEquivalence(p):
		c.Failf("the goal is an equivalence; use iSplit to get its two directions")
	case !ok && (logic.Head(p) == logic.All || logic.Head(p) == logic.Implies):
		c.Failf("the goal starts with a pure ∀ or →; introduce that first, with intros or iIntros")
	case !ok:
		c.Failf("the goal is not an entailment or a triple:\n  %v", g.Conclusion)
	case isTruth(premise):
		return m.reduce(conclusion, m.law.Instance("tac_start", conclusion))
	}
	return m.reduce(m.law.wand(premise, conclusion), m.law.Instance("tac_start_wand", premise, conclusion))
}

// exposeStatement gives ⊢ p = q, with the definitions in front of the proposition p opened.
func exposeStatement(c *goal.Context, p kernel.Term) kernel.Theorem {
	th := kernel.Refl(p)
	for {
		switch logic.Head(logic.Right(th)) {
		case logic.ProofModeGoal, logic.Entails, logic.And, logic.Or, logic.Exists, logic.Ite:
			return th
		}
		c.Tick()
		next, ok := c.Expose(logic.Right(th))
		if !ok {
			return th
		}
		th = kernel.Trans(th, next)
	}
}

func isEquivalence(p kernel.Term) bool {
	left, _, ok := logic.Eq.Binary(p)
	return ok && logic.IPropType.Is(left.Type())
}

func (m Mode) read(parts logic.ProofMode) Mode {
	persistent, first := m.names.read(parts.Persistent, true)
	spatial, second := m.names.read(parts.Spatial, false)
	if !first || !second {
		m.c.Failf("a hypothesis of the proof mode has lost its name; undo the step that rewrote it")
	}
	m.persistent, m.spatial, m.Goal = persistent, spatial, parts.Goal
	for _, h := range m.Hyps() {
		m = m.notice(h)
	}
	return m
}

// Sequent is the current goal, with its pure context.
func (m Mode) Sequent() *goal.Goal {
	return m.g.With(m.c.App(logic.ProofModeGoal, m.boxed(), m.owned(), m.Goal))
}

// boxed and owned are the terms of the persistent and of the spatial context.
func (m Mode) boxed() kernel.Term { return m.law.termOf(m.persistent) }
func (m Mode) owned() kernel.Term { return m.law.termOf(m.spatial) }

// Close takes a proof of [Mode.Sequent] to a proof of the goal that was entered.
func (m Mode) Close(th kernel.Theorem) kernel.Theorem {
	for s := m.back; s != nil; s = s.before {
		th = s.justify(th)
	}
	return th
}

// Then proves the rest by a tactic.
func (m Mode) Then(next goal.Tactic) kernel.Theorem { return m.Close(next(m.Sequent())) }

// Defer leaves the rest to the user. Mode.Defer is a [Next].
func (m Mode) Defer() kernel.Theorem { return m.Then(m.c.Defer) }

// settle closes a goal that is True, and goes on with any other.
func (m Mode) settle(next Next) kernel.Theorem {
	if isTruth(m.Goal) {
		return m.closePure(m.c.TrueIntro())
	}
	return next(m)
}

// closePure proves the goal ⌜φ⌝ from φ.
func (m Mode) closePure(th kernel.Theorem) kernel.Theorem {
	return m.Close(m.rule("tac_pure_intro", th.Conclusion())(th))
}

func (m Mode) after(justify func(kernel.Theorem) kernel.Theorem) Mode {
	m.back = &step{justify, m.back}
	return m
}

// reduce moves on to another goal, by an implication from its sequent to the current one.
func (m Mode) reduce(next kernel.Term, implication kernel.Theorem) Mode {
	m.Goal = next
	return m.after(func(th kernel.Theorem) kernel.Theorem { return kernel.ImpElim(implication, th) })
}

// rule is a lemma whose first variables are the two contexts.
func (m Mode) rule(name string, terms ...kernel.Term) func(...kernel.Theorem) kernel.Theorem {
	return m.law.by(name, append([]kernel.Term{m.boxed(), m.owned()}, terms...)...)
}

// branch starts a goal of its own, whose proof is a premise of a step on m.
func (m Mode) branch(spatial *tree, p kernel.Term) Mode {
	m.spatial, m.Goal, m.back = spatial, p, nil
	return m
}

// resume gives the tactic that goes on in the proof mode after a pure one.
func (m Mode) resume(next Next) goal.Tactic {
	return func(g *goal.Goal) kernel.Theorem { return next(Enter(m.c, g)) }
}

// Hyps lists the persistent and then the spatial hypotheses.
func (m Mode) Hyps() []Hyp { return m.spatial.list(m.persistent.list(nil)) }

func (m Mode) contextOf(h Hyp) *tree {
	if h.Persistent {
		return m.persistent
	}
	return m.spatial
}

// Lookup finds a hypothesis by name.
func (m Mode) Lookup(name string) (Hyp, bool) {
	for _, place := range m.names.places[name] {
		for _, context := range []*tree{m.spatial, m.persistent} {
			if h, ok := context.at(place); ok && h.Name == name {
				return h, true
			}
		}
	}
	return Hyp{}, false
}

// Find gives the hypothesis that the user named, or fails and says what became of it.
func (m Mode) Find(name syntax.Ident) Hyp {
	h, ok := m.Lookup(name.Name)
	if !ok {
		m.c.FailAt(name, `there is no hypothesis "%s"%v`, name.Name, func() string { return m.whereIs(name.Name) })
	}
	return h
}

func (m Mode) whereIs(name string) string {
	if len(m.names.places[name]) > 0 {
		return "; this tactic has used it already"
	}
	if fate := m.g.Fate(`"` + name + `"`); fate != "" {
		return fate
	}
	if m.g.IsTaken(name) {
		return "; " + name + " is in the pure context, where names have no quotes"
	}
	var names []string
	for _, h := range m.Hyps() {
		names = append(names, h.Name)
	}
	return fault.DidYouMean(name, names)
}

func (m Mode) has(name string) bool {
	_, ok := m.Lookup(name)
	return ok
}

// FreshName gives the first of name, name0, name1, … that no hypothesis has.
func (m Mode) FreshName(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	for i := 0; m.has(name); i++ {
		name = stem + strconv.Itoa(i)
	}
	return name
}

// newName checks a name for a new hypothesis. For the empty one it makes up _1, _2, …, which keep out of the
// way of the user's own.
func (m Mode) newName(name syntax.Ident) string {
	if m.has(name.Name) {
		m.c.FailAt(name, `the name "%s" is already in use`, name.Name)
	}
	for name.Name == "" || m.has(name.Name) {
		m.names.anonymous++
		name.Name = "_" + strconv.Itoa(m.names.anonymous)
	}
	return name.Name
}
