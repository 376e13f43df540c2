package kernel

import "slices"

// Assume gives p ⊢ p.
func Assume(p Term) Theorem {
	requireProposition(p, "Assume")
	return Theorem{&theorem{hypotheses: []Term{p}, conclusion: p}}
}

// ImpIntro takes Γ ⊢ q to Γ - {p} ⊢ p → q.
func ImpIntro(p Term, th Theorem) Theorem {
	requireProposition(p, "ImpIntro")
	return Theorem{&theorem{without(th.hypotheses, p), Implies.Of(p, th.conclusion), th.assumptions}}
}

// ImpElim takes ⊢ p → q and ⊢ p to ⊢ q, once for each premise.
func ImpElim(implication Theorem, premises ...Theorem) Theorem {
	for _, premise := range premises {
		p, q, ok := Implies.Operands(implication.conclusion)
		require(ok, "ImpElim", "the theorem is not an implication")
		require(p.Equal(premise.conclusion), "ImpElim", "the premise is another statement")
		implication = conclude(q, implication, premise)
	}
	return implication
}

// ForallIntro takes Γ ⊢ p to Γ ⊢ ∀ vars, p. Γ says nothing of vars, so they were arbitrary.
func ForallIntro(th Theorem, vars ...Term) Theorem {
	for _, v := range vars {
		requireArbitrary(v, th, "ForallIntro")
	}
	return conclude(Forall(vars, th.conclusion), th)
}

func requireArbitrary(v Term, th Theorem, rule string) {
	require(v.kind == KindVariable, rule, "only a variable can be bound")
	for _, h := range th.hypotheses {
		require(!h.Mentions(v), rule, "the variable is free in a hypothesis")
	}
}

// ForallElim takes ⊢ ∀ x, P x to ⊢ P t, once for each term.
func ForallElim(th Theorem, terms ...Term) Theorem {
	// A run of binders is filled in one pass: terms[start:i] are still to be put into p.
	p, start := th.conclusion, 0
	for i, t := range terms {
		requireClosed(t, "ForallElim")
		predicate, ok := All.Operand(p)
		if !ok || predicate.kind != KindLambda {
			p, start = p.fill(terms[start:i]), i
			predicate, ok = All.Operand(p)
		}
		require(ok, "ForallElim", "the theorem is not universal")
		require(predicate.ty.args[0].Equal(t.ty), "ForallElim", "the term has another type than the variable")
		if predicate.kind == KindLambda {
			p = predicate.arg
		} else {
			p, start = apply(predicate, t, ""), i+1
		}
	}
	return conclude(p.fill(terms[start:]), th)
}

// Inst puts values for the free variables vars, in the hypotheses too: a sequent holds for all of them.
func Inst(th Theorem, vars, values []Term) Theorem {
	return th.instance(func(t Term) Term { return t.Substitute(vars, values) })
}

// InstType puts types for type variables, in the hypotheses too: a sequent holds for all of them.
func InstType(th Theorem, s TypeSubstitution) Theorem {
	return th.instance(func(t Term) Term { return t.SubstituteTypes(s) })
}

func (th Theorem) instance(substitute func(Term) Term) Theorem {
	hypotheses := slices.Clone(th.hypotheses)
	for i, h := range hypotheses {
		hypotheses[i] = substitute(h)
	}
	return Theorem{&theorem{termSet(hypotheses), substitute(th.conclusion), th.assumptions}}
}

// Refl gives ⊢ t = t.
func Refl(t Term) Theorem {
	requireClosed(t, "Refl")
	return conclude(Eq.Of(t, t))
}

// Sym takes ⊢ a = b to ⊢ b = a.
func Sym(th Theorem) Theorem {
	a, b := th.sides("Sym")
	return conclude(apply(apply(th.conclusion.fun.fun, b, ""), a, ""), th)
}

// Trans takes ⊢ a = b and ⊢ b = c to ⊢ a = c.
func Trans(first, second Theorem) Theorem {
	_, b := first.sides("Trans")
	alsoB, c := second.sides("Trans")
	require(b.Equal(alsoB), "Trans", "the equations do not meet")
	return conclude(apply(first.conclusion.fun, c, ""), first, second)
}

// Cong takes ⊢ f = g and ⊢ a = b to ⊢ f a = g b.
func Cong(functions, arguments Theorem) Theorem {
	f, g := functions.sides("Cong")
	a, b := arguments.sides("Cong")
	return conclude(Eq.Of(Apply(f, a), Apply(g, b)), functions, arguments)
}

// Abstract takes Γ ⊢ a = b to Γ ⊢ (fun v => a) = (fun v => b). Γ says nothing of v, so the functions
// agree everywhere. With η in the normal form, this is extensionality.
func Abstract(v Term, th Theorem) Theorem {
	a, b := th.sides("Abstract")
	requireArbitrary(v, th, "Abstract")
	return conclude(Eq.Of(Lambda(v, a), Lambda(v, b)), th)
}

// EqElim takes ⊢ p = q and ⊢ p to ⊢ q.
func EqElim(equation, th Theorem) Theorem {
	p, q := equation.sides("EqElim")
	require(p.Equal(th.conclusion), "EqElim", "the equation is about another statement")
	return conclude(q, equation, th)
}

// EqIntro takes ⊢ p → q and ⊢ q → p to ⊢ p = q: a proposition is no more than its truth value.
func EqIntro(forward, backward Theorem) Theorem {
	p, q, ok := Implies.Operands(forward.conclusion)
	require(ok && backward.conclusion.Equal(Implies.Of(q, p)), "EqIntro", "the theorems are not converse implications")
	return conclude(Eq.Of(p, q), forward, backward)
}

func (th Theorem) sides(rule string) (left, right Term) {
	left, right, ok := Eq.Operands(th.conclusion)
	require(ok, rule, "the theorem is not an equation")
	return left, right
}
