package ipm

import (
	"eris-prove/prover/env"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const (
	distinctLemma = "pointsto_distinct"
	// maxComparedCells bounds the cells whose pairs done and auto look at.
	maxComparedCells = 12
)

// jointFact gives the pure fact that follows from holding all of hyps, and uses up none of them.
func (m Mode) jointFact(hyps []Hyp) (withdrawal, bool) {
	var w withdrawal
	switch {
	case len(hyps) > 0 && len(spatialCredits(hyps)) == len(hyps):
		w = m.withdrawTotal(hyps)
		w = m.convert(w, m.law.Instance("ec_valid", w.what.Arg()))
	case len(hyps) == 2 && isCell(hyps[0]) && isCell(hyps[1]) && hyps[0].place != hyps[1].place:
		lemma := m.law.Instance(distinctLemma, append(hyps[0].Assertion.Args(), hyps[1].Assertion.Args()...)...)
		w = m.convert(m.withdrawAll(hyps, Mode.withdraw), lemma)
	default:
		return w, false
	}
	boxed, _ := m.persistence(w.what)
	return m.convert(m.refund(w, boxed), m.law.Instance("box_elim", w.what)), true
}

func isCell(h Hyp) bool { return logic.Head(h.Assertion) == logic.PointsTo }

// learnDistinct adds l ≠ k to the pure context for two cells at one address, or for any two if the goal is pure.
func (m Mode) learnDistinct() (_ Mode, learnt bool) {
	var cells []Hyp
	for _, h := range m.spatial.list(nil) {
		if isCell(h) {
			cells = append(cells, h)
		}
	}
	if _, ok := m.c.Env.Lookup(env.Terms, distinctLemma); !ok || len(cells) > maxComparedCells {
		return m, false
	}
	address := func(h Hyp) kernel.Term { return h.Assertion.Fun().Arg() }
	isPure := m.isPure(m.Goal)
	for i, a := range cells {
		for _, b := range cells[:i] {
			if isPure || address(a).Equal(address(b)) {
				w, _ := m.jointFact([]Hyp{b, a})
				m, learnt = m.offer(w).Suppose(syntax.Ident{}), true
			}
		}
	}
	return m, learnt
}
