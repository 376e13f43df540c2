package ipm

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/arith"
)

// Pay takes the goal ↯ ε ∗ R to R, paying out of these credits, or else out of any, and keeping the change.
func (m Mode) Pay(credits ...Hyp) (Mode, bool) {
	if len(credits) == 0 {
		credits = spatialCredits(m.Hyps())
	}
	price, _ := operands(m.Goal)
	w, ok := m.pay(price.Arg(), credits, m.Prove)
	if !ok {
		return m, false
	}
	return m.spend(w, m.law.refl(m.Goal)), true
}

func spatialCredits(hyps []Hyp) []Hyp {
	return slices.DeleteFunc(slices.Clone(hyps), func(h Hyp) bool { return h.Persistent || !isCredit(h.Assertion) })
}

// pay withdraws ↯ price out of as few of the credits as it can. The first of those keeps the change.
func (m Mode) pay(price kernel.Term, credits []Hyp, prove logic.Prover) (withdrawal, bool) {
	zero := logic.Real(0)
	if free, ok := m.c.Convert(zero, price, logic.Computational, nil); ok {
		return m.payExactly(nil, free), true
	}
	for _, h := range credits {
		if same, ok := m.c.Convert(h.Assertion.Arg(), price, logic.Computational, nil); ok {
			return m.payExactly([]Hyp{h}, same), true
		}
	}
	if len(credits) == 0 {
		if free, ok := prove(kernel.Eq.Of(zero, price)); ok {
			return m.payExactly(nil, free), true
		}
		return withdrawal{}, false
	}
	enough, ok := prove(kernel.Le.Of(price, total(credits)))
	if !ok {
		return withdrawal{}, false
	}
	for _, fewer := range smallerPurses(credits) {
		if th, ok := m.plainlyCovers(fewer, price); ok {
			credits, enough = fewer, th
			break
		}
	}
	if nonnegative, ok := prove(kernel.Le.Of(zero, price)); ok {
		return m.payWithChange(credits, nonnegative, enough), true
	}
	if same, ok := prove(kernel.Eq.Of(total(credits), price)); ok {
		return m.payExactly(credits, same), true
	}
	return withdrawal{}, false
}

// plainlyCovers searches little: most purses are too small, and auto is slow to give up.
func (m Mode) plainlyCovers(credits []Hyp, price kernel.Term) (kernel.Theorem, bool) {
	enough := kernel.Le.Of(price, total(credits))
	if th, ok := m.quick(enough); ok {
		return th, true
	}
	return arith.Prove(m.c, m.PureGoal(enough).Facts(), enough, arith.Nonlinear)
}

// smallerPurses lists each credit alone, and then ever more of them, but not all.
func smallerPurses(credits []Hyp) (purses [][]Hyp) {
	if len(credits) == 1 {
		return nil
	}
	for i := range credits {
		purses = append(purses, credits[i:i+1])
	}
	for count := 2; count < len(credits); count++ {
		purses = append(purses, credits[:count])
	}
	return purses
}

func total(credits []Hyp) kernel.Term {
	sum := credits[0].Assertion.Arg()
	for _, h := range credits[1:] {
		sum = kernel.Add.Of(sum, h.Assertion.Arg())
	}
	return sum
}

// withdrawTotal gives ↯ (total credits).
func (m Mode) withdrawTotal(credits []Hyp) withdrawal {
	if len(credits) == 0 {
		return m.convert(m.withdrawNothing(), m.c.Lemma("ec_zero"))
	}
	w := m.withdraw(credits[0])
	for _, h := range credits[1:] {
		sum := m.law.Instance("ec_combine", w.what.Arg(), h.Assertion.Arg())
		w = m.convert(m.both(w, m.from(w).withdraw(h)), sum)
	}
	return w
}

// payExactly takes ⊢ total = price.
func (m Mode) payExactly(credits []Hyp, same kernel.Theorem) withdrawal {
	return m.convert(m.withdrawTotal(credits), m.law.entailing(logic.CongArgs(m.c.App(logic.Credit), same)))
}

// payWithChange takes ⊢ 0 ≤ price and ⊢ price ≤ total.
func (m Mode) payWithChange(credits []Hyp, nonnegative, enough kernel.Theorem) withdrawal {
	price, sum := logic.Left(enough), logic.Right(enough)
	w := m.withdrawTotal(credits)
	tidied := arith.Tidy(m.c, kernel.Sub.Of(sum, price))
	if change := logic.Right(tidied); change.Equal(logic.Real(0)) {
		return m.convert(w, m.law.by("tac_pay_all", sum, price)(nonnegative, enough))
	}
	keeper, spatial := credits[0], m.spatial
	keeper.Assertion = m.c.App(logic.Credit, logic.Right(tidied))
	for _, h := range credits[1:] {
		spatial, _ = m.law.extract(spatial, h)
	}
	spatial = m.law.replace(spatial, keeper)
	_, put := m.law.extract(spatial, keeper)
	lemma := m.rule("tac_pay", m.law.termOf(w.rest), spatial.term, sum, price, logic.Right(tidied))
	return withdrawal{m.c.App(logic.Credit, price), spatial, lemma(w.proof, nonnegative, enough, tidied, put)}
}
