package kernel_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	. "eris-prove/prover/kernel"
)

// A deriver applies rules at random. Its variables share two names, so that they clash often.
type deriver struct {
	*rand.Rand
	theorems  []Theorem
	defined   []Constant
	equations []Equation
}

var (
	typeB      = TypeVariable("B")
	smallTypes = []Type{Bool(), Bool(), typeA, typeA, typeB, Arrow(typeA, Bool()), Arrow(Bool(), Bool()), Arrow(typeA, typeB)}
)

func oneOf[T any](d *deriver, items []T) T { return items[d.IntN(len(items))] }

func (d *deriver) variable(ty Type) Term { return Variable(oneOf(d, []string{"x", "y"}), ty) }
func (d *deriver) anyVariable() Term     { return d.variable(oneOf(d, smallTypes)) }
func (d *deriver) theorem() Theorem      { return oneOf(d, d.theorems) }

func (d *deriver) term(ty Type, depth int) Term {
	from, to, isFunction := ty.AsArrow()
	other := oneOf(d, smallTypes[:5])
	switch choice := d.IntN(7); {
	case depth == 0 || choice == 0:
	case isFunction && choice < 5:
		return Lambda(d.variable(from), d.term(to, depth-1))
	case choice == 5 && len(d.defined) > 0:
		if c, wanted := oneOf(d, d.defined), Arrow(other, ty); (TypeSubstitution{}).Match(c.Type(), wanted) {
			return Apply(c.At(wanted), d.term(other, depth-1))
		}
	case !ty.Equal(Bool()) || choice == 1:
		return Apply(d.term(Arrow(other, ty), depth-1), d.term(other, depth-1))
	case choice == 2:
		return Implies.Of(d.term(ty, depth-1), d.term(ty, depth-1))
	case choice == 3:
		return Eq.Of(d.term(other, depth-1), d.term(other, depth-1))
	default:
		return Forall([]Term{d.anyVariable(), d.anyVariable()}[:1+d.IntN(2)], d.term(ty, depth-1))
	}
	return d.variable(ty)
}

// showing is mostly a theorem that concludes p, and sometimes any theorem, which a rule must then refuse.
func (d *deriver) showing(p Term) Theorem {
	if d.IntN(4) == 0 {
		return d.theorem()
	}
	if i := slices.IndexFunc(d.theorems, func(th Theorem) bool { return th.Conclusion().Equal(p) }); i >= 0 {
		return d.theorems[i]
	}
	return Assume(p)
}

func (d *deriver) define() Theorem {
	v := d.variable(oneOf(d, smallTypes[:5]))
	body := d.term(oneOf(d, []Type{Bool(), v.Type()}), 3)
	c, definition := Define(named("c"), Lambda(v, body))
	equation := ForallIntro(Cong(definition, Refl(v)), v)
	d.defined, d.equations = append(d.defined, c), append(d.equations, NewEquation(equation))
	return equation
}

// discharge derives something from a subgoal, and then offers a proof of the subgoal.
func (d *deriver) discharge(proof Theorem) Theorem {
	hypotheses := proof.Hypotheses()
	subgoal, a := Postulate(named("goal"), Subgoal, hypotheses[d.IntN(len(hypotheses)+1):], proof.Conclusion())
	return Discharge(d.instantiate(subgoal), a, d.showing(proof.Conclusion()))
}

func (d *deriver) instantiate(th Theorem) Theorem {
	v, w := d.anyVariable(), d.anyVariable()
	return Inst(th, []Term{v, w}, []Term{d.term(v.Type(), 2), d.term(w.Type(), 1)})
}

func (d *deriver) specialize(th Theorem) Theorem {
	var terms []Term
	for p := th.Conclusion(); len(terms) == 0 || d.IntN(3) > 0; {
		predicate, ok := All.Operand(p)
		if !ok {
			break
		}
		domain, _, _ := predicate.Type().AsArrow()
		terms = append(terms, d.term(domain, 2))
		p = Apply(predicate, terms[len(terms)-1])
	}
	return ForallElim(th, terms...)
}

var randomRules = map[string]func(d *deriver, th Theorem) Theorem{
	"Assume":      func(d *deriver, _ Theorem) Theorem { return Assume(d.term(Bool(), 2)) },
	"Refl":        func(d *deriver, _ Theorem) Theorem { return Refl(d.term(oneOf(d, smallTypes), 2)) },
	"ImpIntro":    func(d *deriver, th Theorem) Theorem { return ImpIntro(oneOf(d, append(th.Hypotheses(), p)), th) },
	"ImpElim":     func(d *deriver, th Theorem) Theorem { return ImpElim(th, d.showing(th.Conclusion().Fun().Arg())) },
	"ForallIntro": func(d *deriver, th Theorem) Theorem { return ForallIntro(th, d.anyVariable(), d.anyVariable()) },
	"ForallElim":  (*deriver).specialize,
	"Inst":        (*deriver).instantiate,
	"InstType": func(d *deriver, th Theorem) Theorem {
		return InstType(th, TypeSubstitution{"A": oneOf(d, smallTypes[:6]), "B": oneOf(d, smallTypes[:5])})
	},
	"Sym": func(_ *deriver, th Theorem) Theorem { return Sym(th) },
	"Trans": func(d *deriver, th Theorem) Theorem {
		return Trans(th, d.showing(Eq.Of(rightSide(th), d.term(rightSide(th).Type(), 1))))
	},
	"Cong": func(d *deriver, th Theorem) Theorem {
		ty := Arrow(rightSide(th).Type(), oneOf(d, smallTypes[:5]))
		return Cong(d.showing(Eq.Of(d.term(ty, 2), d.term(ty, 2))), th)
	},
	"Abstract": func(d *deriver, th Theorem) Theorem { return Abstract(d.anyVariable(), th) },
	"EqElim":   func(d *deriver, th Theorem) Theorem { return EqElim(th, d.showing(th.Conclusion().Fun().Arg())) },
	"EqIntro": func(d *deriver, th Theorem) Theorem {
		return EqIntro(th, d.showing(Implies.Of(rightSide(th), th.Conclusion().Fun().Arg())))
	},
	"Discharge": (*deriver).discharge,
	"Define":    func(d *deriver, _ Theorem) Theorem { return d.define() },
	"Evaluate": func(d *deriver, th Theorem) Theorem {
		_ = Try(func() { d.equations = append(d.equations, NewEquation(th)) }) // most theorems are no equations
		return Evaluate(d.term(Bool(), 4), func(Constant) Plan { return Plan{Equations: d.equations} }, 20)
	},
}

func TestRandomDerivationsHoldInFiniteModels(t *testing.T) {
	names, checked := slices.Sorted(maps.Keys(randomRules)), map[string]int{}
	for seed := range uint64(30) {
		d := &deriver{Rand: rand.New(rand.NewPCG(seed, 5)), theorems: []Theorem{Assume(p)}}
		for step := range 400 {
			var th Theorem
			name := oneOf(d, names)
			if Try(func() { th = randomRules[name](d, d.theorem()) }) != nil || len(th.Assumptions()) > 0 {
				continue
			}
			if valid, decided := isValid(th); decided && !valid {
				t.Fatalf("seed %d, step %d: %s gave a false theorem", seed, step, name)
			} else if decided {
				d.theorems = append(d.theorems, th)
				checked[name]++
			}
		}
	}
	for _, name := range names {
		if checked[name] < 10 {
			t.Errorf("only %d theorems of %s were checked, too few to tell", checked[name], name)
		}
	}
}

func TestTheFiniteModelsRefuteWhatIsFalse(t *testing.T) {
	a, b, g := Variable("a", typeA), Variable("b", typeA), Variable("g", Arrow(typeA, Bool()))
	for i, statement := range []Term{p, Eq.Of(a, b), Implies.Of(Apply(g, a), All.Of(g)), all(a, Eq.Of(g, Eq.Of(a)))} {
		if valid, decided := isValid(axiom(statement)); valid || !decided {
			t.Errorf("statement %d was not refuted", i)
		}
	}
}
