package arith

import (
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

var nothing = &formula{}

// definition is what is known of an atom whatever the facts are.
func (p *problem) definition(x column) *formula {
	a := p.atom(x)
	if a.definition != nil {
		return a.definition
	}
	if a.term.Kind() == kernel.KindVariable || !logic.IsNumber(a.term.Type()) {
		return nothing
	}
	f, outer := &formula{}, p.generation
	a.definition, p.generation = f, a.generation+1
	defer func() { p.generation = outer }()
	switch symbol, args := logic.Split(a.term); {
	case symbol == logic.Ite && len(args) == 3, symbol == logic.Min, symbol == logic.Max, symbol == logic.Abs:
		p.generation = a.generation
		p.defineByCases(f, a.term)
	case symbol == logic.Div || symbol == logic.Mod:
		p.defineDivision(f, a)
	case symbol == logic.Divide:
		p.defineInverse(f, x)
	case symbol == logic.Pow:
		p.definePower(f, a)
	default:
		p.applyRules(f, a)
	}
	return f
}

// addLemma adds an instance of a lemma, unless the library is still on its way to it.
func (p *problem) addLemma(f *formula, lemma string, terms ...kernel.Term) {
	if p.c.Has(lemma) {
		p.spend(200)
		p.addTheorem(f, p.c.Instance(lemma, terms...))
	}
}

func (p *problem) defineByCases(f *formula, t kernel.Term) {
	unfolded := kernel.Refl(t)
	for logic.Head(logic.Right(unfolded)) != logic.Ite {
		definition, ok := p.c.Env.Unfolding(logic.Right(unfolded).Head().Constant())
		if !ok {
			return
		}
		unfolded = kernel.Trans(unfolded, logic.Instantiate(definition, logic.Right(unfolded).Args()...))
	}
	p.chooseBranch(f, logic.Right(unfolded), func(f *formula, branch kernel.Term, equation proof) {
		p.add(f, kernel.Eq.Of(t, branch), true, func() kernel.Theorem { return kernel.Trans(unfolded, equation()) })
	})
}

// defineDivision says all under the quotient. The remainder only has the equation that leads there.
func (p *problem) defineDivision(f *formula, a *atom) {
	args := a.term.Args()
	p.addLemma(f, "div_mod", args...)
	if builtinAt(a.term) == kernel.Mod {
		return
	}
	divisor, isConstant := a.arguments[1].asConstant()
	if !isConstant || divisor.sign() > 0 {
		p.addLemma(f, "mod_bounds", args...)
	}
	if !isConstant || divisor.sign() <= 0 {
		p.addLemma(f, "tac_divisor_nonpos", args...)
	}
	if !isConstant {
		p.addLemma(f, "tac_div_bounds", args...)
	}
}

// defineInverse splits on the sign of the denominator.
func (p *problem) defineInverse(f *formula, x column) {
	if !p.c.Has("tac_inverse_neg") {
		return
	}
	t := p.atom(x).term
	d := t.Arg()
	signed := func(condition kernel.Term, lemma string) side {
		return func(f *formula, given proof) {
			instance := p.c.Instance(lemma, d)
			sign, equation, _ := logic.And.Binary(instance.Conclusion().Arg())
			part := func(lemma string) proof {
				return func() kernel.Theorem {
					return kernel.ImpElim(p.c.Instance(lemma, sign, equation), kernel.ImpElim(instance, given()))
				}
			}
			known := inverse{x, p.comparison(condition, true, given), p.comparison(equation, true, part("and_right"))}
			p.addRow(f, known.size)
			p.addRow(f, known.equation)
			p.add(f, sign, true, part("and_left"))
			f.inverses = append(f.inverses, known)
		}
	}
	above, below := kernel.Lt.Of(realZero, d), kernel.Lt.Of(d, realZero)
	p.choose(f, above, signed(above, "tac_inverse_pos"), func(f *formula, notAbove proof) {
		p.add(f, above, false, notAbove)
		p.choose(f, below, signed(below, "tac_inverse_neg"), func(f *formula, notBelow proof) {
			p.add(f, below, false, notBelow)
			p.add(f, kernel.Eq.Of(t, realZero), true, func() kernel.Theorem {
				return kernel.ImpElim(p.c.Instance("tac_inverse_zero", d), notAbove(), notBelow())
			})
		})
		f.markUrgent()
	})
	f.markUrgent()
}

func (f *formula) markUrgent() {
	for _, c := range f.choices {
		c.isUrgent = true
	}
}

// isFunctional reports whether equal arguments must be seen to give an atom equal values, because its
// definition does not already say so.
func (a *atom) isFunctional() bool {
	switch logic.Head(a.term) {
	case logic.Ite, logic.Min, logic.Max, logic.Abs, logic.Divide:
		return false
	case logic.Div, logic.Mod:
		return a.term.Arg().Kind() != kernel.KindNumeral
	}
	for t := a.term; t.Kind() == kernel.KindApply && a.arguments != nil; t = t.Fun() {
		if logic.IsNumber(t.Arg().Type()) {
			return true
		}
	}
	return false
}

// congruence says that a and b are equal if the numbers are in which their arguments differ. It is nil
// unless m makes all their arguments equal.
func (p *problem) congruence(a, b *atom, m *model) *formula {
	if !a.term.Head().Equal(b.term.Head()) {
		return nil
	}
	these, those := a.term.Args(), b.term.Args()
	for i, arg := range these {
		if !logic.IsNumber(arg.Type()) && !arg.Equal(those[i]) || !p.value(a.arguments[i].minus(b.arguments[i]), m).isZero() {
			return nil
		}
	}
	return p.congruent(a.term, b.term)
}

func (p *problem) congruent(a, b kernel.Term) *formula {
	th, others := kernel.Refl(a.Head()), b.Args()
	for i, arg := range a.Args() {
		if arg.Equal(others[i]) {
			th = kernel.Cong(th, kernel.Refl(arg))
		} else {
			th = kernel.Cong(th, kernel.Assume(kernel.Eq.Of(arg, others[i])))
		}
	}
	for _, premise := range th.Hypotheses() {
		th = kernel.ImpIntro(premise, th)
	}
	f := &formula{}
	p.addTheorem(f, th)
	return f
}
