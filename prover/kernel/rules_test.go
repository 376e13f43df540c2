package kernel_test

import (
	"testing"

	. "eris-prove/prover/kernel"
)

func TestRulesConclude(t *testing.T) {
	pq, xy, yz := Implies.Of(p, q), Eq.Of(x, y), Eq.Of(y, z)
	proves(t, Assume(p), p, p)
	proves(t, ImpIntro(p, Assume(p)), Implies.Of(p, p))
	proves(t, ImpElim(Assume(pq), Assume(p)), q, pq, p)
	proves(t, ForallIntro(Refl(x), x), all(y, Eq.Of(y, y)))
	proves(t, ForallElim(axiom(Forall([]Term{x, y}, Le.Of(x, y))), y, x), Le.Of(y, x))
	proves(t, Inst(Assume(xy), []Term{x, y}, []Term{y, x}), Eq.Of(y, x), Eq.Of(y, x))
	proves(t, InstType(Refl(Variable("x", typeA)), TypeSubstitution{"A": Int()}), Eq.Of(x, x))
	proves(t, Sym(Assume(xy)), Eq.Of(y, x), xy)
	proves(t, Trans(Assume(xy), Assume(yz)), Eq.Of(x, z), xy, yz)
	proves(t, Cong(Refl(f), Assume(xy)), Eq.Of(Apply(f, x), Apply(f, y)), xy)
	proves(t, Abstract(x, Refl(Apply(f, x))), Eq.Of(f, f))
	proves(t, EqElim(Assume(Eq.Of(p, q)), Assume(p)), q, Eq.Of(p, q), p)
	proves(t, EqIntro(Assume(pq), Assume(Implies.Of(q, p))), Eq.Of(p, q), pq, Implies.Of(q, p))
}

func TestForallElimFindsBindersThatInstantiationReveals(t *testing.T) {
	proves(t, ForallElim(axiom(all(p, Implies.Of(p, p))), q), Implies.Of(q, q))
	proves(t, ForallElim(axiom(all(p, p)), all(x, Le.Of(x, y)), z), Le.Of(z, y))
}

func TestBrokenSideConditionsAreRefused(t *testing.T) {
	xy := Assume(Eq.Of(x, y))
	for name, c := range map[string]struct {
		reason  string
		attempt func()
	}{
		"Assume a number":             {"not a proposition", func() { Assume(x) }},
		"Assume a loose term":         {"loose", func() { Assume(looseBool) }},
		"ImpIntro a number":           {"not a proposition", func() { ImpIntro(x, Assume(p)) }},
		"ImpIntro a loose term":       {"loose", func() { ImpIntro(looseBool, Assume(p)) }},
		"ImpElim no implication":      {"not an implication", func() { ImpElim(Assume(p), Assume(p)) }},
		"ImpElim another premise":     {"another statement", func() { ImpElim(Assume(Implies.Of(p, q)), Assume(q)) }},
		"ForallIntro a constrained x": {"free in a hypothesis", func() { ForallIntro(xy, z, x) }},
		"ForallIntro no variable":     {"only a variable", func() { ForallIntro(Refl(x), integer(1)) }},
		"ForallElim no quantifier":    {"not universal", func() { ForallElim(Refl(x), y) }},
		"ForallElim one too many":     {"not universal", func() { ForallElim(ForallIntro(Refl(x), x), y, y) }},
		"ForallElim another type":     {"another type", func() { ForallElim(ForallIntro(Refl(x), x), r) }},
		"ForallElim a loose term":     {"loose", func() { ForallElim(ForallIntro(Refl(x), x), looseInt) }},
		"Inst another type":           {"another type", func() { Inst(xy, []Term{x}, []Term{r}) }},
		"Inst a loose term":           {"loose", func() { Inst(xy, []Term{x}, []Term{looseInt}) }},
		"Inst a numeral":              {"another form", func() { Inst(xy, []Term{integer(1)}, []Term{x}) }},
		"Inst too few values":         {"one value for each", func() { Inst(xy, []Term{x, y}, []Term{x}) }},
		"Refl a loose term":           {"loose", func() { Refl(looseInt) }},
		"Sym no equation":             {"not an equation", func() { Sym(Assume(Le.Of(x, y))) }},
		"Trans a gap":                 {"do not meet", func() { Trans(xy, xy) }},
		"Cong no function":            {"wrong type", func() { Cong(xy, xy) }},
		"Cong another argument type":  {"wrong type", func() { Cong(Refl(f), Refl(r)) }},
		"Abstract a constrained x":    {"free in a hypothesis", func() { Abstract(x, xy) }},
		"EqElim another statement":    {"another statement", func() { EqElim(Assume(Eq.Of(p, q)), Assume(q)) }},
		"EqIntro one direction twice": {"not converse", func() { EqIntro(Assume(Implies.Of(p, q)), Assume(Implies.Of(p, q))) }},
		"Postulate a number":          {"not a proposition", func() { Postulate(named("a"), Axiom, []Term{x}, p) }},
		"Lambda over a loose term":    {"loose", func() { Lambda(r, looseInt) }},
		"constant at another type":    {"not an instance", func() { Eq.Constant().At(Arrow(Int(), Arrow(Real(), Bool()))) }},
	} {
		t.Run(name, func(t *testing.T) { refused(t, c.reason, c.attempt) })
	}
}

func TestAssumptionsAreCarriedUntilDischarged(t *testing.T) {
	statement := Implies.Of(p, p)
	th, a := Postulate(named("goal"), Subgoal, nil, statement)
	derived := ForallIntro(ImpIntro(q, Inst(th, []Term{p}, []Term{q})), q)
	if got := derived.Assumptions(); len(got) != 1 || got[0] != a {
		t.Fatalf("the derived theorem rests on %d assumptions; want the postulate", len(got))
	}
	if got := Discharge(derived, a, th).Assumptions(); len(got) != 1 {
		t.Error("a circular proof discharged its own assumption")
	}
	_, twin := Postulate(named("goal"), Subgoal, nil, statement)
	honest := ImpIntro(p, Assume(p))
	if got := Discharge(derived, twin, honest).Assumptions(); len(got) != 1 {
		t.Error("discharging one assumption removed another")
	}
	if got := Discharge(derived, a, honest).Assumptions(); len(got) != 0 {
		t.Error("a discharged assumption remains")
	}
	refused(t, "another statement", func() { Discharge(derived, a, Refl(x)) })
	refused(t, "further hypothesis", func() { Discharge(derived, a, Assume(statement)) })
}

func TestSubgoalsCannotProveEachOther(t *testing.T) {
	first, a := Postulate(named("first"), Subgoal, nil, False.Of())
	second, b := Postulate(named("second"), Subgoal, nil, False.Of())
	if th := Discharge(Discharge(first, a, second), b, Discharge(first, a, second)); len(th.Assumptions()) == 0 {
		t.Error("a circle of subgoals proved False")
	}
}
