package arith

import (
	"slices"

	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
)

// A formula is a conjunction.
type formula struct {
	rows     []*row
	literals []literal
	choices  []*choice
	inverses []inverse
}

// A literal gives a truth value to a proposition that is not arithmetic.
type literal struct {
	atom  column
	holds bool
	uses  premises
	proof proof
}

// A choice has what follows if a proposition holds, and what follows if it does not.
type choice struct {
	on      kernel.Term
	yes, no formula
	// isUrgent marks the sign of a denominator, which is needed to clear it whatever a model says.
	isUrgent bool
	// isDerived marks what the library says of an atom, as opposed to what the facts say.
	isDerived bool
}

// An inverse is an atom 1 / d, where d has a known sign.
type inverse struct {
	atom     column
	size     *row // 0 < d, or 0 < -d
	equation *row // a multiple of 0 = d * atom - 1
}

func (f *formula) isEmpty() bool { return len(f.rows)+len(f.literals)+len(f.choices) == 0 }

func (f *formula) include(g *formula) {
	f.rows, f.literals = append(f.rows, g.rows...), append(f.literals, g.literals...)
	f.choices, f.inverses = append(f.choices, g.choices...), append(f.inverses, g.inverses...)
}

// A side fills in one side of a choice, given a proof of what that side assumes.
type side func(f *formula, given proof)

// choose adds a choice to f, or just one side of it if the other is absurd.
func (p *problem) choose(f *formula, on kernel.Term, yes, no side) {
	c := &choice{on: on, isDerived: p.generation > 0}
	var holds, fails proof = assumed(on), func() kernel.Theorem { return kernel.Assume(p.c.App(logic.Not, on)) }
	yes(&c.yes, func() kernel.Theorem { return holds() })
	no(&c.no, func() kernel.Theorem { return fails() })
	if i := slices.IndexFunc(c.no.rows, (*row).isAbsurd); i >= 0 {
		holds = func() kernel.Theorem { return p.c.ByContradiction(on, p.absurd(c.no.rows[i]).refuted.proof()) }
		f.include(&c.yes)
	} else if i := slices.IndexFunc(c.yes.rows, (*row).isAbsurd); i >= 0 {
		fails = func() kernel.Theorem { return p.c.NotIntro(on, p.absurd(c.yes.rows[i]).refuted.proof()) }
		f.include(&c.no)
	} else if !c.yes.isEmpty() && !c.no.isEmpty() {
		f.choices = append(f.choices, c)
	}
}

func (p *problem) addTheorem(f *formula, th kernel.Theorem) {
	p.add(f, th.Conclusion(), true, proved(th))
}

// add reads into f that t holds, or that it does not. The proof is of t, or of ¬ t.
func (p *problem) add(f *formula, t kernel.Term, holds bool, given proof) {
	p.spend(10)
	switch symbol, args := logic.Split(t); {
	case symbol == logic.True && holds, symbol == logic.False && !holds:
	case symbol == logic.True:
		p.addFalse(f, func() kernel.Theorem { return p.c.NotElim(given(), p.c.TrueIntro()) })
	case symbol == logic.False:
		p.addFalse(f, given)
	case symbol == logic.Not && holds:
		p.add(f, args[0], false, given)
	case symbol == logic.Not:
		p.add(f, args[0], true, p.indirectly(args[0], true, func(denied kernel.Theorem) kernel.Theorem { return p.c.NotElim(given(), denied) }))
	case symbol == logic.And:
		p.addAnd(f, args[0], args[1], holds, given)
	case symbol == logic.Or:
		p.addOr(f, args[0], args[1], holds, given)
	case symbol == logic.Implies:
		p.addImplies(f, args[0], args[1], holds, given)
	case symbol == logic.Eq && logic.IsBool(args[0].Type()):
		p.addIff(f, args[0], args[1], holds, given)
	case symbol == logic.Ite && len(args) == 3:
		p.chooseBranch(f, t, func(f *formula, branch kernel.Term, equation proof) {
			p.add(f, branch, holds, p.transport(equation, holds, given))
		})
	case symbol == logic.LetIn && len(args) == 2:
		if th, ok := p.c.UnfoldHead(t); ok {
			p.add(f, logic.Right(th), holds, p.transport(proved(th), holds, given))
		}
	case symbol == logic.Exists && holds && logic.IsNumber(logic.Domain(args[0])):
		instance := kernel.Apply(args[0], p.c.App(logic.Choice, args[0]))
		p.add(f, instance, true, func() kernel.Theorem {
			return kernel.ImpElim(p.c.Instance("ex_elim", args[0], instance), given(), p.c.Instance("choice_spec", args[0]))
		})
		f.literals = append(f.literals, literal{atom: p.intern(t), holds: holds, proof: given})
	case symbol == logic.All && !holds && logic.IsNumber(logic.Domain(args[0])):
		exists := p.c.Instance("not_forall", args[0])
		p.add(f, logic.Right(exists), true, p.transport(proved(exists), true, given))
		f.literals = append(f.literals, literal{atom: p.intern(t), holds: holds, proof: given})
	case isComparison(t) && (holds || symbol != logic.Eq):
		p.addRow(f, p.comparison(t, holds, given))
	case isComparison(t):
		p.addUnequal(f, args[0], args[1], given)
	case symbol == logic.Eq && args[0].Equal(args[1]):
		p.add(f, kernel.True.Of(), holds, p.transport(func() kernel.Theorem { return p.c.EqTrue(kernel.Refl(args[0])) }, holds, given))
	default:
		f.literals = append(f.literals, literal{atom: p.intern(t), holds: holds, proof: given})
	}
}

func isComparison(t kernel.Term) bool {
	op := builtinAt(t)
	return (op == kernel.Eq || op == kernel.Le || op == kernel.Lt) && logic.IsNumber(t.Arg().Type())
}

func (p *problem) addRow(f *formula, r *row) {
	r = p.tighten(r)
	if holds, known := r.truth(); !known || !holds {
		f.rows = append(f.rows, r)
	}
}

func (p *problem) addFalse(f *formula, absurd proof) {
	f.rows = append(f.rows, &row{relation: positive, proof: func() kernel.Theorem {
		return p.c.FalseElim(absurd(), kernel.Lt.Of(realZero, realZero))
	}})
}

// addPlain is add, leaving out whatever would need a case split.
func (p *problem) addPlain(f *formula, t kernel.Term, holds bool, given proof) {
	choices := len(f.choices)
	p.add(f, t, holds, given)
	f.choices = f.choices[:choices]
}

// indirectly proves t, or ¬ t, by refuting the opposite.
func (p *problem) indirectly(t kernel.Term, holds bool, refute func(opposite kernel.Theorem) kernel.Theorem) proof {
	return func() kernel.Theorem {
		if holds {
			return p.c.ByContradiction(t, refute(kernel.Assume(p.c.App(logic.Not, t))))
		}
		return p.c.NotIntro(t, refute(kernel.Assume(t)))
	}
}

// transport takes a proof of t, or of ¬ t, along ⊢ t = u.
func (p *problem) transport(equation proof, holds bool, given proof) proof {
	return func() kernel.Theorem {
		th := given()
		if holds {
			return kernel.EqElim(equation(), th)
		}
		return kernel.EqElim(logic.CongArgs(th.Conclusion().Fun(), equation()), th)
	}
}

func (p *problem) addAnd(f *formula, a, b kernel.Term, holds bool, given proof) {
	if holds {
		p.add(f, a, true, func() kernel.Theorem { return kernel.ImpElim(p.c.Instance("and_left", a, b), given()) })
		p.add(f, b, true, func() kernel.Theorem { return kernel.ImpElim(p.c.Instance("and_right", a, b), given()) })
		return
	}
	p.choose(f, a, func(f *formula, left proof) {
		p.addPlain(f, a, true, left)
		p.add(f, b, false, p.indirectly(b, false, func(right kernel.Theorem) kernel.Theorem {
			return p.c.NotElim(given(), p.c.AndIntro(left(), right))
		}))
	}, func(f *formula, denied proof) { p.add(f, a, false, denied) })
}

func (p *problem) addOr(f *formula, a, b kernel.Term, holds bool, given proof) {
	if !holds {
		p.add(f, a, false, p.indirectly(a, false, func(th kernel.Theorem) kernel.Theorem { return p.c.NotElim(given(), p.c.OrLeft(th, b)) }))
		p.add(f, b, false, p.indirectly(b, false, func(th kernel.Theorem) kernel.Theorem { return p.c.NotElim(given(), p.c.OrRight(a, th)) }))
		return
	}
	p.choose(f, a, func(f *formula, left proof) { p.add(f, a, true, left) }, func(f *formula, denied proof) {
		p.addPlain(f, a, false, denied)
		p.add(f, b, true, func() kernel.Theorem {
			return p.c.OrElim(given(), p.c.FalseElim(p.c.NotElim(denied(), kernel.Assume(a)), b), kernel.Assume(b))
		})
	})
}

func (p *problem) addImplies(f *formula, a, b kernel.Term, holds bool, given proof) {
	if !holds {
		p.add(f, a, true, p.indirectly(a, true, func(denied kernel.Theorem) kernel.Theorem {
			return p.c.NotElim(given(), kernel.ImpIntro(a, p.c.FalseElim(p.c.NotElim(denied, kernel.Assume(a)), b)))
		}))
		p.add(f, b, false, p.indirectly(b, false, func(th kernel.Theorem) kernel.Theorem { return p.c.NotElim(given(), kernel.ImpIntro(a, th)) }))
		return
	}
	p.choose(f, a, func(f *formula, premise proof) {
		p.addPlain(f, a, true, premise)
		p.add(f, b, true, func() kernel.Theorem { return kernel.ImpElim(given(), premise()) })
	}, func(f *formula, denied proof) { p.add(f, a, false, denied) })
}

func (p *problem) addIff(f *formula, a, b kernel.Term, holds bool, given proof) {
	when := func(value bool, settle func(kernel.Theorem) kernel.Theorem) side {
		return func(f *formula, left proof) {
			p.add(f, a, value, left)
			if holds {
				p.add(f, b, value, p.transport(given, value, left))
				return
			}
			p.add(f, b, !value, p.indirectly(b, !value, func(right kernel.Theorem) kernel.Theorem {
				return p.c.NotElim(given(), kernel.Trans(settle(left()), kernel.Sym(settle(right))))
			}))
		}
	}
	p.choose(f, a, when(true, p.c.EqTrue), when(false, p.c.EqFalse))
}

// chooseBranch splits on the condition of the conditional t. Each side gets its branch, and ⊢ t = that.
func (p *problem) chooseBranch(f *formula, t kernel.Term, use func(f *formula, branch kernel.Term, equation proof)) {
	condition, a, b, _ := logic.Ite.Ternary(t)
	when := func(holds bool, branch kernel.Term, settle func(kernel.Theorem) kernel.Theorem, lemma string) side {
		return func(f *formula, given proof) {
			p.add(f, condition, holds, given)
			use(f, branch, func() kernel.Theorem {
				return kernel.Trans(logic.CongArgs(t.Head(), settle(given()), kernel.Refl(a), kernel.Refl(b)), p.c.Instance(lemma, a, b))
			})
		}
	}
	p.choose(f, condition, when(true, a, p.c.EqTrue, "if_true"), when(false, b, p.c.EqFalse, "if_false"))
}

// comparison reads a = b, a ≤ b, a < b, or the denial of one of the last two.
func (p *problem) comparison(t kernel.Term, holds bool, given proof) *row {
	a, b, op := t.Fun().Arg(), t.Arg(), builtinAt(t)
	left := p.expand(a)
	r := &row{polynomial: p.expand(b).minus(left)}
	var lemma string
	switch {
	case op == kernel.Eq:
		r.proof = func() kernel.Theorem { return p.proveDifference(given()) }
		return p.resolve(r)
	case op == kernel.Le && holds:
		lemma, r.relation = "tac_le", nonnegative
	case op == kernel.Lt && holds:
		lemma, r.relation = "tac_lt", positive
	case op == kernel.Le:
		lemma, r.relation, r.polynomial = "tac_not_le", positive, r.scaled(minusOne)
	default:
		lemma, r.relation, r.polynomial = "tac_not_lt", nonnegative, r.scaled(minusOne)
	}
	r.proof = func() kernel.Theorem {
		onReals := given
		if a.Type().Equal(kernel.Int()) {
			cast := "cast_le"
			if op == kernel.Lt {
				cast = "cast_lt"
			}
			onReals = p.transport(proved(kernel.Sym(p.c.Instance(cast, a, b))), holds, given)
		}
		return kernel.ImpElim(p.c.Instance(lemma, asReal(a), asReal(b)), onReals())
	}
	return p.resolve(r)
}

func (p *problem) addUnequal(f *formula, a, b kernel.Term, given proof) {
	x, y := asReal(a), asReal(b)
	onReals := given
	if a.Type().Equal(kernel.Int()) {
		onReals = p.indirectly(kernel.Eq.Of(x, y), false, func(th kernel.Theorem) kernel.Theorem {
			return p.c.NotElim(given(), kernel.ImpElim(p.c.Instance("cast_injective", a, b), th))
		})
	}
	below := kernel.Lt.Of(x, y)
	p.choose(f, below, func(f *formula, less proof) { p.add(f, below, true, less) }, func(f *formula, notLess proof) {
		p.add(f, kernel.Lt.Of(y, x), true, func() kernel.Theorem {
			return kernel.ImpElim(p.c.Instance("tac_unequal", x, y), onReals(), notLess())
		})
	})
}

// visitAtoms calls visit on each atom that f mentions, on any side of a choice.
func (p *problem) visitAtoms(f *formula, visit func(column)) {
	for _, r := range f.rows {
		for x := range p.atomsOf(r.polynomial) {
			visit(x)
		}
	}
	for _, l := range f.literals {
		visit(l.atom)
	}
	for _, c := range f.choices {
		p.visitAtoms(&c.yes, visit)
		p.visitAtoms(&c.no, visit)
	}
}
