package ipm

import (
	"math/big"
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
	"eris-prove/tactics/internal/auto"
)

// An implication is a pure fact that a hypothesis implies. Side conditions may assume it; the main goal does
// not show it.
type implication struct {
	stem string // of its name in a side condition
	fact kernel.Term
}

// notice records what h implies. The fact is proved from h on the way back, and only if it was used.
func (m Mode) notice(h Hyp) Mode {
	var stem string
	var implies kernel.Theorem
	switch p := h.Assertion; logic.Head(p) {
	case logic.Credit:
		if isSmallNumeral(p.Arg()) {
			return m
		}
		stem, implies = "Hcredit", m.law.Instance("ec_valid", p.Arg())
	case logic.Tape:
		stem, implies = "Htape", m.law.Instance("tape_valid", p.Args()...)
	case logic.Pure:
		stem, implies = "Hpure", m.law.refl(p)
	default:
		return m
	}
	fact, here := logic.Right(implies).Arg(), m
	if logic.True.Is(fact) {
		return m
	}
	m.known = append(slices.Clip(m.known), implication{stem, fact})
	return m.after(func(th kernel.Theorem) kernel.Theorem {
		if !slices.ContainsFunc(th.Hypotheses(), fact.Equal) {
			return th
		}
		w := here.convert(here.withdraw(h), implies)
		return here.rule("tac_learn", here.law.termOf(w.rest), fact, here.Goal)(w.proof, kernel.ImpIntro(fact, th))
	})
}

func isSmallNumeral(t kernel.Term) bool {
	return t.Kind() == kernel.KindNumeral && t.Value().Sign() >= 0 && t.Value().Cmp(big.NewRat(1, 1)) < 0
}

// PureGoal is the goal p with all that [Mode.Prove] knows as hypotheses, for other provers.
func (m Mode) PureGoal(p kernel.Term) *goal.Goal {
	g := m.g.With(p)
	for _, known := range m.known {
		if !slices.ContainsFunc(g.Hyps, func(h goal.Hypothesis) bool { return h.Prop.Equal(known.fact) }) {
			g = g.AddHyp(g.FreshName(known.stem), known.fact)
		}
	}
	return g
}

// Prove tries the automation on p. Besides the pure context it knows what the credits, tapes and pure
// assertions in the context imply, or implied before a step used them. Use the theorem only in steps from m on.
func (m Mode) Prove(p kernel.Term) (kernel.Theorem, bool) { return auto.Prove(m.c, m.PureGoal(p)) }

// Side is [Mode.Prove] that leaves p to the user if it fails.
func (m Mode) Side(p kernel.Term) kernel.Theorem { return auto.Side(m.c, m.PureGoal(p)) }

func (m Mode) quick(p kernel.Term) (kernel.Theorem, bool) { return auto.Quick(m.c, m.PureGoal(p)) }

// equalNumbers is the prover for numbers at the leaves of two assertions.
func (m Mode) equalNumbers(equation kernel.Term) (kernel.Theorem, bool) {
	a, b := operands(equation)
	if a.Kind() == kernel.KindNumeral && b.Kind() == kernel.KindNumeral {
		return kernel.Theorem{}, false
	}
	method := arith.Linear
	if a.Type().Equal(kernel.Real()) {
		method = arith.Nonlinear
	}
	return arith.Prove(m.c, m.PureGoal(equation).Facts(), equation, method)
}
