package simp

import (
	"math/big"
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/tactics/internal/pattern"
	"eris-prove/tactics/internal/polynomial"
)

const (
	maxUnrolled       = 600 // members of a range
	maxUnrolledFreely = 8   // beyond this, the result must be short
)

// A sum is ∑ index ∈ list, body, with a fresh index.
type sum struct {
	*Simplifier
	whole, list, index, body kernel.Term
	low, high                kernel.Term // if the list is a range
}

// Distribute asks for sums to be taken apart by linearity and by cases, even if the result is longer.
func (s *Simplifier) Distribute() { s.distributing, s.memory = true, &memory{} }

// Distributes reports whether [Simplifier.Distribute] has been called.
func (s *Simplifier) Distributes() bool { return s.distributing }

// sum finds a closed form for a sum whose parts are simplified, or brings it nearer to one.
func (s *Simplifier) sum(t kernel.Term) kernel.Theorem {
	list, f, ok := logic.SumOver.Binary(t)
	if !ok || s.Only || !s.c.Has("tac_sum_linear") {
		return unchanged
	}
	u := sum{Simplifier: s, whole: t, list: list}
	u.index, u.body = s.c.Open(f)
	var isRange bool
	if u.low, u.high, isRange = logic.Range.Binary(list); isRange {
		if th := u.overRange(); !th.IsZero() {
			return th
		}
	}
	if !u.body.Mentions(u.index) {
		return s.onward(s.c.Instance("sum_const", list, u.body))
	}
	if s.distributing {
		return u.distribute()
	}
	return unchanged
}

func (u sum) overRange() kernel.Theorem {
	if th := u.telescope(); !th.IsZero() {
		return u.onward(th)
	}
	if u.isPiecewise(u.body) {
		if th := u.byCases(); !th.IsZero() {
			return u.onward(th)
		}
	}
	if th := u.unroll(); !th.IsZero() {
		return th
	}
	if th := u.byBlocks(); !th.IsZero() || !u.distributing {
		return th
	}
	if th := u.byCases(); !th.IsZero() {
		return u.onward(th)
	}
	return unchanged
}

func (u sum) function(body kernel.Term) kernel.Term { return kernel.Lambda(u.index, body) }

// telescope sums a polynomial in the index: it is F (i + 1) - F i for a polynomial F.
func (u sum) telescope() kernel.Theorem {
	groups, coefficients, ok := u.powers()
	if !ok {
		return unchanged
	}
	next := kernel.Add.Of(u.high, logic.Int(1))
	primitive, total := logic.Real(0), logic.Real(0)
	for i, group := range groups {
		below := u.function(powerSum(len(group.Factors), u.index).Term(kernel.Real()))
		span, ok := polynomial.Difference(kernel.Apply(below, next), kernel.Apply(below, u.low))
		if !ok {
			return unchanged
		}
		primitive = kernel.Add.Of(primitive, kernel.Mul.Of(kernel.Apply(below, u.index), coefficients[i]))
		if part := kernel.Mul.Of(span.Term(kernel.Real()), coefficients[i]); i == 0 {
			total = part
		} else {
			total = kernel.Add.Of(total, part)
		}
	}
	F := u.function(primitive)
	step, ok := polynomial.Identity(u.body, kernel.Sub.Of(kernel.Apply(F, kernel.Add.Of(u.index, logic.Int(1))), primitive))
	ends, alsoOK := polynomial.Identity(kernel.Sub.Of(kernel.Apply(F, next), kernel.Apply(F, u.low)), total)
	if !ok || !alsoOK {
		return unchanged
	}
	return kernel.ImpElim(u.c.Instance("tac_sum_telescope", u.whole.Arg(), F, u.low, u.high, total), kernel.ForallIntro(step, u.index), ends)
}

// powers writes the body as a sum of coefficients times powers of the index.
func (u sum) powers() (groups []polynomial.Group, coefficients []kernel.Term, ok bool) {
	if !u.body.Mentions(u.index) {
		return []polynomial.Group{{}}, []kernel.Term{u.body}, true
	}
	p, ok := polynomial.Of(u.body)
	groups = p.GroupBy(u.index)
	for _, group := range groups {
		ok = ok && !slices.ContainsFunc(group.Factors, func(factor kernel.Term) bool { return !factor.Equal(u.index) })
		coefficients = append(coefficients, group.Coefficient.Term(kernel.Real()))
	}
	return groups, coefficients, ok
}

// powerSum is 0^degree + … + (n - 1)^degree. Summing (i + 1)^(d+1) - i^(d+1) gives n^(d+1), and so each
// power sum in terms of the lower ones.
func powerSum(degree int, n kernel.Term) polynomial.Polynomial {
	var sums []polynomial.Polynomial
	power := polynomial.Constant(big.NewRat(1, 1))
	for d := range int64(degree) + 1 {
		power, _ = power.Times(polynomial.Unknown(n))
		rest := power
		for k, lower := range sums {
			rest = rest.Minus(lower.Scale(new(big.Rat).SetInt(new(big.Int).Binomial(d+1, int64(k)))))
		}
		sums = append(sums, rest.Scale(big.NewRat(1, d+1)))
	}
	return sums[degree]
}

func (u sum) unroll() kernel.Theorem {
	members, ok := u.Enumerate(u.list)
	if !ok {
		return unchanged
	}
	th := u.onward(logic.CongArgs(u.whole.Head(), members, kernel.Refl(u.whole.Arg())))
	th = join(th, u.tidy(logic.Right(th)))
	const growth = 3
	isShort := pattern.Size(logic.Right(members)) <= 2*maxUnrolledFreely+1 || pattern.Size(logic.Right(th)) <= growth*pattern.Size(u.whole)
	if isShort || u.distributing {
		return th
	}
	return unchanged
}

// Enumerate gives ⊢ [low..high] = the list of its members, if their number is known and small.
func (s *Simplifier) Enumerate(list kernel.Term) (kernel.Theorem, bool) {
	low, high, _ := logic.Range.Binary(list)
	difference, ok := polynomial.Difference(high, low)
	width, isConstant := difference.AsConstant()
	if !ok || !isConstant || width.Sign() < 0 || width.Cmp(big.NewRat(maxUnrolled, 1)) >= 0 || !s.c.Has("tac_range_cons") {
		return unchanged, false
	}
	first, _ := polynomial.Of(low)
	member := func(i int64) kernel.Term {
		if i == 0 {
			return low
		}
		return first.Plus(polynomial.Constant(big.NewRat(i, 1))).Term(kernel.Int())
	}
	holds := func(p kernel.Term) kernel.Theorem { return s.c.FromEqTrue(s.condition(p)) }
	count := width.Num().Int64() + 1
	th := kernel.ImpElim(s.c.Instance("tac_range_nil", member(count), high), holds(kernel.Lt.Of(high, member(count))))
	for i := count - 1; i >= 0; i-- {
		this, next := member(i), member(i+1)
		th = kernel.ImpElim(s.c.Instance("tac_range_cons", this, next, high, logic.Right(th)),
			holds(kernel.Le.Of(this, high)), kernel.Identity(next, kernel.Add.Of(this, logic.Int(1))), th)
	}
	return th, true
}

// distribute takes one product out of the body, with its constant factors outside the sum.
func (u sum) distribute() kernel.Theorem {
	p, ok := polynomial.Of(u.body)
	if !ok {
		return unchanged
	}
	groups := p.GroupBy(u.index)
	if len(groups) == 0 {
		groups = []polynomial.Group{{}}
	}
	product := polynomial.Polynomial{{Coefficient: big.NewRat(1, 1), Factors: groups[0].Factors}}
	taken, _ := product.Times(groups[0].Coefficient)
	factor, first, rest := groups[0].Coefficient.Term(kernel.Real()), product.Term(kernel.Real()), p.Minus(taken).Term(kernel.Real())
	pointwise, ok := polynomial.Identity(u.body, kernel.Add.Of(kernel.Mul.Of(factor, first), rest))
	if !ok || first.Equal(u.body) {
		return unchanged
	}
	lemma := u.c.Instance("tac_sum_linear", u.list, u.whole.Arg(), u.function(first), u.function(rest), factor)
	return u.nested("the linearity of sums", kernel.ImpElim(lemma, kernel.ForallIntro(pointwise, u.index)))
}
