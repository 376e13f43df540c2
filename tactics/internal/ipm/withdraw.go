package ipm

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A withdrawal is an assertion that the context can give, and the spatial context that then remains. Framing,
// paying and supplying the premises of a lemma all come down to withdrawals in a row.
type withdrawal struct {
	what  kernel.Term
	rest  *tree
	proof kernel.Theorem // proof_mode Γp Γs (what ∗ rest)
}

// from gives m with the spatial context that w leaves, to withdraw more from.
func (m Mode) from(w withdrawal) Mode { return m.branch(w.rest, m.Goal) }

func (m Mode) withdrawNothing() withdrawal {
	return withdrawal{m.law.truth(), m.spatial, m.rule("tac_gives_true")()}
}

func (m Mode) withdraw(h Hyp) withdrawal {
	if h.Persistent {
		return m.convert(m.withdrawBoxed(h), m.law.Instance("box_elim", h.Assertion))
	}
	rest, taken := m.law.extract(m.spatial, h)
	return withdrawal{h.Assertion, rest, m.rule("tac_gives_spatial", m.law.termOf(rest), h.Assertion)(taken)}
}

// withdrawBoxed gives □ P, for a hypothesis P of the persistent context.
func (m Mode) withdrawBoxed(h Hyp) withdrawal {
	others, taken := m.law.extract(m.persistent, h)
	proof := m.rule("tac_gives_persistent", m.law.termOf(others), h.Assertion)(taken)
	return withdrawal{m.c.App(logic.Box, h.Assertion), m.spatial, proof}
}

// withdrawAll gives H1 ∗ H2 ∗ …, in which a persistent hypothesis is as withdraw gives it.
func (m Mode) withdrawAll(hyps []Hyp, withdraw func(Mode, Hyp) withdrawal) withdrawal {
	if len(hyps) == 0 {
		return m.withdrawNothing()
	}
	first := withdraw(m, hyps[0])
	if len(hyps) == 1 {
		return first
	}
	return m.both(first, m.from(first).withdrawAll(hyps[1:], withdraw))
}

// withdrawProved gives p, which prove shows from these spatial hypotheses, in their order in the context.
func (m Mode) withdrawProved(p kernel.Term, hyps []Hyp, prove Next) withdrawal {
	part, rest, taken := m.law.separate(m.spatial, hyps)
	proof := m.rule("tac_gives_proved", m.law.termOf(part), m.law.termOf(rest), p)(taken, prove(m.branch(part, p)))
	return withdrawal{p, rest, proof}
}

// both joins a withdrawal from m with one from what that leaves.
func (m Mode) both(first, second withdrawal) withdrawal {
	lemma := m.rule("tac_gives_both", m.law.termOf(first.rest), m.law.termOf(second.rest), first.what, second.what)
	return withdrawal{m.law.sep(first.what, second.what), second.rest, lemma(first.proof, second.proof)}
}

// convert turns what w gives into something that it entails.
func (m Mode) convert(w withdrawal, entailment kernel.Theorem) withdrawal {
	what := logic.Right(entailment)
	return withdrawal{what, w.rest, m.rule("tac_gives_mono", m.law.termOf(w.rest), w.what, what)(w.proof, entailment)}
}

// refund takes P ⊢ □ P, and turns a withdrawal of P into one of □ P that costs nothing.
func (m Mode) refund(w withdrawal, persistence kernel.Theorem) withdrawal {
	proof := m.rule("tac_gives_free", m.law.termOf(w.rest), w.what)(w.proof, persistence)
	return withdrawal{logic.Right(persistence), m.spatial, proof}
}

// box turns a withdrawal of P from the persistent context alone into one of □ P from m.
func (m Mode) box(w withdrawal) withdrawal {
	return withdrawal{m.c.App(logic.Box, w.what), m.spatial, m.rule("tac_gives_box", w.what)(w.proof)}
}

// spend takes what ∗ R ⊢ Goal, and gives the goal R.
func (m Mode) spend(w withdrawal, entailment kernel.Theorem) Mode {
	rest := logic.Left(entailment).Arg()
	m = m.reduce(rest, m.rule("tac_spend", m.law.termOf(w.rest), w.what, rest, m.Goal)(w.proof, entailment))
	m.spatial = w.rest
	return m
}

// offer takes the goal R to what -∗ R.
func (m Mode) offer(w withdrawal) Mode {
	return m.spend(w, m.law.Instance("wand_apply", w.what, m.Goal))
}

// closeWith proves the goal by a withdrawal of it.
func (m Mode) closeWith(w withdrawal) kernel.Theorem {
	return m.Close(m.rule("tac_gives_goal", m.law.termOf(w.rest), m.Goal)(w.proof))
}
