package kernel_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	. "eris-prove/prover/kernel"
)

func calculated(op Builtin, args ...Term) Term { return rightSide(Calculate(op.Of(args...))) }

func TestCalculateAtTheEdges(t *testing.T) {
	huge := calculated(Pow, integer(2), integer(64))
	for name, c := range map[string][2]Term{
		"1 / 0":         {calculated(Divide, fraction(1, 1), fraction(0, 1)), fraction(0, 1)},
		"7 div 0":       {calculated(Div, integer(7), integer(0)), integer(0)},
		"7 mod 0":       {calculated(Mod, integer(7), integer(0)), integer(7)},
		"0 ^ 0":         {calculated(Pow, integer(0), integer(0)), integer(1)},
		"int 1 ^ -1":    {calculated(Pow, integer(1), integer(-1)), integer(0)},
		"real 0 ^ -1":   {calculated(Pow, fraction(0, 1), integer(-1)), fraction(0, 1)},
		"(-2/3) ^ -3":   {calculated(Pow, fraction(-2, 3), integer(-3)), fraction(-27, 8)},
		"(-1) ^ 2 ^ 64": {calculated(Pow, integer(-1), huge), integer(1)},
		"2 ^ 64 = 0":    {calculated(Eq, huge, integer(0)), False.Of()},
		"1/3 < 1/3":     {calculated(Lt, fraction(1, 3), fraction(1, 3)), False.Of()},
		"real -3":       {calculated(Cast, integer(-3)), fraction(-3, 1)},
	} {
		if !c[0].Equal(c[1]) {
			t.Errorf("%s has the wrong value", name)
		}
	}
	refused(t, "more than 2^20 bits", func() { Calculate(Pow.Of(integer(2), huge)) })
	refused(t, "not an operation", func() { Calculate(Add.Of(x, integer(1))) })
	refused(t, "not an operation", func() { Calculate(Add.Of(integer(1))) })
	refused(t, "no such number", func() { Numeral(big.NewRat(1, 2), Int()) })
	refused(t, "no such number", func() { Numeral(big.NewRat(1, 1), typeA) })
}

// The foundation's axioms about div, mod and ^, at every small instance.
func TestCalculateAgreesWithTheAxioms(t *testing.T) {
	for a := int64(-7); a <= 7; a++ {
		for b := int64(-7); b <= 7; b++ {
			quotient := calculated(Div, integer(a), integer(b)).Value().Num().Int64()
			remainder := calculated(Mod, integer(a), integer(b)).Value().Num().Int64()
			if a != b*quotient+remainder || b != 0 && (remainder < 0 || remainder >= max(b, -b)) {
				t.Errorf("%d div %d = %d, remainder %d", a, b, quotient, remainder)
			}
			base, n := fraction(a, 2), integer(b)
			got, want := calculated(Pow, base, integer(b+1)), calculated(Mul, base, calculated(Pow, base, n))
			if b < 0 {
				got, want = calculated(Pow, base, n), calculated(Divide, fraction(1, 1), calculated(Pow, base, integer(-b)))
			}
			if !got.Equal(want) {
				t.Errorf("the power law fails for %d/2 and %d", a, b)
			}
		}
	}
}

func TestIdentity(t *testing.T) {
	one, two := integer(1), integer(2)
	square := Pow.Of(Add.Of(x, y), two)
	expanded := Add.Of(Add.Of(Mul.Of(x, x), Mul.Of(two, Mul.Of(y, x))), Mul.Of(y, y))
	proves(t, Identity(square, expanded), Eq.Of(square, expanded))
	Identity(Cast.Of(Mul.Of(x, Sub.Of(y, one))), Sub.Of(Mul.Of(Cast.Of(x), Cast.Of(y)), Cast.Of(x)))
	Identity(Divide.Of(r, Sub.Of(r, r)), fraction(0, 1))

	for _, pair := range [][2]Term{
		{Divide.Of(r, r), fraction(1, 1)},
		{Mul.Of(Div.Of(x, two), two), x},
		{Cast.Of(Pow.Of(two, integer(-1))), fraction(1, 2)},
		{Cast.Of(Pow.Of(x, y)), Pow.Of(Cast.Of(x), y)},
		{Mul.Of(Pow.Of(r, integer(-1)), r), fraction(1, 1)},
		{Cast.Of(x), Variable("x", Real())},
	} {
		refused(t, "different polynomials", func() { Identity(pair[0], pair[1]) })
	}
	a := Variable("a", typeA)
	refused(t, "not numbers", func() { Identity(Add.Of(a, a), Add.Of(a, a)) })
	refused(t, "loose", func() { Identity(looseInt, looseInt) })
	refused(t, "too large", func() { Identity(Pow.Of(Add.Of(x, Add.Of(y, Add.Of(z, one))), integer(250)), x) })
}

func randomNumber(random *rand.Rand, depth int) Term {
	if depth == 0 {
		return []Term{r, Cast.Of(x), Cast.Of(Neg.Of(x)), fraction(0, 1), fraction(1, 1), fraction(-1, 1)}[random.IntN(6)]
	}
	a := randomNumber(random, depth-1)
	if op := []Builtin{Add, Sub, Mul, Divide, Pow}[random.IntN(5)]; op != Pow {
		return op.Of(a, randomNumber(random, random.IntN(depth)))
	}
	return Pow.Of(a, integer(random.Int64N(4)-1))
}

func TestAcceptedIdentitiesHoldAtEveryPoint(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(3, 4)), 0
	calculate := func(Constant) Plan { return Plan{Calculate: true} }
	for range 4000 {
		a, b := randomNumber(random, 2), randomNumber(random, 1)
		if Try(func() { Identity(a, b) }) != nil {
			continue
		}
		accepted++
		for point := int64(-2); point <= 2; point++ {
			instance := Eq.Of(a, b).Substitute([]Term{x, r}, []Term{integer(point), fraction(point*point-1, 2)})
			if !rightSide(Evaluate(instance, calculate, 100)).Equal(True.Of()) {
				t.Fatalf("an accepted identity is false at point %d", point)
			}
		}
	}
	if accepted < 100 {
		t.Errorf("only %d identities were accepted, too few to tell", accepted)
	}
}

func using(theorems ...Theorem) func(Constant) Plan {
	plan := Plan{Calculate: true}
	for _, th := range theorems {
		plan.Equations = append(plan.Equations, NewEquation(th))
	}
	return func(Constant) Plan { return plan }
}

func TestEvaluate(t *testing.T) {
	double := DeclareConstant(named("double"), f.Type()).Term()
	law := axiom(all(x, Eq.Of(Apply(double, x), Add.Of(x, x))))
	term := Lambda(y, Mul.Of(Apply(double, y), Apply(double, integer(2))))
	th := Evaluate(term, using(law), 10)
	proves(t, th, Eq.Of(term, Lambda(y, Mul.Of(Add.Of(y, y), integer(4)))))
	if len(th.Assumptions()) != 1 {
		t.Error("the evaluation lost the assumption under its equation")
	}
	// Nothing is remembered from the evaluation above.
	proves(t, Evaluate(term, using(), 10), Eq.Of(term, term))

	loop := axiom(all(x, Eq.Of(Apply(double, x), Apply(double, Add.Of(x, integer(1))))))
	refused(t, "too many steps", func() { Evaluate(Apply(double, integer(0)), using(loop), 1000) })
	refused(t, "loose", func() { Evaluate(looseInt, using(), 1) })
}

func TestEquationsMatchExactly(t *testing.T) {
	a := Variable("a", typeA)
	reflexive := axiom(all(a, Eq.Of(Eq.Of(a, a), True.Of())))
	proves(t, Evaluate(Eq.Of(f, f), using(reflexive), 10), Eq.Of(Eq.Of(f, f), True.Of()))
	proves(t, Evaluate(Eq.Of(x, y), using(reflexive), 10), Eq.Of(Eq.Of(x, y), Eq.Of(x, y)))

	atInt := axiom(all(x, Eq.Of(Neg.Of(x), x)))
	proves(t, Evaluate(Neg.Of(r), using(atInt), 10), Eq.Of(Neg.Of(r), Neg.Of(r)))

	// ∀ p, (∀ x, p) = p must not be used on ∀ x, x ≤ y, where p would capture x.
	vacuous, bounded := axiom(all(p, Eq.Of(all(x, p), p))), all(x, Le.Of(x, y))
	proves(t, Evaluate(bounded, using(vacuous), 10), Eq.Of(bounded, bounded))

	refused(t, "under a hypothesis", func() { NewEquation(Assume(Eq.Of(True.Of(), p))) })
	refused(t, "about a constant", func() { NewEquation(Refl(x)) })
	refused(t, "only on the right", func() { NewEquation(axiom(all(x, Eq.Of(True.Of(), Le.Of(x, x))))) })
}

func TestAMemoDoesNotOutliveItsEvaluation(t *testing.T) {
	c := DeclareConstant(named("c"), Int()).Term()
	for n := range int64(2) {
		law := axiom(Eq.Of(c, integer(n)))
		th := Evaluate(c, using(law), 5)
		proves(t, th, law.Conclusion())
		if got := th.Assumptions(); len(got) != 1 || got[0] != law.Assumptions()[0] {
			t.Error("the result does not rest on its own equation")
		}
	}
}

func TestEvaluateDoesNotCaptureUnderBinders(t *testing.T) {
	// only a = ∀ b, b = a puts its argument under a binder, at whatever type it has.
	a, b := Variable("a", typeA), Variable("b", typeA)
	only, definition := Define(named("only"), Lambda(a, all(b, Eq.Of(b, a))))
	use := func(v Term) Term { return Apply(only.At(Arrow(v.Type(), Bool())), v) }
	s := Variable("s", Real())
	term := Forall([]Term{x, r}, Implies.Of(use(x), use(r)))
	want := Forall([]Term{x, r}, Implies.Of(all(y, Eq.Of(y, x)), all(s, Eq.Of(s, r))))
	proves(t, Evaluate(term, using(ForallIntro(Cong(definition, Refl(a)), a)), 10), Eq.Of(term, want))
}
