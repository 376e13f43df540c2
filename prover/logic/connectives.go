package logic

import "eris-prove/prover/kernel"

// TrueIntro gives ⊢ True.
func (r Rules) TrueIntro() kernel.Theorem { return r.Lemma("true_intro") }

// FalseElim takes ⊢ False to ⊢ p.
func (r Rules) FalseElim(th kernel.Theorem, p kernel.Term) kernel.Theorem {
	return kernel.ImpElim(r.Instance("false_elim", p), th)
}

// AndIntro takes ⊢ p and ⊢ q to ⊢ p ∧ q.
func (r Rules) AndIntro(left, right kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("and_intro", left.Conclusion(), right.Conclusion()), left, right)
}

// AndElim takes ⊢ p ∧ q to ⊢ p and ⊢ q.
func (r Rules) AndElim(th kernel.Theorem) (left, right kernel.Theorem) {
	sides := th.Conclusion().Args()
	return kernel.ImpElim(r.Instance("and_left", sides...), th), kernel.ImpElim(r.Instance("and_right", sides...), th)
}

// OrLeft takes ⊢ p to ⊢ p ∨ q.
func (r Rules) OrLeft(th kernel.Theorem, q kernel.Term) kernel.Theorem {
	return kernel.ImpElim(r.Instance("or_left", th.Conclusion(), q), th)
}

// OrRight takes ⊢ q to ⊢ p ∨ q.
func (r Rules) OrRight(p kernel.Term, th kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("or_right", p, th.Conclusion()), th)
}

// OrElim takes ⊢ p ∨ q, p ⊢ c and q ⊢ c to ⊢ c.
func (r Rules) OrElim(th, left, right kernel.Theorem) kernel.Theorem {
	p, q, _ := Or.Binary(th.Conclusion())
	return kernel.ImpElim(r.Instance("or_elim", p, q, left.Conclusion()), th, kernel.ImpIntro(p, left), kernel.ImpIntro(q, right))
}

// Cases takes p ⊢ c and ¬ p ⊢ c to ⊢ c.
func (r Rules) Cases(p kernel.Term, yes, no kernel.Theorem) kernel.Theorem {
	return r.OrElim(r.Instance("excluded_middle", p), yes, no)
}

// NotIntro takes p ⊢ False to ⊢ ¬ p.
func (r Rules) NotIntro(p kernel.Term, absurd kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("not_intro", p), kernel.ImpIntro(p, absurd))
}

// NotElim takes ⊢ ¬ p and ⊢ p to ⊢ False.
func (r Rules) NotElim(negation, th kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("not_elim", th.Conclusion()), negation, th)
}

// ByContradiction takes ¬ p ⊢ False to ⊢ p.
func (r Rules) ByContradiction(p kernel.Term, absurd kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("by_contradiction", p), kernel.ImpIntro(r.App(Not, p), absurd))
}

// ExistsIntro takes ⊢ P witness to ⊢ ∃ x, P x.
func (r Rules) ExistsIntro(predicate, witness kernel.Term, th kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(r.Instance("ex_intro", predicate, witness), th)
}

// ExistsElim takes ⊢ ∃ x, P x and P v ⊢ c to ⊢ c, where nothing else mentions the variable v.
func (r Rules) ExistsElim(th kernel.Theorem, v kernel.Term, body kernel.Theorem) kernel.Theorem {
	predicate := th.Conclusion().Arg()
	step := kernel.ForallIntro(kernel.ImpIntro(kernel.Apply(predicate, v), body), v)
	return kernel.ImpElim(r.Instance("ex_elim", predicate, body.Conclusion()), th, step)
}

// EqTrue takes ⊢ p to ⊢ p = True.
func (r Rules) EqTrue(th kernel.Theorem) kernel.Theorem {
	return kernel.EqIntro(kernel.ImpIntro(th.Conclusion(), r.TrueIntro()), kernel.ImpIntro(kernel.True.Of(), th))
}

// FromEqTrue takes ⊢ p = True to ⊢ p.
func (r Rules) FromEqTrue(th kernel.Theorem) kernel.Theorem { return Back(th, r.TrueIntro()) }

// EqFalse takes ⊢ ¬ p to ⊢ p = False.
func (r Rules) EqFalse(negation kernel.Theorem) kernel.Theorem {
	p := negation.Conclusion().Arg()
	return kernel.EqIntro(kernel.ImpIntro(p, r.NotElim(negation, kernel.Assume(p))), r.Instance("false_elim", p))
}

// FromEqFalse takes ⊢ p = False to ⊢ ¬ p.
func (r Rules) FromEqFalse(th kernel.Theorem) kernel.Theorem {
	return r.NotIntro(Left(th), kernel.EqElim(th, kernel.Assume(Left(th))))
}

// Back takes ⊢ p = q and ⊢ q to ⊢ p.
func Back(equation, th kernel.Theorem) kernel.Theorem { return kernel.EqElim(kernel.Sym(equation), th) }

// Cut takes ⊢ p and p ⊢ q to ⊢ q.
func Cut(lemma, th kernel.Theorem) kernel.Theorem {
	return kernel.ImpElim(kernel.ImpIntro(lemma.Conclusion(), th), lemma)
}

// CongArgs takes ⊢ a = a', ⊢ b = b', … to ⊢ f a b … = f a' b' ….
func CongArgs(f kernel.Term, args ...kernel.Theorem) kernel.Theorem {
	th := kernel.Refl(f)
	for _, arg := range args {
		th = kernel.Cong(th, arg)
	}
	return th
}

// Chain joins equations end to end.
func Chain(first kernel.Theorem, rest ...kernel.Theorem) kernel.Theorem {
	for _, th := range rest {
		first = kernel.Trans(first, th)
	}
	return first
}
