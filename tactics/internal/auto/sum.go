package auto

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/simp"
)

const (
	maxComparedSums = 6
	maxSumNesting   = 2
	maxConstants    = 5
)

// compareSums adds the inequalities between sums over one list, and between a sum and a multiple of the
// length of its list, that hold member by member.
func (b *branch) compareSums() bool {
	if b.nesting == maxSumNesting || b.isGuessing() || !b.c.Has("tac_sum_linear") {
		return false
	}
	var sums []kernel.Term
	for _, o := range b.index().all {
		if _, _, ok := logic.SumOver.Binary(o.term); ok && len(sums) < maxComparedSums {
			sums = append(sums, o.term)
		}
	}
	for _, sum := range sums {
		list, f := sum.Fun().Arg(), sum.Arg()
		for _, other := range sums {
			if other != sum && other.Fun().Equal(sum.Fun()) && b.isNew(sum.Hash(), other.Hash()) {
				b.byMembers(b.c.Instance("sum_le", list, f, other.Arg()))
			}
		}
	}
	// Constants are the wilder guess, so they wait until the sums have been compared with each other.
	if len(b.waiting) > 0 {
		return true
	}
	for _, sum := range sums {
		for _, c := range b.constantsFor(sum) {
			if b.isNew(sum.Hash(), c.Hash()) {
				b.byMembers(b.c.Instance("sum_le_const", sum.Fun().Arg(), sum.Arg(), c))
				b.byMembers(b.c.Instance("sum_ge_const", sum.Fun().Arg(), sum.Arg(), c))
			}
		}
	}
	return len(b.waiting) > 0
}

// byMembers takes ⊢ p → q, and adds q if a short search of its own proves p.
func (b *branch) byMembers(implication kernel.Theorem) {
	p := implication.Conclusion().Fun().Arg()
	side, outer := b.clone(), *b.search
	outer.effort, outer.deadline = pointwise, min(b.deadline, b.c.Steps()+pointwise.steps)
	outer.limit = outer.deadline
	side.search, side.waiting, side.witnesses, side.generation, side.nonlinearAt = &outer, nil, nil, 0, 0
	side.nesting++
	// What is known of the sums themselves would only lead the search astray.
	side.withdraw(func(f fact) (kernel.Theorem, bool) {
		_, hasSum := pattern.Find(f.prop(), logic.SumOver.Is)
		return b.c.TrueIntro(), hasSum && f.shape != universal
	})
	side.add(kernel.Assume(b.c.App(logic.Not, p)), origin{fromGoal: true})
	if absurd, stuck := side.refute(); stuck == nil {
		b.add(kernel.ImpElim(implication, b.c.ByContradiction(p, absurd)), origin{generation: 1})
	}
}

// constantsFor guesses bounds on the members of a sum: zero, its own constant branches, what universal
// facts compare with, and the variables of the goal.
func (b *branch) constantsFor(sum kernel.Term) []kernel.Term {
	constants := []kernel.Term{logic.Real(0)}
	offer := func(t kernel.Term) {
		if t.Type().Equal(kernel.Int()) && !t.IsLoose() {
			t = logic.Right(b.c.Normalize(kernel.Cast.Of(t)))
		}
		if len(constants) < maxConstants && !t.IsLoose() && t.Type().Equal(kernel.Real()) && !slices.ContainsFunc(constants, t.Equal) {
			constants = append(constants, t)
		}
	}
	logic.Visit(sum.Arg(), func(t kernel.Term) bool {
		if _, yes, no, ok := logic.Ite.Ternary(t); ok {
			offer(yes)
			offer(no)
		}
		return true
	})
	for _, f := range b.facts {
		if f.shape == universal {
			if _, conclusion := f.quantifier.Premises(); simp.IsComparison(conclusion) {
				for _, side := range conclusion.Args() {
					if !f.quantifier.IsOpen(side) {
						offer(side)
					}
				}
			}
		}
	}
	for _, o := range b.index().all {
		if o.fromGoal && o.term.Kind() == kernel.KindVariable && o.term.Type().Equal(kernel.Real()) {
			offer(o.term)
		}
	}
	return constants
}

func (b *branch) isSummedOver(list kernel.Term) bool {
	return slices.ContainsFunc(b.index().all, func(o occurrence) bool {
		summed, _, ok := logic.SumOver.Binary(o.term)
		return ok && summed.Equal(list)
	})
}

// distribute takes the sums apart, once they have been compared as they stand.
func (b *branch) distribute() bool {
	if b.simplifier.Distributes() {
		return false
	}
	for _, o := range b.index().all {
		if logic.Head(o.term) == logic.SumOver {
			b.simplifier.Distribute()
			b.reopen(pattern.KeyOf(o.term))
			return true
		}
	}
	return false
}
