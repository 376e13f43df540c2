package kernel_test

import (
	"testing"

	. "eris-prove/prover/kernel"
)

func TestDefine(t *testing.T) {
	a, b := Variable("a", typeA), Variable("b", typeA)
	identity, th := Define(named("id"), Lambda(a, a))
	proves(t, th, Eq.Of(identity.Term(), Lambda(b, b)))
	refused(t, "free variable", func() { Define(named("c"), x) })
	refused(t, "loose", func() { Define(named("c"), looseInt) })
	refused(t, "does not show", func() { Define(named("c"), Forall([]Term{a, b}, Eq.Of(a, b))) })
}

func TestDefineSubtype(t *testing.T) {
	define := func(params []string, predicate, witness Term, th Theorem) Subtype {
		return DefineSubtype(named("t"), named("abs"), named("rep"), params, predicate, witness, th)
	}
	positive, one := Lambda(x, Lt.Of(integer(0), x)), integer(1)
	s := define(nil, positive, one, axiom(Apply(positive, one)))
	proves(t, ForallElim(s.RepAbs, y), Eq.Of(Apply(positive, y), Eq.Of(Apply(s.Rep.Term(), Apply(s.Abs.Term(), y)), y)))
	if len(s.AbsRep.Assumptions()) != 1 || len(s.RepAbs.Assumptions()) != 1 {
		t.Error("the laws of a subtype lost the assumption that it has a member")
	}

	empty, a := Lambda(x, False.Of()), Variable("a", typeA)
	refused(t, "has a member", func() { define(nil, empty, one, Refl(one)) })
	refused(t, "only under a hypothesis", func() { define(nil, empty, one, Assume(False.Of())) })
	refused(t, "free variable", func() { define(nil, Lambda(x, Eq.Of(x, y)), y, Refl(y)) })
	refused(t, "does not show", func() { define(nil, Lambda(a, Eq.Of(a, a)), a, Refl(a)) })
	refused(t, "repeated", func() { define([]string{"A", "A"}, Lambda(a, Eq.Of(a, a)), a, Refl(a)) })
}

var self = TypeVariable("t")

func datatype(name string, constructors ...[]Type) DatatypeSpec {
	spec := DatatypeSpec{Label: named(name)}
	for _, fields := range constructors {
		spec.Constructors = append(spec.Constructors, ConstructorSpec{named("C"), fields})
	}
	return spec
}

func defineOne(params []string, constructors ...[]Type) []Member {
	return DefineDatatypes(params, []DatatypeSpec{datatype("t", constructors...)})
}

func container(constructors ...[]Type) TypeConstructor {
	c, _, _ := defineOne([]string{"A"}, constructors...)[0].Type.AsApplication()
	return c
}

func TestDatatypeTheorems(t *testing.T) {
	nat := defineOne(nil, nil, []Type{self})[0]
	zero, succ, n := nat.Constructors[0], nat.Constructors[1], Variable("n", nat.Type)
	property := Variable("P", Arrow(nat.Type, Bool()))
	step := all(n, Implies.Of(Apply(property, n), Apply(property, Apply(succ, n))))
	proves(t, nat.Induction, all(property, Implies.Of(Apply(property, zero), Implies.Of(step, all(n, Apply(property, n))))))

	result := TypeVariable("R1")
	base, next := Variable("base", result), Variable("next", Arrows([]Type{nat.Type, result}, result))
	fold := Apply(nat.Recursor.Term(), base, next)
	proves(t, ForallElim(nat.Recursion[0], base, next), Eq.Of(Apply(fold, zero), base))
	proves(t, ForallElim(nat.Recursion[1], base, next, n), Eq.Of(Apply(fold, Apply(succ, n)), Apply(next, n, Apply(fold, n))))
}

func TestRecursorResultIsNoParameter(t *testing.T) {
	member := defineOne([]string{"R1"}, []Type{TypeVariable("R1")})[0]
	if got := member.Recursor.Type().Variables(); len(got) != 2 {
		t.Errorf("the recursor has the type variables %v; want two", got)
	}
}

func TestNestedAndMutualDatatypes(t *testing.T) {
	list := container(nil, []Type{typeA, self})
	if got := defineOne(nil, []Type{list.Apply(self)}, []Type{Arrow(Int(), self)}); len(got) != 2 {
		t.Errorf("a tree of lists has %d members; want 2", len(got))
	}
	other := TypeVariable("u")
	if got := DefineDatatypes(nil, []DatatypeSpec{datatype("t", []Type{other}), datatype("u", []Type{self}, nil)}); len(got) != 2 {
		t.Errorf("a mutual pair has %d members; want 2", len(got))
	}
}

func TestBadDatatypesAreRefused(t *testing.T) {
	list, box := container(nil, []Type{typeA, self}), container([]Type{typeA})
	predicate := container([]Type{Arrow(typeA, Bool())})
	for name, c := range map[string]struct {
		reason       string
		constructors [][]Type
	}{
		"no constructor":            {"no values", nil},
		"no base case":              {"no values", [][]Type{{self}}},
		"empty behind a function":   {"no values", [][]Type{{Arrow(Int(), self)}}},
		"empty behind a datatype":   {"no values", [][]Type{{box.Apply(self)}}},
		"negative":                  {"strictly positive", [][]Type{nil, {Arrow(self, Bool())}}},
		"positive but not strictly": {"strictly positive", [][]Type{nil, {Arrow(Arrow(self, Bool()), Bool())}}},
		"negative in a list":        {"strictly positive", [][]Type{{list.Apply(Arrow(self, Bool()))}}},
		"a list on the left":        {"strictly positive", [][]Type{nil, {Arrow(list.Apply(self), Bool())}}},
		"negative in another type":  {"strictly positive", [][]Type{nil, {predicate.Apply(self)}}},
		"negative two types deep":   {"strictly positive", [][]Type{{list.Apply(predicate.Apply(self))}}},
		"through an opaque type":    {"not a datatype", [][]Type{nil, {DeclareType(named("set"), "A").Apply(self)}}},
		"a hidden type variable":    {"no parameter", [][]Type{{typeA}}},
	} {
		t.Run(name, func(t *testing.T) { refused(t, c.reason, func() { defineOne(nil, c.constructors...) }) })
	}
	refused(t, "named twice", func() { defineOne([]string{"t"}, nil) })
	refused(t, "no values", func() {
		DefineDatatypes(nil, []DatatypeSpec{datatype("t", []Type{TypeVariable("u")}), datatype("u", []Type{self})})
	})
}
