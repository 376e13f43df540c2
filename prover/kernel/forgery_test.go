package kernel_test

import (
	"math/big"
	"reflect"
	"testing"

	. "eris-prove/prover/kernel"
)

func TestZeroHandlesProveNothing(t *testing.T) {
	var zero Theorem
	truth := ImpIntro(p, Assume(p))
	_, a := Postulate(named("a"), Subgoal, nil, p)
	for name, attempt := range map[string]func(){
		"Conclusion":         func() { zero.Conclusion() },
		"ImpIntro":           func() { ImpIntro(p, zero) },
		"ImpElim":            func() { ImpElim(truth, zero) },
		"ForallIntro":        func() { ForallIntro(zero) },
		"ForallElim":         func() { ForallElim(zero) },
		"InstType":           func() { InstType(zero, nil) },
		"Sym":                func() { Sym(zero) },
		"EqElim":             func() { EqElim(Refl(p), zero) },
		"Discharge by zero":  func() { Discharge(truth, a, zero) },
		"Discharge of zero":  func() { Discharge(truth, Assumption{}, truth) },
		"a zero term":        func() { Refl(Term{}) },
		"a zero type":        func() { Variable("x", Type{}) },
		"a zero constructor": func() { TypeConstructor{}.Apply() },
		"a zero equation":    func() { Evaluate(True.Of(), func(Constant) Plan { return Plan{Equations: []Equation{{}}} }, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("a zero handle was accepted")
				}
			}()
			attempt()
		})
	}
}

func TestHandlesHaveNoFieldToSet(t *testing.T) {
	for _, handle := range []reflect.Type{
		reflect.TypeFor[Theorem](), reflect.TypeFor[Term](), reflect.TypeFor[Type](), reflect.TypeFor[Constant](),
		reflect.TypeFor[TypeConstructor](), reflect.TypeFor[Assumption](), reflect.TypeFor[Equation](),
	} {
		for _, field := range reflect.VisibleFields(handle) {
			if field.IsExported() {
				t.Errorf("%s exports the field %s", handle.Name(), field.Name)
			}
		}
	}
}

func TestSlicesAreNotShared(t *testing.T) {
	hypotheses := []Term{p}
	th, a := Postulate(named("a"), Axiom, hypotheses, q)
	hypotheses[0], th.Hypotheses()[0], th.Assumptions()[0] = True.Of(), True.Of(), Assumption{}
	proves(t, th, q, p)
	if th.Assumptions()[0] != a {
		t.Error("an assumption was overwritten")
	}

	args := []Type{Int()}
	box := DeclareType(named("box"), "A")
	ty := box.Apply(args...)
	_, handedOut, _ := ty.AsApplication()
	args[0], handedOut[0] = Real(), Real()
	if _, now, _ := ty.AsApplication(); !now[0].Equal(Int()) {
		t.Error("a type's argument was overwritten")
	}
}

func TestNumbersAreNotShared(t *testing.T) {
	value := big.NewRat(1, 3)
	third := Numeral(value, Real())
	value.Num().SetInt64(7)
	value.Denom().SetInt64(9)
	third.Value().Num().SetInt64(7)
	third.Value().Denom().SetInt64(9)
	if third.Value().Cmp(big.NewRat(1, 3)) != 0 {
		t.Error("a numeral was overwritten")
	}
}

func TestConstantsAreIdentities(t *testing.T) {
	_, first := Define(named("c"), integer(0))
	_, second := Define(named("c"), integer(1))
	if first.Conclusion().Fun().Hash() != second.Conclusion().Fun().Hash() {
		t.Fatal("the test needs two constants with one hash")
	}
	refused(t, "do not meet", func() { Trans(Sym(first), second) })
	refused(t, "different polynomials", func() { Identity(first.Conclusion().Fun().Arg(), second.Conclusion().Fun().Arg()) })

	one, other := DeclareType(named("t")).Apply(), DeclareType(named("t")).Apply()
	refused(t, "wrong type", func() { Eq.Of(Variable("a", one), Variable("a", other)) })

	impostor := DeclareConstant(Eq.Constant().Label(), Eq.Constant().Type()).At(Arrow(Int(), Arrow(Int(), Bool())))
	refused(t, "not an equation", func() { Sym(Assume(Apply(impostor, x, y))) })
	refused(t, "not an operation", func() { Calculate(Apply(impostor, integer(1), integer(1))) })
}

func TestNumeralsAreInLowestTerms(t *testing.T) {
	for _, parts := range [][2]int64{{2, 4}, {-1, -2}} {
		value := big.NewRat(1, 3)
		value.Num().SetInt64(parts[0])
		value.Denom().SetInt64(parts[1])
		if half := Numeral(value, Real()); !half.Equal(fraction(1, 2)) || half.Value().String() != "1/2" {
			t.Errorf("%d/%d became %v", parts[0], parts[1], half.Value())
		}
	}
}

func TestADatatypeCannotBeChangedAfterwards(t *testing.T) {
	params, fields := []string{"A"}, []Type{Arrow(typeA, Bool())}
	member := defineOne(params, fields)[0]
	predicate, _, _ := member.Type.AsApplication()
	harmless := DeclareConstant(named("C"), member.Type)
	params[0], fields[0], predicate.Params()[0] = "B", typeA, "B"
	member.Constructors[0], predicate.Constructors()[0] = harmless.Term(), harmless
	refused(t, "strictly positive", func() { defineOne(nil, nil, []Type{predicate.Apply(self)}) })
}

func TestHugeTermsAndTypesAreRefused(t *testing.T) {
	forever := func(grow func()) func() {
		return func() {
			for range 1_000_000 {
				grow()
			}
		}
	}
	wide, deep, ty := x, x, Int()
	refused(t, "4 million parts", forever(func() { wide = Add.Of(wide, wide) }))
	refused(t, "levels deep", forever(func() { deep = Apply(f, deep) }))
	refused(t, "100,000 parts", forever(func() { ty = Arrow(ty, ty) }))
}
