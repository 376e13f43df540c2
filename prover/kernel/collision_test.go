package kernel_test

import (
	"math/big"
	"strconv"
	"testing"

	. "eris-prove/prover/kernel"
)

// collidingNumerals differ only in a word of the denominator that the hash does not read.
func collidingNumerals(t *testing.T) (a, b Term) {
	t.Helper()
	denominator := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), 64), big.NewInt(3))
	a, b = fraction(1, 3), Numeral(new(big.Rat).SetFrac(big.NewInt(1), denominator), Real())
	if a.Hash() != b.Hash() {
		t.Fatal("the test needs two numerals with one hash")
	}
	return a, b
}

func TestAHashIsNotTakenForEquality(t *testing.T) {
	a, b := collidingNumerals(t)
	this, that := Le.Of(r, a), Le.Of(r, b)
	refused(t, "do not meet", func() { Trans(Refl(a), Refl(b)) })
	refused(t, "another statement", func() { ImpElim(ImpIntro(this, Assume(this)), Assume(that)) })
	proves(t, Calculate(Eq.Of(a, b)), Eq.Of(Eq.Of(a, b), False.Of()))

	g := DeclareConstant(named("g"), Arrow(Real(), Real())).Term()
	refused(t, "different polynomials", func() { Identity(Apply(g, a), Apply(g, b)) })
	proves(t, Evaluate(Apply(g, b), using(axiom(Eq.Of(Apply(g, a), r))), 5), Eq.Of(Apply(g, b), Apply(g, b)))
}

func TestCollidingHypothesesAndAssumptionsAreAllKept(t *testing.T) {
	a, b := collidingNumerals(t)
	this, that := Eq.Of(r, a), Eq.Of(r, b)
	both := Trans(Sym(Assume(this)), Assume(that))
	proves(t, both, Eq.Of(a, b), this, that)
	proves(t, Inst(both, nil, nil), Eq.Of(a, b), this, that)
	proves(t, ImpIntro(this, both), Implies.Of(this, Eq.Of(a, b)), that)

	subgoal, assumption := Postulate(named("goal"), Subgoal, []Term{this}, Eq.Of(a, b))
	refused(t, "further hypothesis", func() { Discharge(subgoal, assumption, both) })
	if got := Trans(Sym(axiom(this)), axiom(that)).Assumptions(); len(got) != 2 {
		t.Errorf("%d assumptions; want 2", len(got))
	}
}

// Enough variables to be looked up by hash, and to use every bit that marks one as free.
func TestCollidingVariablesAreSubstitutedApart(t *testing.T) {
	var twins, values []Term
	for range 20 {
		ty := DeclareType(named("t")).Apply()
		twins, values = append(twins, Variable("v", ty)), append(values, Variable("w", ty))
	}
	if twins[0].Hash() != twins[1].Hash() {
		t.Fatal("the test needs two variables with one hash")
	}
	for i, v := range twins {
		want := values[i]
		if i == 0 {
			want = v
		}
		if !v.Substitute(twins[1:], values[1:]).Equal(want) {
			t.Errorf("variable %d got another's value", i)
		}
	}
	for i := range 200 {
		if other := Variable("v"+strconv.Itoa(i), Int()); !x.Substitute([]Term{other}, []Term{y}).Equal(x) || x.Mentions(other) {
			t.Errorf("x was taken for %s", other.Name())
		}
	}
}
