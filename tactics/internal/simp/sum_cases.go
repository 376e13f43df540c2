package simp

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

// isPiecewise reports whether t depends on the index only through polynomials, comparisons and conditionals.
func (u sum) isPiecewise(t kernel.Term) bool {
	if !t.Mentions(u.index) || t.Equal(u.index) {
		return true
	}
	switch op := logic.Head(t); {
	case op == logic.Div || op == logic.Mod, op == logic.Divide && t.Arg().Mentions(u.index):
		return false
	case IsInterpreted(t) || IsComparison(t) || IsConnective(t):
		return !slices.ContainsFunc(t.Args(), func(arg kernel.Term) bool { return !u.isPiecewise(arg) })
	default:
		return false
	}
}

// byCases removes one test from the body of a sum over a range.
func (u sum) byCases() kernel.Theorem { return u.casesIn(u.body, false) }

func (u sum) casesIn(t kernel.Term, isTest bool) kernel.Theorem {
	if !t.Mentions(u.index) {
		if isTest && !u.IsConstructed(t) {
			return u.split("tac_sum_test", kernel.Refl(t), t, func(b kernel.Term) kernel.Term { return b }, t)
		}
		return unchanged
	}
	op, args := logic.Split(t)
	if !IsInterpreted(t) && !IsComparison(t) && !IsConnective(t) {
		return unchanged
	}
	for i, arg := range args {
		if th := u.casesIn(arg, op == logic.Ite && i == 0 || isTest && IsConnective(t)); !th.IsZero() {
			return th
		}
	}
	switch {
	case op == logic.Min || op == logic.Max || op == logic.Abs:
		if th, ok := u.c.UnfoldHead(t); ok {
			return u.replace(th)
		}
	case isTest && IsComparison(t):
		return u.atComparison(t)
	}
	return unchanged
}

// replace takes ⊢ a = b to ⊢ the sum = the sum with b for a in its body.
func (u sum) replace(equation kernel.Theorem) kernel.Theorem {
	inside := kernel.Cong(kernel.Refl(u.c.AbstractOver(u.body, logic.Left(equation))), equation)
	return kernel.Cong(kernel.Refl(u.whole.Fun()), kernel.Abstract(u.index, inside))
}

// split applies a lemma about ∑ i ∈ [low..high], F test i. The equation says that a part of the body is
// shape(test).
func (u sum) split(lemma string, equation kernel.Theorem, test kernel.Term, shape func(kernel.Term) kernel.Term, parameter kernel.Term) kernel.Theorem {
	b := u.c.Fresh("b", test.Type())
	F := kernel.Lambda(b, u.function(u.c.Replace(u.body, logic.Left(equation), shape(b))))
	return kernel.Trans(u.replace(equation), u.c.Instance(lemma, F, u.low, u.high, parameter))
}

// atComparison cuts the range where a comparison that is linear in the index changes its value.
func (u sum) atComparison(t kernel.Term) kernel.Theorem {
	op, sides := logic.Split(t)
	difference, _ := polynomial.Difference(sides[0], sides[1])
	slope, _, ok := difference.Linear(u.index)
	if !ok {
		return unchanged
	}
	root, exact, ok := difference.Root(u.index)
	if !ok {
		return unchanged
	}
	shape := func(b kernel.Term) kernel.Term { return b }
	lemma, test := "tac_sum_threshold", kernel.Le.Of(u.index, root)
	switch {
	case op == logic.Eq && exact:
		lemma, test = "tac_sum_exception", kernel.Eq.Of(u.index, root)
	case op == logic.Eq:
		return u.restate(t, u.c.App(logic.And, kernel.Le.Of(sides[0], sides[1]), kernel.Le.Of(sides[1], sides[0])))
	case (op == logic.Lt) == (slope.Sign() > 0):
		// The index is compared as in i < r. For any rational r, that is i ≤ -⌊-r⌋ - 1.
		mirrored, _ := polynomial.Of(u.c.Replace(kernel.Sub.Of(sides[0], sides[1]), u.index, kernel.Neg.Of(u.index)))
		floor, _, _ := mirrored.Root(u.index)
		last, _ := polynomial.Difference(logic.Int(-1), floor)
		root = last.Term(kernel.Int())
		test = kernel.Le.Of(u.index, root)
	}
	if op != logic.Eq && slope.Sign() < 0 {
		shape = func(b kernel.Term) kernel.Term { return u.c.App(logic.Not, b) }
	}
	equation, ok := u.equivalence(t, shape(test))
	if !ok {
		return unchanged
	}
	return u.split(lemma, equation, test, shape, root)
}

// restate puts an equivalent test for t, and takes its first step at once, before simplifying undoes it.
func (u sum) restate(t, equivalent kernel.Term) kernel.Theorem {
	equation, ok := u.equivalence(t, equivalent)
	if !ok {
		return unchanged
	}
	th := u.replace(equation)
	u.whole = logic.Right(th)
	u.body = kernel.Apply(u.whole.Arg(), u.index)
	if next := u.casesIn(equivalent, true); !next.IsZero() {
		return kernel.Trans(th, next)
	}
	return unchanged
}

func (u sum) equivalence(p, q kernel.Term) (kernel.Theorem, bool) {
	if p.Equal(q) {
		return kernel.Refl(p), true
	}
	forwards, ok := u.proveFrom([]kernel.Theorem{kernel.Assume(p)}, q)
	backwards, alsoOK := u.proveFrom([]kernel.Theorem{kernel.Assume(q)}, p)
	if !ok || !alsoOK {
		return unchanged, false
	}
	return kernel.EqIntro(kernel.ImpIntro(p, forwards), kernel.ImpIntro(q, backwards)), true
}

// byBlocks cuts a long range into blocks of k, if the index is divided by the small numeral k. It gives
// up unless a closed form results.
func (u sum) byBlocks() kernel.Theorem {
	const maxBlock = 64
	division, found := pattern.Find(u.body, func(t kernel.Term) bool { return isDivision(t) && t.Mentions(u.index) })
	if !found || u.inBlocks || division.Arg().Value().Cmp(big.NewRat(maxBlock, 1)) > 0 || !u.c.Has("tac_sum_blocks") {
		return unchanged
	}
	k, count := division.Arg(), kernel.Sub.Of(kernel.Add.Of(u.high, logic.Int(1)), u.low)
	lemma := u.c.Instance("tac_sum_blocks", u.whole.Arg(), u.low, u.high, k, kernel.Div.Of(count, k))
	premise, ok := u.discharge(lemma.Conclusion().Fun().Arg())
	if !ok {
		return unchanged
	}
	u.inBlocks = true
	th := u.onward(kernel.ImpElim(lemma, premise))
	u.inBlocks = false
	if _, isOpen := pattern.Find(logic.Right(th), logic.SumOver.Is); isOpen {
		return unchanged
	}
	return th
}
